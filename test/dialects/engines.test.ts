import { describe, expect, test } from 'vitest';
import { isAccepted, QUESTIONS, refusedQuestions } from '../../scripts/dialects/answers.js';
import { corpusFile, type PairRow, type PatternRow, patternsOf } from '../../scripts/dialects/corpus.js';
import { ENGINES } from '../../scripts/dialects/oracle.js';
import { readJsonLines } from '../../scripts/json-lines.js';
import { findDifference } from '../../src/index.js';
import { MODES } from '../../src/ir/program.js';
import { swept } from '../support/runs.js';

describe.each(ENGINES)('%s', (dialect) => {
  /** Fails on any answer that is not the engine's, and returns the questions that we refuse. */
  function check({ source, flags, cases }: PatternRow) {
    const pattern = { source, flags, dialect };
    expect(isAccepted(pattern), 'accepted').toBe(cases !== null);
    return refusedQuestions(pattern, cases ?? []);
  }

  describe('written patterns behave as on the engine', () => {
    for (const row of readJsonLines<PatternRow>(corpusFile(dialect, 'written'))) {
      test(`${JSON.stringify(row.source)} with flags ${row.flags}`, () => {
        expect(check(row)).toEqual(row.refused ?? []);
      });
    }
  });

  test('random patterns behave as on the engine, and few are refused', () => {
    const rows = readJsonLines<PatternRow>(corpusFile(dialect, 'random'));
    const refused = swept(rows).flatMap((row) => {
      try {
        return check(row);
      } catch (cause) {
        throw new Error(`${JSON.stringify(row.source)} with flags ${row.flags}`, { cause });
      }
    });
    // The shares are of all rows, so they bind fully in a whole sweep.
    const valid = rows.filter(({ cases }) => cases).length;
    for (const question of QUESTIONS) {
      const share = refused.filter((name) => name === question).length / valid;
      // PCRE's themes draw on what is refused by name, such as `\K` and recursion.
      expect(share, question).toBeLessThan(question === 'groups' ? 0.15 : dialect === 'pcre' ? 0.1 : 0.05);
    }
  });

  describe('pairs differ where the real engines do', () => {
    for (const row of readJsonLines<PairRow>(corpusFile(dialect, 'pairs'))) {
      const [a, b] = patternsOf(dialect, row);
      test(`${JSON.stringify(row.a)} against ${JSON.stringify(row.b)}`, () => {
        const lengths = MODES.map((mode) => findDifference(a, b, { mode })?.input.length);
        expect(lengths).toEqual(MODES.map((mode) => row.differ[mode]?.length));
      });
    }
  });
});
