import { askPair } from '../proof/ask-pair.js';
import type { Options } from './options.js';
import { pairArguments, type Pattern } from './pattern.js';

/** Whether `b` matches all that `a` does. */
export function isSubset(a: Pattern, b: Pattern, options?: Options): boolean {
  return askPair(...pairArguments(a, b, options), (pair) => !pair.exists('excess'));
}
