export type { Options } from './api/arguments.js';
export { canonicalKey } from './api/canonical-key.js';
export { compare, type Comparison, type Relation } from './api/compare.js';
export { areEquivalent, findDifference, isSubset } from './api/equivalence.js';
export { matchRoute } from './api/match-route.js';
export { matches } from './api/matches.js';
export type { Pattern } from './api/pattern.js';
export type { Difference, Witness } from './api/witness.js';
export type { Dialect } from './dialects/index.js';
export {
  LimitError,
  NonRegularError,
  PatternSyntaxError,
  RegexEquivError,
  UnsupportedError,
} from './errors.js';
export type { Mode } from './ir/program.js';
export { Automaton, compile } from './api/automaton.js';
export type { AutomatonJSON } from './api/automaton-format.js';
export { type ExampleOptions, examples } from './api/examples.js';
export { fingerprint } from './api/fingerprint.js';
export { deserialize, serialize } from './api/serialize.js';
export { complement, intersect, subtract } from './api/set-operations.js';
export { simplify } from './api/simplify.js';
export { toRegExp } from './api/to-regexp.js';
