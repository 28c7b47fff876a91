/** What `compare` costs in mode `exec`, beside `spans`. */
import { cpuTimed, library, printTable, quantile, short, sum, timed } from './measure.js';
import { inTurn, splitWarmUp } from './peers.js';
import type { RealPair } from './respell.js';

const MODES = ['spans', 'exec'] as const;

/** Pairs that are refused outright, as for a backreference, are left out. */
export function benchCompare(all: readonly RealPair[]): void {
  const isReadable = ({ a, b }: RealPair): boolean =>
    [a, b].every((side) => timed(() => library.areEquivalent(side, side)).value);
  const pairs = all.filter(isReadable);
  const tasks = MODES.map(
    (mode) =>
      ({ a, b }: RealPair) =>
        cpuTimed(() => library.compare(a, b, { mode })),
  );
  inTurn(splitWarmUp(pairs)[0], tasks);
  const runs = inTurn(pairs, tasks);
  const times = runs.map((ofMode) => ofMode.map(({ ms }) => ms));
  printTable(`compare on ${pairs.length} of ${all.length} pairs, at the default limits`, [
    ['mode', 'undecided', 'total s', 'of spans', 'median ms', 'p99 ms', 'worst ms'],
    ...MODES.map((mode, i) => [
      mode,
      String(runs[i].filter(({ value }) => !value).length),
      short(sum(times[i]) / 1000),
      `${short(sum(times[i]) / sum(times[0]))}×`,
      ...[0.5, 0.99, 1].map((share) => short(quantile(times[i], share))),
    ]),
  ]);
}
