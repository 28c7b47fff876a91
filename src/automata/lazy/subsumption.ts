/**
 * Subsumption: a cheap test that one thread or state accepts all that another does, or *covers* it.
 * `true` is a proof, and `false` means only that none was found.
 *
 * A state accepts what any of its threads does, so a covered thread can go. In `a.{0,9}b`, after `aa`, the
 * thread at `.{0,9}b` covers the one at `.{0,8}b`. That turns the exponential number of states of a counted
 * gap into one linear in its bound.
 */
import type { RepeatTerm } from '../../ir/term.js';
import { ABSENT, IntMap } from '../tables.js';
import type { Node } from './node.js';
import type { Predicates } from './predicates.js';
import { DEAD, Flag, FREE, NO_CONTEXT, NO_DEBT, type Store } from './store.js';

/** A thread is held against no more than this many of its shape, so that pruning stays linear. */
const MAX_COMPARED = 12;
const MIN_REMEMBERED = 8;

export class Subsumption {
  private readonly known: IntMap;
  /** By shape: the call of `prune` that last saw it, and the index there of its latest thread. */
  private readonly stamps: number[] = [];
  private readonly latest: number[] = [];
  private stamp = 0;

  constructor(
    private readonly store: Store,
    private readonly predicates: Predicates,
  ) {
    this.known = new IntMap(store.budget);
  }

  /** Drops threads that another one covers. The list is ascending, and stays so. */
  prune(threads: number[]): number[] {
    const { threadNodes, threadFlags } = this.store;
    // After `a` in `a|ab`, any input is accepted. Only a thread with marks still to show adds to that.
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
      let peer = from;
      while (peer < to && !this.threadCovers(cells[peer], thread)) peer++;
      budget.spend(1 + ((peer - from) >> 1));
      if (peer === to) return false;
    }
    budget.spend(1 + ((at - from) >> 2));
    return true;
  }

  /** Whether a state has a thread, free of debt and marks, that covers a node. */
  stateCoversNode(state: number, node: Node): boolean {
    const { states, threadNodes, threadDebts, budget } = this.store;
    const { cells, starts } = states;
    budget.spend((starts[state + 1] - starts[state]) >> 1);
    for (let i = starts[state] + 1; i < starts[state + 1]; i++) {
      if (threadDebts[cells[i]] === NO_DEBT && this.nodeCovers(threadNodes[cells[i]], node)) return true;
    }
    return false;
  }

  /** Whether a state accepts every input that begins with a character which the node reads, as `\w` does for `ab`. */
  coversHead(state: number, { predicate }: Node): boolean {
    const { states, threadNodes, threadDebts } = this.store;
    const { cells, starts } = states;
    if (!predicate) return false;
    for (let i = starts[state] + 1; i < starts[state + 1]; i++) {
      const node = threadNodes[cells[i]];
      const isLast = node.next?.kind === 'done' && threadDebts[cells[i]] === NO_DEBT;
      if (isLast && this.predicates.contains(node.predicate!, predicate)) return true;
    }
    return false;
  }

  /** Whether a state accepts no input that begins with a character which the node reads, as `\d+` for `ab`. */
  excludes(state: number, { predicate }: Node): boolean {
    const { states, threadNodes, budget } = this.store;
    const { cells, starts } = states;
    if (!predicate) return false;
    budget.spend((starts[state + 1] - starts[state]) >> 1);
    for (let i = starts[state] + 1; i < starts[state + 1]; i++) {
      const other = threadNodes[cells[i]].predicate;
      if (!other || this.predicates.intersect(other, predicate)) return false;
    }
    return true;
  }

  /** Holds thread `i` against the chain of its peers; strikes out, as -1, whichever are covered. */
  private loses(threads: number[], i: number, peer: number, earlier: readonly number[]): boolean {
    for (let tried = 0; peer >= 0 && tried < MAX_COMPARED; peer = earlier[peer], tried++) {
      if (threads[peer] < 0) continue;
      this.store.budget.spend(2);
      if (this.threadCovers(threads[peer], threads[i])) {
        threads[i] = -1;
        return true;
      }
      if (this.threadCovers(threads[i], threads[peer])) threads[peer] = -1;
    }
    return false;
  }

  /** It must match as much, with the same marks, and owe no more: `b` covers `(?!bc)b`. A finished match covers any other. */
  private threadCovers(big: number, small: number): boolean {
    const { threadNodes, threadDebts, threadMarks, threadFlags } = this.store;
    const node = threadNodes[big];
    const absorbs = node.kind === 'done' && !(threadFlags[small] & Flag.Marks);
    if (!(absorbs || this.nodeCovers(node, threadNodes[small]))) return false;
    return threadMarks[big] === threadMarks[small] && this.implies(threadDebts[small], threadDebts[big]);
  }

  /** The same terms in turn, but for counts that are as wide or wider: `x{1,9}y` covers `x{2,5}y`. */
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

  /** Whoever meets `strong` meets `weak`: it forbids as much and asks as much. `(?!a{1,9})` implies `(?!a{2,5})`. */
  private implies(strong: number, weak: number): boolean {
    const { debts, debtFlags } = this.store;
    if (strong === weak) return true;
    if (strong === NO_DEBT || (debtFlags[strong] | debtFlags[weak]) & Flag.Marks) return false;
    if (weak === NO_DEBT) return true;
    const known = this.known.get(strong, weak, 0);
    this.store.budget.spend(2);
    if (known !== ABSENT) return known === 1;
    const implied =
      this.innerCovers(debts.head(strong), debts.head(weak)) &&
      debts.tail(weak).every((must) => debts.tail(strong).some((own) => this.innerCovers(must, own)));
    this.known.add(strong, weak, 0, Number(implied));
    return implied;
  }

  /** `stateCovers`, remembered for large states, since many debts share each. */
  private innerCovers(big: number, small: number): boolean {
    const { starts } = this.store.states;
    if (big === small || starts[small + 1] - starts[small] < MIN_REMEMBERED)
      return this.stateCovers(big, small);
    this.store.budget.spend(2);
    const known = this.known.get(big, small, 1);
    return (
      (known !== ABSENT ? known : this.known.add(big, small, 1, Number(this.stateCovers(big, small)))) === 1
    );
  }

  /** Whether two contexts have the same tracker for each lookbehind that both still follow. */
  private agree(a: number, b: number): boolean {
    if (a === b || a === NO_CONTEXT || b === NO_CONTEXT) return true;
    const others = this.store.contexts.tail(b);
    this.store.budget.spend(4 + others.length);
    return this.store.contexts.tail(a).every((tracker, i) => !tracker || !others[i] || tracker === others[i]);
  }
}
