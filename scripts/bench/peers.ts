/** How we are timed against a peer: each pair once, on first sight, with the two sides taking turns. */
import { percent, printTable, quantile, short, sum, type Timed } from './measure.js';

/** This share of the pairs only warms up the compiler, and is not counted. */
const WARM_UP_SHARE = 0.1;
/** Each side takes this many pairs at a turn, so that a busy machine slows both alike. */
const BATCH = 50;

export function splitWarmUp<T>(items: readonly T[]): [warmUp: T[], timed: T[]] {
  const count = Math.ceil(items.length * WARM_UP_SHARE);
  return [items.slice(0, count), items.slice(count)];
}

export function batchesOf<T>(items: readonly T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / BATCH) }, (_, i) =>
    items.slice(i * BATCH, (i + 1) * BATCH),
  );
}

/** The results of each task on all the items, taken in turn by batches. */
export function inTurn<T, R>(items: readonly T[], tasks: readonly ((item: T) => R)[]): R[][] {
  const results = tasks.map((): R[] => []);
  for (const batch of batchesOf(items)) tasks.forEach((task, i) => results[i].push(...batch.map(task)));
  return results;
}

/** The first of the rows is the peer. Speeds are over the pairs that it decides. */
export function printSpeeds(title: string, rows: Record<string, readonly Timed<unknown>[]>): void {
  const [peer] = Object.values(rows);
  const common = (runs: typeof peer): number[] =>
    runs.filter((_, i) => peer[i].value !== undefined).map(({ ms }) => ms);
  const logMean = (runs: typeof peer): number => sum(common(runs).map(Math.log)) / common(runs).length;
  printTable(`${title}; speed on the ${common(peer).length} that the peer decides`, [
    ['', 'decided', 'geometric mean', 'in total', 'median ms'],
    ...Object.entries(rows).map(([name, runs]) => [
      name,
      percent(runs.filter(({ value }) => value !== undefined).length, runs.length),
      `${short(Math.exp(logMean(peer) - logMean(runs)))}×`,
      `${short(sum(common(peer)) / sum(common(runs)))}×`,
      short(quantile(common(runs), 0.5)),
    ]),
  ]);
}
