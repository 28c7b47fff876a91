/** Real pairs: against refa, and in each mode. Each pair is timed once, on first sight. */
import { RegExpParser } from '@eslint-community/regexpp';
import { DFA, JS, NFA } from 'refa';
import type { Options } from '../../src/index.js';
import { cpuTimed, library, percent, printTable, quantile, short, timed } from './measure.js';
import { inTurn, printSpeeds, splitWarmUp } from './peers.js';
import type { RealPair } from './respell.js';

const WARM_UP_ROUNDS = 5;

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

export function benchPeer(all: readonly RealPair[]): void {
  const tasks = [
    (pair: RealPair) =>
      timed(
        () => refaDecides(pair),
        () => true,
      ),
    ({ a, b }: RealPair) => timed(() => library.areEquivalent(a, b, { mode: 'full' })),
    (pair: RealPair) =>
      timed(
        () => parses(pair),
        () => true,
      ),
  ];
  const [warmUp, pairs] = splitWarmUp(all);
  for (let round = 0; round < WARM_UP_ROUNDS; round++) inTurn(warmUp, tasks);
  const [peer, ours, parsing] = inTurn(pairs, tasks);
  printSpeeds(`Mode full, ${pairs.length} pairs`, {
    'refa 0.12': peer,
    'regex-equiv': ours,
    'regexpp, only parsing': parsing,
  });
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
      const run = cpuTimed(() => library.findDifference(a, b, options) === undefined);
      if (run.value !== undefined && equivalent?.[name] === !run.value) wrong++;
      if (run.ms > 1) peak = Math.max(peak, process.memoryUsage.rss());
      return run;
    });
    if (wrong > 0) process.exitCode = 1;
    const times = splitWarmUp(runs)[1].map(({ ms }) => ms);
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
