export { areEquivalent } from './api/are-equivalent.js';
export { canonicalKey } from './api/canonical-key.js';
export { checkRewrite } from './api/check-rewrite.js';
export { compare } from './api/compare.js';
export { complexity } from './api/complexity.js';
export { diagnose } from './api/diagnose.js';
export { type ExampleOptions, examples } from './api/examples.js';
export { findDifference } from './api/find-difference.js';
export { findOverlap } from './api/find-overlap.js';
export { isSubset } from './api/is-subset.js';
export { matchRoute } from './api/match-route.js';
export { matches } from './api/matches.js';
export type { Options } from './api/options.js';
export type { Pattern } from './api/pattern.js';
export { complement } from './api/rewrite/complement.js';
export { convert } from './api/rewrite/convert.js';
export { intersect } from './api/rewrite/intersect.js';
export { simplify } from './api/rewrite/simplify.js';
export { speedUp } from './api/rewrite/speed-up.js';
export { subtract } from './api/rewrite/subtract.js';
export { toRegExp } from './api/rewrite/to-regexp.js';
export { Automaton } from './api/stored/automaton.js';
export { compile } from './api/stored/compile.js';
export { deserialize } from './api/stored/deserialize.js';
export { fingerprint } from './api/stored/fingerprint.js';
export { serialize } from './api/stored/serialize.js';
export type { Complexity } from './complexity/growth.js';
export type { Diagnostic } from './diagnosis/signs.js';
export type { Dialect } from './dialects/index.js';
export {
  LimitError,
  NonRegularError,
  PatternSyntaxError,
  RegexEquivError,
  UnsupportedError,
} from './errors.js';
export type { Mode } from './ir/program.js';
export type { Comparison, NarrowedComparison, Relation } from './proof/comparison.js';
export type { Difference, Witness } from './proof/witness.js';
export type { RewriteCheck } from './rewrite/check.js';
export type { AutomatonJSON } from './stored/automaton.js';
