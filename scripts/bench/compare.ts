/**
 * The benchmark: `npm run bench -- [PAIRS.jsonl] [--seed N] [--only peer,modes,hard,limits,memory,start]`.
 * It measures the built package, and gives speeds as ratios within one run.
 */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { readJsonLines } from '../json-lines.js';
import { benchHardCases } from './hard-cases.js';
import { benchLimits, benchMemory } from './limits.js';
import { benchModes, benchPeer } from './real-pairs.js';
import { type RealPair, realPairs } from './respell.js';
import { benchStart } from './start.js';

const { values, positionals } = parseArgs({
  options: { seed: { type: 'string', default: '1' }, only: { type: 'string' } },
  allowPositionals: true,
});
let loaded: RealPair[] | undefined;
const pairs = (): RealPair[] =>
  (loaded ??= positionals[0] ? readJsonLines(positionals[0]) : realPairs(Number(values.seed)));
const parts: Record<string, () => void> = {
  peer: () => benchPeer(pairs()),
  modes: () => benchModes(pairs()),
  hard: benchHardCases,
  limits: benchLimits,
  memory: benchMemory,
  start: benchStart,
};

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of values.only?.split(',') ?? (positionals[0] ? ['peer', 'modes'] : Object.keys(parts))) {
  if (!Object.hasOwn(parts, name)) throw new Error(`--only takes ${Object.keys(parts).join(', ')}`);
  parts[name]();
}
