/**
 * What DFA states are made of, each part interned as an integer.
 *
 * - A *thread* is an NFA node that is about to read or is done, with a debt and marks.
 * - A *debt* is what lookarounds and order still ask of the rest of the input: some states that must
 *   accept it, and one that must not.
 * - A *context* has a *tracker* for each lookbehind: a state that has tried its body from every
 *   position so far. A slot is 0 where the state's threads can no longer reach that lookbehind.
 * - A *state* is a set of threads with a context. It accepts what any of its threads does.
 *
 * A state's future depends on nothing outside it, which is what lets a search trust equal ids.
 */
import type { Budget } from '../../budget.js';
import { Trait } from '../../ir/term.js';
import { ListTable } from '../tables.js';
import { MarkSets } from './mark-sets.js';
import type { Node } from './node.js';

/** The state that accepts nothing. */
export const DEAD = 0;
/** The state that accepts any input without marks. Its one thread is `FREE`. */
export const EVERYTHING = 1;
/** The thread that is done and owes nothing. */
export const FREE = 0;
export const NO_DEBT = 0;
export const NO_CONTEXT = 0;

/** Bits that a thread, a debt or a state can have. */
export const Flag = {
  /** It holds if the input ends here. */
  Accepts: 1,
  /** It has passed marks at this position, and must be split by them before it is asked anything. */
  Pending: 2,
  /** It has marks to show, now or later. */
  Marks: 4,
} as const;

const BYTES_PER_THREAD = 64;

export class Store {
  readonly markSets: MarkSets;
  readonly threadNodes: Node[] = [];
  readonly threadDebts: number[] = [];
  readonly threadMarks: number[] = [];
  readonly threadFlags: number[] = [];
  /** The head is the state that must not accept; the tail, ascending, those that must. */
  readonly debts: ListTable;
  readonly debtFlags: number[] = [];
  /** The tail has the trackers. */
  readonly contexts: ListTable;
  /** The head is the context; the tail, ascending, the threads. */
  readonly states: ListTable;
  readonly stateFlags: number[] = [];

  constructor(
    done: Node,
    readonly budget: Budget,
  ) {
    this.markSets = new MarkSets(budget);
    this.debts = new ListTable(budget);
    this.contexts = new ListTable(budget);
    this.states = new ListTable(budget);
    this.contexts.intern(0, []);
    this.state(NO_CONTEXT, []);
    this.debt(DEAD, []);
    this.state(NO_CONTEXT, [this.addThread(done, NO_DEBT, 0)]);
  }

  /** The caller sees to it that no thread is added twice. */
  addThread(node: Node, debt: number, marks: number): number {
    this.budget.allocate(BYTES_PER_THREAD);
    let flags = this.debtFlags[debt];
    if (node.kind !== 'done') flags &= ~Flag.Accepts;
    if (node.traits & Trait.Marked) flags |= Flag.Marks;
    if (this.markSets.pending(marks)) flags |= Flag.Pending | Flag.Marks;
    this.threadDebts.push(debt);
    this.threadMarks.push(marks);
    this.threadFlags.push(flags);
    return this.threadNodes.push(node) - 1;
  }

  debt(mustNot: number, musts: readonly number[]): number {
    const debt = this.debts.intern(mustNot, musts);
    if (debt < this.debtFlags.length) return debt;
    let every = ~this.stateFlags[mustNot];
    let some = 0;
    for (const must of musts) {
      every &= this.stateFlags[must];
      some |= this.stateFlags[must];
    }
    this.debtFlags.push((every & Flag.Accepts) | (some & ~Flag.Accepts));
    return debt;
  }

  state(context: number, threads: readonly number[]): number {
    const state = this.states.intern(context, threads);
    if (state < this.stateFlags.length) return state;
    if (state > EVERYTHING) this.budget.addState();
    let flags = 0;
    for (let i = 0; i < threads.length; i++) flags |= this.threadFlags[threads[i]];
    this.stateFlags.push(flags);
    return state;
  }
}
