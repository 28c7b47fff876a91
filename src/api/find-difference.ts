import { askPair } from '../proof/ask-pair.js';
import { type Difference, shortestDifference } from '../proof/witness.js';
import type { Options } from './options.js';
import { pairArguments, type Pattern } from './pattern.js';

/** A shortest input that tells `a` and `b` apart, or `undefined` if they are equivalent. */
export function findDifference(a: Pattern, b: Pattern, options?: Options): Difference | undefined {
  return askPair(...pairArguments(a, b, options), shortestDifference);
}
