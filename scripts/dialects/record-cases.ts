/**
 * Fills in each engine's answers in its folder of `corpus`. To add a case, append a row with its source, flags and
 * inputs (`"cases": [["input"]]`) or its `a` and `b`. With `--check`, fails if a file would change.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { findDifference, type Mode } from '../../src/index.js';
import { MODES } from '../../src/ir/program.js';
import { allInputs } from '../../test/support/v8.js';
import { readJsonLines } from '../json-lines.js';
import type { Case } from './answers.js';
import { Checks } from './checks.js';
import {
  type ConversionRow,
  CONVERSIONS,
  corpusFile,
  type PairRow,
  type PatternRow,
  patternsOf,
} from './corpus.js';
import { chosenEngines, knownBugs } from './engines.js';
import { Generator } from './generator.js';
import { type EngineName, type Oracle, Oracles, telling } from './oracle.js';
import { themesOf } from './themes.js';

const CASES_PER_ROW = 3;
const ATTACKS = allInputs([...'abK1 \r\n\x85\xe9\u{1f600}'], 3);

const { values: options } = parseArgs({
  options: { check: { type: 'boolean' }, dialect: { type: 'string' } },
});

function save(file: string, rows: readonly object[]): void {
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const text = rows.map((row) => `${JSON.stringify(row).replace(/[^ -~]/g, escape)}\n`).join('');
  if (!options.check) writeFileSync(file, text);
  else if (readFileSync(file, 'utf8') !== text) throw new Error(`${file} is out of date.`);
}

async function writtenRows(oracle: Oracle): Promise<PatternRow[]> {
  const rows: PatternRow[] = [];
  for (const row of readJsonLines<PatternRow>(corpusFile(oracle.engine, 'written'))) {
    const inputs = row.cases?.map(([input]) => input) ?? [''];
    const runs = await oracle.run(row, inputs);
    rows.push({ ...row, cases: runs && inputs.map((input, i): Case => [input, runs[i]]) });
  }
  return rows;
}

async function randomRows(oracle: Oracle): Promise<PatternRow[]> {
  const random = new Generator(17, oracle.engine);
  const rows: PatternRow[] = [];
  for (const theme of themesOf(oracle.engine)) {
    // `npm test` reads every row, so the newer dialects have fewer.
    for (let i = 0; i < (oracle.engine === 'java' ? 4 : 1) * theme.weight; i++) {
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
async function pairRows(dialect: EngineName, checks: Checks): Promise<PairRow[]> {
  const rows: PairRow[] = [];
  for (const row of readJsonLines<PairRow>(corpusFile(dialect, 'pairs'))) {
    const [a, b] = patternsOf(dialect, row);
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

// Some conversions are slower than their patterns, and say so.
process.removeAllListeners('warning');

void Oracles.during(async (oracles) => {
  const engines = chosenEngines(options.dialect);
  const isBuggy = await knownBugs(oracles, engines);
  for (const dialect of engines) {
    for (const [name, record] of [
      ['written', writtenRows],
      ['random', randomRows],
    ] as const) {
      const file = corpusFile(dialect, name);
      const rows = await record(oracles.of(dialect));
      const recorded = (i: number) => readJsonLines<PatternRow>(file)[i];
      save(
        file,
        rows.map((row, i) => (isBuggy({ ...row, dialect }) ? recorded(i) : row)),
      );
    }
    save(corpusFile(dialect, 'pairs'), await pairRows(dialect, new Checks(oracles)));
  }
  for (const { from, to, mode, inputs = [] } of readJsonLines<ConversionRow>(CONVERSIONS)) {
    const pattern = Array.isArray(from) ? new RegExp(...from) : from;
    const isHere = [to, Array.isArray(from) ? 'js' : from.dialect].every(
      (name) => name === 'js' || engines.includes(name as EngineName),
    );
    if (isHere) await new Checks(oracles).conversion(pattern, to, mode, [...ATTACKS, ...inputs]);
  }
});
