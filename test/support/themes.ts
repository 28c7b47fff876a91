import fc from 'fast-check';
import { bugsOnWholeInput } from '../../src/rewrite/engine-bugs.js';
import { type Theme, THEMES } from './arbitraries.js';
import { runs } from './runs.js';
import { allInputs } from './v8.js';

/** Each theme, with every input that brute force covers. */
export const THEME_CASES = Object.entries<Theme>(THEMES).map(([name, theme]) => ({
  name,
  theme,
  inputs: allInputs(theme.pieces, Math.min(theme.length, 4)),
}));

/** For tests that run a result as it is, and its input on the oracle that follows the specification. */
export const hasNoEngineBug = (pattern) => bugsOnWholeInput({ ...pattern, dialect: 'js' }, true).length === 0;

export function forAll<T>(arbitrary: fc.Arbitrary<T>, count: number, check: (value: T) => void) {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    runs(1, count),
  );
}
