import { describe, expect, test } from 'vitest';
import { isAccepted, QUESTIONS, refusedQuestions } from '../../../scripts/java/answers.js';
import {
  corpusFile,
  javaPattern,
  type PairRow,
  type PatternRow,
  patternsOf,
} from '../../../scripts/java/corpus.js';
import { readJsonLines } from '../../../scripts/json-lines.js';
import { findDifference } from '../../../src/index.js';
import { MODES } from '../../../src/ir/program.js';

/** Fails on any answer that is not the JDK's, and returns the questions that we refuse. */
function check({ source, flags, cases }: PatternRow) {
  const pattern = javaPattern(source, flags);
  expect(isAccepted(pattern), 'accepted').toBe(cases !== null);
  return refusedQuestions(pattern, cases ?? []);
}

describe('written patterns behave as on JDK 17', () => {
  for (const row of readJsonLines<PatternRow>(corpusFile('written'))) {
    test(`${JSON.stringify(row.source)} with flags ${row.flags}`, () => {
      expect(check(row)).toEqual(row.refused ?? []);
    });
  }
});

test('random patterns behave as on JDK 17, and few are refused', () => {
  const rows = readJsonLines<PatternRow>(corpusFile('random'));
  const refused = rows.flatMap((row) => {
    try {
      return check(row);
    } catch (cause) {
      throw new Error(`${JSON.stringify(row.source)} with flags ${row.flags}`, { cause });
    }
  });
  const valid = rows.filter(({ cases }) => cases).length;
  for (const question of QUESTIONS) {
    const share = refused.filter((name) => name === question).length / valid;
    expect(share, question).toBeLessThan(question === 'groups' ? 0.15 : 0.05);
  }
});

describe('pairs differ where the real engines do', () => {
  for (const row of readJsonLines<PairRow>(corpusFile('pairs'))) {
    const [a, b] = patternsOf(row);
    test(`${row.a} against ${b instanceof RegExp ? b : b.source}`, () => {
      const lengths = MODES.map((mode) => findDifference(a, b, { mode })?.input.length);
      expect(lengths).toEqual(MODES.map((mode) => row.differ[mode]?.length));
    });
  }
});
