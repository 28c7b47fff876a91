/** Real pairs: against refa, and in each mode. Each pair is timed once, on first sight. */
import { RegExpParser } from '@eslint-community/regexpp';
import { DFA, JS, NFA } from 'refa';
import type { Options } from '../../src/index.js';
import { library, percent, printTable, quantile, short, sum, timed } from './measure.js';
import type { RealPair } from './respell.js';

/** This share of the pairs only warms up the compiler, and is not counted. */
const WARM_UP_SHARE = 0.1;
const WARM_UP_ROUNDS = 5;

function afterWarmUp<T>(pairs: readonly RealPair[], task: (pair: RealPair) => T): T[] {
  const count = Math.ceil(pairs.length * WARM_UP_SHARE);
  for (let round = 0; round < WARM_UP_ROUNDS; round++) pairs.slice(0, count).forEach(task);
  return pairs.slice(count).map(task);
}

function refaDecides({ a, b }: RealPair): boolean {
  const [first, second] = [a, b].map((pattern) => {
    const { expression, maxCharacter } = JS.Parser.fromLiteral(pattern).parse();
    const dfa = DFA.fromFA(NFA.fromRegex(expression, { maxCharacter }));
    dfa.minimize();
    return dfa;
  });
  return first.structurallyEqual(second);
}

function parses({ a, b }: RealPair): boolean {
  const parser = new RegExpParser();
  return [a, b].every(({ source, flags }) =>
    parser.parsePattern(source, 0, source.length, { unicode: flags.includes('u') }),
  );
}

export function benchPeer(pairs: readonly RealPair[]): void {
  const ours = afterWarmUp(pairs, ({ a, b }) => timed(() => library.areEquivalent(a, b, { mode: 'full' })));
  const floor = afterWarmUp(pairs, (pair) => timed(() => parses(pair)));
  const peer = afterWarmUp(pairs, (pair) =>
    timed(
      () => refaDecides(pair),
      () => true,
    ),
  );
  const common = (runs: typeof ours): number[] =>
    runs.filter((_, i) => peer[i].value !== undefined).map(({ ms }) => ms);
  const logMean = (runs: typeof ours): number => sum(common(runs).map(Math.log)) / common(runs).length;
  const row = (name: string, runs: typeof ours): string[] => [
    name,
    runs === floor ? '' : percent(runs.filter(({ value }) => value !== undefined).length, runs.length),
    `${short(Math.exp(logMean(peer) - logMean(runs)))}×`,
    `${short(sum(common(peer)) / sum(common(runs)))}×`,
    short(quantile(common(runs), 0.5)),
  ];
  printTable(`Mode full, ${peer.length} pairs; speed on the ${common(peer).length} that refa decides`, [
    ['', 'decided', 'geometric mean', 'in total', 'median ms'],
    row('refa 0.12', peer),
    row('regex-equiv', ours),
    row('parsing alone', floor),
  ]);
}

const MODES: Record<string, Options> = {
  spans: { mode: 'spans' },
  full: { mode: 'full' },
  test: { mode: 'test' },
  'exec, no captures': { mode: 'exec', captures: false },
  exec: { mode: 'exec' },
};

/** The share decided counts every pair; the times leave out those of the warm-up. */
export function benchModes(pairs: readonly RealPair[]): void {
  const rows = Object.entries(MODES).map(([name, options]) => {
    let wrong = 0;
    let peak = 0;
    const runs = pairs.map(({ a, b, equivalent }) => {
      const run = timed(() => library.findDifference(a, b, options) === undefined);
      if (run.value !== undefined && equivalent?.[name] === !run.value) wrong++;
      if (run.ms > 1) peak = Math.max(peak, process.memoryUsage.rss());
      return run;
    });
    if (wrong > 0) process.exitCode = 1;
    const times = runs.slice(Math.ceil(runs.length * WARM_UP_SHARE)).map(({ ms }) => ms);
    const decided = percent(runs.filter(({ value }) => value !== undefined).length, runs.length);
    return [
      name,
      decided,
      String(wrong),
      ...[0.5, 0.99, 1].map((share) => short(quantile(times, share))),
      String(peak >> 20),
    ];
  });
  printTable(`findDifference on ${pairs.length} pairs, at the default limits`, [
    ['mode', 'decided', 'wrong', 'median ms', 'p99 ms', 'worst ms', 'peak MiB of this process'],
    ...rows,
  ]);
}
