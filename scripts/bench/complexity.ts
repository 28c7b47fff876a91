/**
 * `npm run bench:complexity -- [EDITS.jsonl] [--only peer,repairs]`: `complexity` beside recheck on the real regexes,
 * and what `speedUp` repairs. A file of edits `{ a, b, aboutSpeed }` is judged instead.
 */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { check } from 'recheck';
import { Backtracker } from '../../test/support/backtracker.js';
import { claimedDegree, growsAtLeast } from '../../test/support/growth.js';
import { readJsonLines } from '../json-lines.js';
import { library, percent, printTable, quantile, short, sum, timed } from './measure.js';
import { type RealRegex, realRegexes } from './real-regexes.js';

/** Its default is 10 s, which makes a run very long. A shorter one can only lower its total. */
const PEER_TIMEOUT_MS = 300;
/** The counting matcher is slow, and runs several times for each worst case. */
const MAX_STEPS = 200_000;

const degreeOf = (regex): number | undefined => timed(() => claimedDegree(library.complexity(regex))).value;
const show = ({ source, flags }): string => `/${source.slice(0, 120)}/${flags}`;

function regular(): RealRegex[] {
  const isNonRegular = (error: unknown): boolean => error instanceof library.NonRegularError;
  return realRegexes().filter(
    (regex) => timed(() => library.matches(regex, ''), isNonRegular).value !== undefined,
  );
}

async function benchPeer(): Promise<void> {
  const rows = [];
  for (const regex of regular()) {
    const ours = timed(() => library.complexity(regex));
    const start = performance.now();
    const theirs = await check(regex.source, regex.flags, { timeout: PEER_TIMEOUT_MS });
    rows.push({ regex, ours, theirs, theirMs: performance.now() - start });
  }
  const line = (name: string, proven: number, slow: number, times: number[]): string[] => [
    name,
    percent(proven, rows.length),
    String(slow),
    ...[sum(times) / 1000, quantile(times, 0.5), quantile(times, 1)].map(short),
  ];
  const slow = rows.filter(({ ours }) => ours.value && ours.value.growth !== 'linear');
  printTable(`The growth of ${rows.length} real regexes`, [
    ['', 'proven', 'slow', 'total s', 'median ms', 'worst ms'],
    line(
      'regex-equiv',
      rows.filter(({ ours }) => ours.value).length,
      slow.length,
      rows.map(({ ours }) => ours.ms),
    ),
    line(
      'recheck',
      rows.filter(({ theirs }) => theirs.status !== 'unknown' && theirs.checker === 'automaton').length,
      rows.filter(({ theirs }) => theirs.status === 'vulnerable').length,
      rows.map(({ theirMs }) => theirMs),
    ),
  ]);

  const unshown = slow.filter(
    ({ regex, ours }) =>
      !growsAtLeast(new Backtracker(regex), ours.value.worstCase, claimedDegree(ours.value), MAX_STEPS),
  );
  const disputed = rows.filter(({ ours, theirs }) => {
    if (!ours.value || theirs.status !== 'vulnerable') return false;
    return (
      (theirs.complexity.type === 'exponential' ? Infinity : theirs.complexity.degree) >
      claimedDegree(ours.value)
    );
  });
  const missed = disputed.filter(({ regex, ours, theirs }) =>
    growsAtLeast(new Backtracker(regex), theirs.attack, claimedDegree(ours.value) + 1, MAX_STEPS),
  );
  console.log(`  Counting bears out ${slow.length - unshown.length} of our ${slow.length} worst cases.`);
  console.log(
    `  recheck gives ${disputed.length} a higher growth; on its input, counting bears out ${missed.length}.`,
  );
  for (const { regex, theirs } of missed)
    console.log(`    missed: ${show(regex)} on ${theirs.attack.pattern}`);
  for (const { regex } of unshown) console.log(`    not shown: ${show(regex)}`);
  if (missed.length + unshown.length > 0) process.exitCode = 1;
}

function benchRepairs(): void {
  const rows = regular()
    .map((regex) => ({ regex, before: degreeOf(regex) ?? 1 }))
    .filter(({ before }) => before > 1)
    .map(({ regex, before }) => ({ before, ...timed(() => library.speedUp(regex)) }));
  const line = (name: string, some: typeof rows): string[] => {
    const repaired = some.filter(({ value }) => value);
    const linear = repaired.filter(({ value }) => degreeOf(value) === 1);
    const times = some.map(({ ms }) => ms);
    const shares = [repaired, linear].map(({ length }) => `${length} (${percent(length, some.length)})`);
    return [name, String(some.length), ...shares, short(quantile(times, 0.5)), short(quantile(times, 1))];
  };
  printTable('speedUp on the slow ones', [
    ['', 'regexes', 'repaired', 'to linear', 'median ms', 'worst ms'],
    line(
      'polynomial',
      rows.filter(({ before }) => before < Infinity),
    ),
    line(
      'exponential',
      rows.filter(({ before }) => before === Infinity),
    ),
    line('all', rows),
  ]);
}

function benchEdits(file: string): void {
  const edits = readJsonLines(file).filter(({ aboutSpeed }) => aboutSpeed);
  const counts = new Map<string, [kept: number, changed: number]>();
  let judged = 0;
  for (const { a, b } of edits) {
    const [before, after] = [a, b].map(degreeOf);
    const change = timed(() => library.checkRewrite(a, b, { complexity: false }).change).value;
    if (!before || !after || !change) continue;
    const row =
      after < before
        ? 'grows more slowly'
        : after > before
          ? 'grows faster'
          : before === 1
            ? 'linear before and after'
            : 'as slow as before';
    if (!counts.has(row)) counts.set(row, [0, 0]);
    counts.get(row)![change === 'none' ? 0 : 1]++;
    judged++;
  }
  printTable(`${judged} of ${edits.length} edits about speed are decided`, [
    ['', 'kept its meaning', 'changed it'],
    ...Array.from(counts, ([row, both]) => [row, ...both.map(String)]),
  ]);
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { only: { type: 'string' } },
    allowPositionals: true,
  });
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
  if (positionals[0]) return benchEdits(positionals[0]);
  const parts = values.only?.split(',') ?? ['peer', 'repairs'];
  if (parts.includes('peer')) await benchPeer();
  if (parts.includes('repairs')) benchRepairs();
}

void main();
