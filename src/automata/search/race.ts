/**
 * A portfolio: runs several searches side by side, and takes the first answer. Turns are measured in the
 * budget's work, not in time, so the same search wins on every machine.
 */
import type { Budget } from '../../budget.js';
import type { MarkedInput, Search } from './search-tree.js';

/** What a shortcut returns when it cannot tell. */
export const NO_ANSWER = 'no answer';

/** A search that may drop out. */
export type Shortcut = Generator<void, MarkedInput | undefined | typeof NO_ANSWER, void>;

export interface Runner {
  /** Not called before the runner's first turn. */
  readonly start: () => Shortcut;
  /** Its part of the work, in proportion to the others. */
  readonly weight: number;
  /** It joins once the others have done this much work for each unit of their weight. */
  readonly delay?: number;
}

/** The first runner works alone for this long, which is all that most questions take. */
const HEAD_START = 10_000;
/** It also has the time to walk a long pattern once, so that one which is merely long is searched only once. */
const HEAD_START_PER_SOURCE_UNIT = 30;
const TURN = 2_000;

/** The first runner must never drop out. */
export function* race(budget: Budget, runners: readonly Runner[]): Search {
  const lanes = runners.map((runner) => ({
    runner,
    search: undefined as Shortcut | undefined,
    used: runner.delay ?? 0,
  }));
  lanes[0].used = -(HEAD_START + budget.sourceLength * HEAD_START_PER_SOURCE_UNIT) / runners[0].weight;
  for (;;) {
    const lane = lanes.reduce((least, other) => (other.used < least.used ? other : least));
    const before = budget.work;
    lane.search ??= lane.runner.start();
    let turn = lane.search.next();
    while (!turn.done && budget.work - before < TURN) turn = lane.search.next();
    lane.used += (budget.work - before) / lane.runner.weight;
    if (!turn.done) yield;
    else if (turn.value === NO_ANSWER) lane.used = Infinity;
    else return turn.value;
  }
}

export function finish(search: Search): MarkedInput | undefined {
  for (;;) {
    const turn = search.next();
    if (turn.done) return turn.value;
  }
}
