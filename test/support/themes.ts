import fc from 'fast-check';
import { type Theme, THEMES } from './arbitraries.js';
import { allInputs } from './v8.js';

/** Each theme, with every input that brute force covers. */
export const THEME_CASES = Object.entries<Theme>(THEMES).map(([name, theme]) => ({
  name,
  theme,
  inputs: allInputs(theme.pieces, Math.min(theme.length, 4)),
}));

/** `TOOLKIT_RUNS` multiplies the number of runs, and is the seed too, for a longer search. */
export function forAll<T>(arbitrary: fc.Arbitrary<T>, runs: number, check: (value: T) => void) {
  const factor = Number(process.env.TOOLKIT_RUNS ?? 1);
  // Without `u`, the atom `\u{10400}` repeats a letter 10,400 times, and only tests the limits.
  const isSmall = (pattern) => /[uv]/.test(pattern.flags) || !pattern.source.includes('{10400}');
  fc.assert(
    fc.property(
      arbitrary.filter((value) => [value].flat().every(isSmall)),
      (value) => void check(value),
    ),
    { endOnFailure: factor > 1, seed: factor, numRuns: runs * factor },
  );
}
