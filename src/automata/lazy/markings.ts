/**
 * Splits a state by the marks that its threads have passed at this position. The marks of a position
 * are read as one symbol, ahead of its character, so the order in which they were passed is lost.
 */
import { FAILED } from './mark-sets.js';
import type { States } from './states.js';
import { DEAD, Flag } from './store.js';

/** From a set of marks, as `MarkSets` numbers them, to the state that has passed exactly those. */
export type Markings = ReadonlyMap<number, number>;

export class Splitter {
  private readonly visible = new Map<number, Markings>();
  private readonly whole = new Map<number, Markings>();

  constructor(private readonly states: States) {}

  /** `outermost` is false for a debt, in which the use of a lookbehind may pair up with its match in another. */
  split(state: number, outermost = true): Markings {
    const { store } = this.states;
    if (!(store.stateFlags[state] & Flag.Pending)) return new Map(state === DEAD ? [] : [[0, state]]);
    const cache = outermost ? this.visible : this.whole;
    let markings = cache.get(state);
    if (markings) return markings;

    const groups = new Map<number, number[]>();
    for (const thread of store.states.tail(state)) {
      for (const [passed, rest] of this.splitThread(thread)) {
        const marks = outermost && passed ? store.markSets.visible(passed) : passed;
        if (marks === FAILED || rest === FAILED) continue;
        const group = groups.get(marks);
        if (group) group.push(rest);
        else groups.set(marks, [rest]);
      }
    }
    const context = store.states.head(state);
    markings = new Map(
      Array.from(groups, ([marks, threads]) => [marks, this.states.state(threads, context)]),
    );
    store.budget.allocate(240 + 40 * markings.size);
    cache.set(state, markings);
    return markings;
  }

  /** A lookahead that captures shows marks of its own, so each of its markings is one for the thread. */
  private splitThread(thread: number): [marks: number, thread: number][] {
    const { states } = this;
    const { threadFlags, threadNodes, threadDebts, threadMarks, debtFlags, debts, markSets, budget } =
      states.store;
    budget.spend(8);
    if (!(threadFlags[thread] & Flag.Pending)) return [[0, thread]];
    const debt = threadDebts[thread];
    let ways = [[markSets.pending(threadMarks[thread]), debt]];
    if (debtFlags[debt] & Flag.Pending) {
      ways[0][1] = states.debt(debts.head(debt), []);
      for (const must of debts.tail(debt)) {
        const markings = [...this.split(must, false)];
        budget.spend(20 * ways.length * markings.length);
        budget.allocate(8 * ways.length * markings.length);
        ways = ways.flatMap(([marks, owed]) =>
          markings.map(([more, rest]) => [
            markSets.union(marks, more),
            states.both(owed, states.debt(DEAD, [rest])),
          ]),
        );
      }
    }
    const guesses = markSets.guesses(threadMarks[thread]);
    return ways.map(([marks, owed]) => [
      marks,
      owed === FAILED ? FAILED : states.thread(threadNodes[thread], owed, guesses),
    ]);
  }
}
