/**
 * Fills in the JDK's answers in `corpus/java`. To add a case, append a row with its source, flags and
 * inputs (`"cases": [["input"]]`) or its `a` and `b`. With `--check`, fails if a file would change.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { findDifference, type Mode } from '../../src/index.js';
import { MODES } from '../../src/ir/program.js';
import { allInputs } from '../../test/support/v8.js';
import { readJsonLines } from '../json-lines.js';
import type { Case } from './answers.js';
import { Checks } from './checks.js';
import { corpusFile, javaPattern, type PairRow, type PatternRow, patternsOf } from './corpus.js';
import { Generator } from './generator.js';
import { Oracle, telling } from './oracle.js';
import { THEMES } from './themes.js';

const ROWS_PER_WEIGHT = 4;
const CASES_PER_ROW = 3;
const ATTACKS = allInputs([...'abK1 \r\n\x85\xe9\u{1f600}'], 3);

function save(name: Parameters<typeof corpusFile>[0], rows: readonly object[]): void {
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const text = rows.map((row) => `${JSON.stringify(row).replace(/[^ -~]/g, escape)}\n`).join('');
  if (!process.argv.includes('--check')) writeFileSync(corpusFile(name), text);
  else if (readFileSync(corpusFile(name), 'utf8') !== text) throw new Error(`${name}.jsonl is out of date.`);
}

async function writtenRows(oracle: Oracle): Promise<PatternRow[]> {
  const rows: PatternRow[] = [];
  for (const row of readJsonLines<PatternRow>(corpusFile('written'))) {
    const inputs = row.cases?.map(([input]) => input) ?? [''];
    const runs = await oracle.run(javaPattern(row.source, row.flags), inputs);
    rows.push({ ...row, cases: runs && inputs.map((input, i): Case => [input, runs[i]]) });
  }
  return rows;
}

async function randomRows(oracle: Oracle): Promise<PatternRow[]> {
  const random = new Generator(17);
  const rows: PatternRow[] = [];
  for (const theme of THEMES) {
    for (let i = 0; i < ROWS_PER_WEIGHT * theme.weight; i++) {
      const pattern = random.pattern(theme);
      const inputs = random.inputs(theme, pattern.source, 60);
      const runs = await oracle.run(pattern, inputs);
      const cases = runs && telling(runs, CASES_PER_ROW).map((i): Case => [inputs[i], runs[i]]);
      rows.push({ source: pattern.source, flags: pattern.flags, cases });
    }
  }
  return rows;
}

/** A verdict is kept only if the real engines confirm its witness, or show no difference when attacked. */
async function pairRows(checks: Checks): Promise<PairRow[]> {
  const rows: PairRow[] = [];
  for (const row of readJsonLines<PairRow>(corpusFile('pairs'))) {
    const [a, b] = patternsOf(row);
    for (const mode of MODES) await checks.pair(a, b, mode, ATTACKS);
    // Which of the shortest inputs the search finds may change, so one confirmed before stays.
    const witness = (mode: Mode) => {
      const [found, known] = [findDifference(a, b, { mode })?.input, row.differ?.[mode]];
      return found?.length === known?.length ? known : found;
    };
    const differ = Object.fromEntries(MODES.map((mode) => [mode, witness(mode)]));
    rows.push({ ...row, differ });
  }
  return rows;
}

async function main(): Promise<void> {
  const oracle = new Oracle();
  try {
    save('written', await writtenRows(oracle));
    save('random', await randomRows(oracle));
    save('pairs', await pairRows(new Checks(oracle)));
  } finally {
    oracle.close();
  }
}

void main();
