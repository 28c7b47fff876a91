import { askPair } from '../proof/ask-pair.js';
import type { Options } from './options.js';
import { pairArguments, type Pattern } from './pattern.js';

/** Whether `a` and `b` mean the same on every input. Either answer is proven; otherwise it throws. */
export function areEquivalent(a: Pattern, b: Pattern, options?: Options): boolean {
  return askPair(...pairArguments(a, b, options), (pair) => !pair.exists('difference'));
}
