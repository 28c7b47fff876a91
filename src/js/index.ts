/** The entry point `regex-equiv/js`. The build gives it the files beside this one, in place of those that know all dialects. */
export { areEquivalent } from '../api/are-equivalent.js';
export { canonicalKey } from '../api/canonical-key.js';
export { compare } from '../api/compare.js';
export { findDifference } from '../api/find-difference.js';
export { findOverlap } from '../api/find-overlap.js';
export { isSubset } from '../api/is-subset.js';
export { matches } from '../api/matches.js';
export type { Options } from '../api/options.js';
export type { Pattern } from '../api/pattern.js';
export {
  LimitError,
  NonRegularError,
  PatternSyntaxError,
  RegexEquivError,
  UnsupportedError,
} from '../errors.js';
export type { Mode } from '../ir/program.js';
export type { Comparison, NarrowedComparison, Relation } from '../proof/comparison.js';
export type { Difference, Witness } from '../proof/witness.js';
