/**
 * A cheap, partial test that one thing accepts all that another does. `false` says nothing.
 *
 * Its heart is counter subsumption: `x{1,9}T` covers `x{2,5}T`. Keeping only threads that nothing
 * covers turns the exponential number of states of a counted gap into one linear in its bound.
 */
import type { RepeatTerm } from '../ir/term.js';
import type { Node } from './node.js';
import { DEAD, Flag, FREE, NO_CONTEXT, NO_DEBT, type Store } from './store.js';
import { ABSENT, IntMap } from './tables.js';

/** A thread is held against no more than this many of its shape, so that pruning stays linear. */
const MAX_RIVALS = 12;

export class Subsumption {
  private readonly known: IntMap;
  /** By shape: the call of `prune` that last saw it, and the index there of its latest thread. */
  private readonly stamps: number[] = [];
  private readonly latest: number[] = [];
  private stamp = 0;

  constructor(private readonly store: Store) {
    this.known = new IntMap(store.budget);
  }

  /** Drops threads that another one covers. The list is ascending, and stays so. */
  prune(threads: number[]): number[] {
    const { threadNodes, threadFlags } = this.store;
    if (threads[0] === FREE) return threads.filter((t) => t === FREE || threadFlags[t] & Flag.Marks);
    const { stamps, latest } = this;
    const stamp = ++this.stamp;
    let earlier: number[] | undefined;
    for (let i = 0; i < threads.length; i++) {
      const { shape } = threadNodes[threads[i]];
      while (stamps.length <= shape) latest[stamps.push(0) - 1] = 0;
      if (stamps[shape] === stamp) {
        earlier ??= new Array<number>(threads.length).fill(-1);
        if (this.loses(threads, i, latest[shape], earlier)) continue;
        earlier[i] = latest[shape];
      }
      stamps[shape] = stamp;
      latest[shape] = i;
    }
    return earlier ? threads.filter((thread) => thread >= 0) : threads;
  }

  stateCovers(big: number, small: number): boolean {
    if (big === small || small === DEAD) return true;
    const { states, stateFlags, budget } = this.store;
    if (big === DEAD || stateFlags[small] & ~stateFlags[big] & Flag.Accepts) return false;
    if (!this.agree(states.head(big), states.head(small))) return false;
    const { cells, starts } = states;
    const from = starts[big] + 1;
    const to = starts[big + 1];
    let at = from;
    for (let i = starts[small] + 1; i < starts[small + 1]; i++) {
      const thread = cells[i];
      while (at < to && cells[at] < thread) at++;
      if (at < to && cells[at] === thread) continue;
      let rival = from;
      while (rival < to && !this.threadCovers(cells[rival], thread)) rival++;
      budget.spend(1 + ((rival - from) >> 1));
      if (rival === to) return false;
    }
    budget.spend(1 + ((at - from) >> 2));
    return true;
  }

  /** Whether a state has a thread, free of debt and notes, that covers a node. */
  stateCoversNode(state: number, node: Node): boolean {
    const { states, threadNodes, threadDebts, budget } = this.store;
    const { cells, starts } = states;
    budget.spend((starts[state + 1] - starts[state]) >> 1);
    for (let i = starts[state] + 1; i < starts[state + 1]; i++) {
      if (threadDebts[cells[i]] === NO_DEBT && this.nodeCovers(threadNodes[cells[i]], node)) return true;
    }
    return false;
  }

  /** Holds thread `i` against the chain of its rivals; strikes out, as -1, whichever are covered. */
  private loses(threads: number[], i: number, rival: number, earlier: readonly number[]): boolean {
    for (let tried = 0; rival >= 0 && tried < MAX_RIVALS; rival = earlier[rival], tried++) {
      if (threads[rival] < 0) continue;
      this.store.budget.spend(2);
      if (this.threadCovers(threads[rival], threads[i])) {
        threads[i] = -1;
        return true;
      }
      if (this.threadCovers(threads[i], threads[rival])) threads[rival] = -1;
    }
    return false;
  }

  private threadCovers(big: number, small: number): boolean {
    const { threadNodes, threadDebts, threadNotes, threadFlags } = this.store;
    const node = threadNodes[big];
    const absorbs = node.kind === 'done' && !(threadFlags[small] & Flag.Marks);
    if (!(absorbs || this.nodeCovers(node, threadNodes[small]))) return false;
    return threadNotes[big] === threadNotes[small] && this.implies(threadDebts[small], threadDebts[big]);
  }

  private nodeCovers(big: Node, small: Node): boolean {
    if (big.shape !== small.shape) return false;
    let steps = 0;
    for (; big !== small; big = big.next!, small = small.next!, steps++) {
      if (big.term === small.term) continue;
      const wide = big.term as RepeatTerm;
      const narrow = small.term as RepeatTerm;
      if (wide.min > narrow.min || wide.max < narrow.max) break;
    }
    this.store.budget.spend(steps >> 1);
    return big === small;
  }

  private implies(strong: number, weak: number): boolean {
    const { debts, debtFlags } = this.store;
    if (strong === weak) return true;
    if (strong === NO_DEBT || (debtFlags[strong] | debtFlags[weak]) & Flag.Marks) return false;
    if (weak === NO_DEBT) return true;
    const known = this.known.get(strong, weak, 0);
    this.store.budget.spend(2);
    if (known !== ABSENT) return known === 1;
    const implied =
      this.stateCovers(debts.head(strong), debts.head(weak)) &&
      debts.tail(weak).every((must) => debts.tail(strong).some((own) => this.stateCovers(must, own)));
    this.known.add(strong, weak, 0, Number(implied));
    return implied;
  }

  /** Whether two contexts have the same tracker for each lookbehind that both still follow. */
  private agree(a: number, b: number): boolean {
    if (a === b || a === NO_CONTEXT || b === NO_CONTEXT) return true;
    const others = this.store.contexts.tail(b);
    this.store.budget.spend(4 + others.length);
    return this.store.contexts.tail(a).every((tracker, i) => !tracker || !others[i] || tracker === others[i]);
  }
}
