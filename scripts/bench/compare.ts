/**
 * The benchmark: `npm run bench -- [FILE.jsonl…] [--seed N] [--only PART,…]`. A file has pairs or solver problems.
 * It measures the built package, and gives speeds as ratios within one run.
 */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { readJsonLines } from '../json-lines.js';
import { benchBackreferences } from './backreferences.js';
import { benchCompare } from './exec-cost.js';
import { benchHardCases } from './hard-cases.js';
import { benchLimits, benchMemory } from './limits.js';
import { benchLucene } from './lucene.js';
import { benchProblems, type Problem } from './problems.js';
import { benchModes, benchPeer } from './real-pairs.js';
import { type RealPair, realPairs } from './respell.js';
import { benchStart } from './start.js';

const { values, positionals } = parseArgs({
  options: { seed: { type: 'string', default: '1' }, only: { type: 'string' } },
  allowPositionals: true,
});
const rows = positionals.flatMap((file) => readJsonLines<RealPair | Problem>(file));
const problems = rows.filter((row) => 'question' in row);
const given = rows.filter((row): row is RealPair => !('question' in row));
let generated: RealPair[] | undefined;
const pairs = (): RealPair[] => (given.length > 0 ? given : (generated ??= realPairs(Number(values.seed))));

const parts: Record<string, () => void | Promise<void>> = {
  peer: () => benchPeer(pairs()),
  lucene: () => benchLucene(pairs()),
  modes: () => benchModes(pairs()),
  compare: () => benchCompare(pairs()),
  backreferences: () => benchBackreferences(pairs()),
  problems: () => benchProblems(problems),
  hard: benchHardCases,
  limits: benchLimits,
  memory: benchMemory,
  start: benchStart,
};

function defaultParts(): string[] {
  if (rows.length === 0) return ['peer', 'lucene', 'modes', 'hard', 'limits', 'memory', 'start'];
  return [
    ...(given.length > 0 ? ['peer', 'modes', 'compare'] : []),
    ...(problems.length > 0 ? ['problems'] : []),
  ];
}

async function main(names: readonly string[]): Promise<void> {
  if (!names.every((name) => Object.hasOwn(parts, name)))
    throw new Error(`--only takes ${Object.keys(parts).join(', ')}`);
  if (names.includes('problems') && problems.length === 0) throw new Error('Give a file of solver problems');
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
  for (const name of names) await parts[name]();
}

void main(values.only?.split(',') ?? defaultParts());
