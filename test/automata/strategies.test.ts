import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pairs, THEMES, words } from '../support/arbitraries.js';
import { Judge, VARIANTS } from '../support/brute-force.js';
import { runs } from '../support/runs.js';
import { checkLifting, checkStrategies } from '../support/strategies.js';
import { allInputs } from '../support/v8.js';

/** Parts that speak of the whole input, which reversal and the NFA treat specially. */
const WHOLE_INPUT = {
  atoms: words`a b ^ $ [^]* [^]+ [^]*$ [^]{2,}$ (?=[^]*a[^]$) (?![^]*ab) (?=[^]*b[^]*$) (?=a|[ab]b|.+ba) (?<=^a*)`,
  flags: [['', '', '', 'y']],
  pieces: ['a', 'b', 'c'],
  length: 4,
};

/** Returns how many checks came to an end, for each `count` pairs. The plain search is the one that explodes. */
function countChecked(theme, count, checks) {
  let checked = 0;
  const property = fc.property(pairs(theme), ([a, b]) => {
    for (const check of checks) {
      try {
        check(a, b);
        checked++;
      } catch (error) {
        if (error.code !== 'LIMIT' && error.code !== 'UNSUPPORTED') throw error;
      }
    }
  });
  fc.assert(property, runs(5, count));
  return (checked * count) / runs(5, count).numRuns;
}

const { structure, gaps, lines } = THEMES;

test.each(Object.entries({ structure, gaps, lines, 'whole input': WHOLE_INPUT }))(
  'every strategy agrees with the plain search: %s',
  (_, theme) => {
    const checks = VARIANTS.map(
      (options) => (a, b) => checkStrategies(a, b, { ...options, maxStates: 10_000 }),
    );
    expect(countChecked(theme, 40, checks)).toBeGreaterThan(180);
  },
);

test.each(['retry', 'skip-adjacent'])('so it does where a scan resumes by %s', (resume) => {
  const check = (a, b) => checkStrategies(a, b, { mode: 'exec', maxStates: 10_000 }, resume);
  expect(countChecked(structure, 40, [check])).toBeGreaterThan(35);
});

test.each(Object.entries({ structure, gaps, 'whole input': WHOLE_INPUT }))(
  'lifting bounds changes no match in a short input: %s',
  (_, theme) => {
    const checks = [false, true].map(
      (captures) => (a) => checkLifting(a, { mode: 'exec', captures, maxStates: 10_000 }),
    );
    expect(countChecked(theme, 40, checks)).toBeGreaterThan(50);
  },
);

test('parts that read to the end of the input mean what they do in V8', () => {
  const inputs = allInputs(WHOLE_INPUT.pieces, WHOLE_INPUT.length);
  const checks = VARIANTS.map((options) => (a, b) => new Judge(a, b, options).checkAll(inputs));
  expect(countChecked(WHOLE_INPUT, 25, checks)).toBeGreaterThan(115);
});

test.each([
  ['a pair with marks does not vouch for its own parts', '(?<=(?!a*|^)+)', '(?<=a{2,})', 'spans', undefined],
  ['a scan skips a match that it has at each start', 'ab', 'aa|ab', 'exec', undefined],
  ['a scan skips from where both have an empty match', '|(?<=a)b', '|(?<=a)b|ab', 'exec', 'retry'],
  ['a scan drops an empty match beside its own', '$', 'a|$', 'exec', 'skip-adjacent'],
  ['bounds are lifted only for inputs too short to reach them', 'xa{0,2}b', 'xa{0,3}b', 'full', undefined],
  ['a bound in a lookahead is reached however little follows', '(?!a{0,2}b)aaab', '[]', 'full', undefined],
  [
    'a gap that begins early enough keeps its bound',
    'x.{0,3}y.{0,3}z',
    'x(?:|.{1,3})y.{0,3}z',
    'exec',
    undefined,
  ],
  [
    'a bound in a lookbehind is kept for every start',
    'c{0,4}(?<=(a{0,2}))b',
    'c{0,4}(?<=(a{0,3}))b',
    'exec',
    undefined,
  ],
  ['a bound around a group is kept for every start', 'c{0,4}(a){0,2}b', 'c{0,4}(a){0,3}b', 'exec', undefined],
  ['choices are not sorted inside a lookbehind', '(?<=(a|ba))', '(?<=(ba|a))', 'exec', undefined],
])('%s', (_, a, b, mode, resume) => {
  const [first, second] = [a, b].map((source) => ({ source, flags: '' }));
  expect(() => checkStrategies(first, second, { mode }, resume)).not.toThrow();
});
