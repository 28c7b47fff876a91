/** Replays rows taken from Spring's own tests: `conformance:spring -- FILE`. Exits with 1 if any answer is wrong. */
import { isDeepStrictEqual } from 'node:util';
import { matches, matchRoute, PatternSyntaxError, RegexEquivError } from '../../src/index.js';
import { combine } from '../../src/lint/frameworks/spring/combine.js';
import { antOrder, pathPatternOrder } from '../../src/lint/frameworks/spring/order.js';
import { readJsonLines } from '../json-lines.js';

interface Row {
  readonly dialect: 'spring' | 'ant';
  readonly kind: keyof typeof ANSWERS;
  readonly pattern: string;
  /** For `order` and `combine`, a second template. */
  readonly input: string;
  readonly expected: unknown;
}

const ANSWERS = {
  match: ({ dialect, pattern, input }: Row): unknown => matches(pattern, input, { dialect }),
  capture: ({ dialect, pattern, input }: Row): unknown => matchRoute(pattern, input, { dialect }),
  syntax: ({ dialect, pattern }: Row): unknown => {
    matches(pattern, '/', { dialect });
    return 'valid';
  },
  combine: ({ dialect, pattern, input }: Row): unknown => combine(pattern, input, dialect),
  order: ({ dialect, pattern, input }: Row): unknown =>
    Math.sign((dialect === 'ant' ? antOrder() : pathPatternOrder())(pattern, input)) || 0,
};

function verdictOn(row: Row): [verdict: keyof typeof counts, answer: unknown] {
  const expected = row.kind === 'order' ? Math.sign(Number(row.expected)) : row.expected;
  try {
    const answer = ANSWERS[row.kind](row);
    if (isDeepStrictEqual(answer, expected)) return ['right', answer];
    // Spring's test checks just the variables that it names. With none, it does not even ask for a match.
    return [row.kind === 'capture' && isDeepStrictEqual(expected, {}) ? 'unasserted' : 'wrong', answer];
  } catch (error) {
    if (!(error instanceof RegexEquivError)) throw error;
    if (!(error instanceof PatternSyntaxError)) return ['refused', error.reason];
    return [expected === 'error' || expected === 'throws' ? 'right' : 'wrong', error.reason];
  }
}

const counts = { right: 0, wrong: 0, refused: 0, unasserted: 0 };
for (const row of readJsonLines<Row>(process.argv[2])) {
  const [verdict, answer] = verdictOn(row);
  counts[verdict]++;
  if (verdict !== 'right') console.log(verdict, JSON.stringify(row), JSON.stringify(answer));
}
console.log(counts);
process.exitCode = counts.wrong > 0 || counts.right === 0 ? 1 : 0;
