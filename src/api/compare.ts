import { type Comparison, comparisonOf } from '../proof/comparison.js';
import { askPair } from '../proof/ask-pair.js';
import type { Options } from './options.js';
import { pairArguments, type Pattern } from './pattern.js';

/** How the matches of `a` and `b` relate, with a witness for each region that is not empty. */
export function compare(a: Pattern, b: Pattern, options?: Options): Comparison {
  return askPair(...pairArguments(a, b, options), comparisonOf);
}
