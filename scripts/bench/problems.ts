/** The problems of string solvers, restated as questions in mode `full`. */
import type { Options } from '../../src/index.js';
import { cpuTimed, library, printTable, short, sum } from './measure.js';

export interface Problem {
  readonly family: string;
  readonly name: string;
  readonly question: keyof typeof QUESTIONS;
  readonly a: string;
  readonly b: string;
  readonly expected: boolean;
}

const OPTIONS: Options = { mode: 'full', timeoutMs: 3000 };

const QUESTIONS = {
  equivalent: (a: string, b: string) => library.areEquivalent(a, b, OPTIONS),
  subset: (a: string, b: string) => library.isSubset(a, b, OPTIONS),
  disjoint: (a: string, b: string) => !library.findOverlap([a, b], OPTIONS),
  empty: (a: string) => !library.findOverlap([a], OPTIONS),
};

export function benchProblems(problems: readonly Problem[]): void {
  const runs = problems.map((problem) => ({
    ...problem,
    ...cpuTimed(() => QUESTIONS[problem.question](problem.a, problem.b)),
  }));
  const row = (name: string, own: typeof runs): string[] => [
    name,
    String(own.length),
    String(own.filter(({ value, expected }) => value === !expected).length),
    String(own.filter(({ value }) => value === undefined).length),
    short(sum(own.map(({ ms }) => ms))),
    short(Math.max(...own.map(({ ms }) => ms))),
  ];
  const families = [...new Set(runs.map(({ family }) => family))];
  printTable(`Solver problems, with ${OPTIONS.timeoutMs} ms for each`, [
    ['family', 'problems', 'wrong', 'undecided', 'total ms', 'worst ms'],
    ...families.map((name) =>
      row(
        name,
        runs.filter(({ family }) => family === name),
      ),
    ),
    row('all', runs),
  ]);
  for (const { name, value, expected } of runs) {
    if (value !== expected) console.log(`  ${value === undefined ? 'Undecided' : 'Wrong'}: ${name}`);
    if (value === !expected) process.exitCode = 1;
  }
}
