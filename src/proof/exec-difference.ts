import type { MarkedInput } from '../automata/search/search-tree.js';
import type { PatternSpec } from '../dialects/index.js';
import { askPair } from './ask-pair.js';
import { Pair, type Side } from './pair.js';
import type { Settings } from './settings.js';
import { type Divergence, divergenceOf } from './witness.js';

/** A difference in mode `exec`, with all that a report shows of it. */
export interface ExecDifference extends Divergence {
  readonly input: string;
  /** The names of each side's groups; none where captures do not count. */
  readonly groups: Readonly<Record<Side, readonly (string | undefined)[]>>;
  readonly sameGroups: boolean;
}

export function findExecDifference(
  a: PatternSpec,
  b: PatternSpec,
  settings: Settings,
): ExecDifference | undefined {
  return askPair(a, b, settings, (pair) => {
    const found = pair.find('difference');
    return found && execDifferenceOf(pair, found);
  });
}

export function execDifferenceOf(pair: Pair, found: MarkedInput): ExecDifference {
  const { programs, settings, sameGroups } = pair;
  const groups = settings.captures ? { a: programs.a.groups, b: programs.b.groups } : { a: [], b: [] };
  return { input: found.input, ...divergenceOf(pair, found), groups, sameGroups };
}
