/** How long the command takes on two tiny patterns, beside a Node that does nothing. */
import { spawnSync } from 'node:child_process';
import { builtCommand } from '../../test/support/command.js';
import { printTable, quantile, short, timed } from './measure.js';

const RUNS = 41;

export function benchStart(): void {
  const commands = [
    ['-e', '0'],
    [builtCommand(), 'compare', 'a', 'b'],
  ];
  // The two take turns, so that a busy machine slows both alike.
  const rounds = Array.from({ length: RUNS }, () =>
    commands.map((args) => timed(() => spawnSync(process.execPath, args)).ms),
  );
  const [idle, ours] = commands.map((_, i) =>
    quantile(
      rounds.map((round) => round[i]),
      0.5,
    ),
  );
  printTable(`Start-up, median of ${RUNS} runs`, [
    ['node -e 0', `${short(idle)} ms`, ''],
    ['regex-equiv compare a b', `${short(ours)} ms`, `${short(ours / idle)}×`],
  ]);
}
