import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pairs, THEMES } from '../support/arbitraries.js';
import { VARIANTS } from '../support/brute-force.js';
import { runs } from '../support/runs.js';
import { checkStrategies } from '../support/strategies.js';

test.each(['structure', 'gaps', 'lines'])('every strategy agrees with the plain search: %s', (name) => {
  let checked = 0;
  const property = fc.property(pairs(THEMES[name]), ([a, b]) => {
    for (const options of VARIANTS) {
      try {
        checkStrategies(a, b, { ...options, maxStates: 10_000 });
        checked++;
      } catch (error) {
        // The plain search is the one that explodes.
        if (error.code !== 'LIMIT' && error.code !== 'UNSUPPORTED') throw error;
      }
    }
  });
  fc.assert(property, runs(5, 50));
  expect(checked).toBeGreaterThan(230);
});

test('a pair with marks does not vouch for its own parts', () => {
  const [a, b] = ['(?<=(?!a*|^)+)', '(?<=a{2,})'].map((source) => ({ source, flags: '' }));
  expect(() => checkStrategies(a, b, { mode: 'spans' })).not.toThrow();
});
