/** Builds threads, debts and states in their simplest form. All operands stand at one position of one input. */
import type { Budget } from '../../budget.js';
import type { LookTerm } from '../../ir/term.js';
import { ABSENT, IntMap, sortUnique } from '../tables.js';
import { FAILED } from './mark-sets.js';
import type { Nfa } from './nfa.js';
import type { Node } from './node.js';
import { DEAD, EVERYTHING, Flag, FREE, NO_CONTEXT, NO_DEBT, Store } from './store.js';
import { Subsumption } from './subsumption.js';

const Operation = { Both: -1, Union: -2, Restrict: -3 } as const;

export class States {
  readonly store: Store;
  readonly subsumption: Subsumption;
  /** By node id: its thread with no debt and no marks. */
  private readonly bareThreads: number[] = [FREE];
  /** Other threads, and the results of operations, whose keys are negative. */
  private readonly known: IntMap;

  constructor(
    private readonly nfa: Nfa,
    /** The lookbehinds that have trackers, in the order of a context's slots. */
    readonly lookbehinds: readonly LookTerm[],
    private readonly pruning: boolean,
    private readonly budget: Budget,
  ) {
    this.store = new Store(nfa.done, budget);
    this.subsumption = new Subsumption(this.store, nfa.predicates);
    this.known = new IntMap(budget);
  }

  /** A thread with as little debt as it needs, or `FAILED` if the debt rules out all that it could match. */
  thread(node: Node, debt: number, marks: number): number {
    const { store, bareThreads } = this;
    if (debt === NO_DEBT && marks === 0) {
      while (bareThreads.length <= node.id) bareThreads.push(ABSENT);
      if (bareThreads[node.id] === ABSENT) bareThreads[node.id] = store.addThread(node, debt, marks);
      return bareThreads[node.id];
    }
    this.budget.spend(2);
    const known = this.known.get(node.id, debt, marks);
    if (known !== ABSENT) return known;
    const owed = this.pruning && debt !== NO_DEBT ? this.stillOwed(node, debt) : debt;
    if (owed === debt) return this.known.add(node.id, debt, marks, store.addThread(node, debt, marks));
    return this.known.add(node.id, debt, marks, owed === FAILED ? FAILED : this.thread(node, owed, marks));
  }

  /**
   * What a debt still asks of the inputs that a node accepts. In `(?!a{1,5})a{1,3}` it rules them all out.
   * Often the node's next character settles it: `(?=\w)a` and `(?!\d)a` owe nothing, and `(?=\d)a` fails.
   */
  private stillOwed(node: Node, debt: number): number {
    const { subsumption } = this;
    const { debts, stateFlags } = this.store;
    const mustNot = debts.head(debt);
    const musts = debts.tail(debt);
    if (subsumption.coversHead(mustNot, node)) return FAILED;
    if (mustNot !== DEAD && subsumption.stateCoversNode(mustNot, this.nfa.plainOf(node))) return FAILED;
    if (musts.some((must) => subsumption.excludes(must, node))) return FAILED;
    // A state with marks to show stays, though it is sure to accept.
    const open = musts.filter((must) => stateFlags[must] & Flag.Marks || !subsumption.coversHead(must, node));
    const forbidden = subsumption.excludes(mustNot, node) ? DEAD : mustNot;
    return forbidden === mustNot && open.length === musts.length ? debt : this.debt(forbidden, open);
  }

  /** A debt, or `FAILED` if it cannot be met, as where `(?=ab)(?!ab)` asks both of one state. It takes over `musts`. */
  debt(mustNot: number, musts: number[]): number {
    sortUnique(musts);
    this.budget.spend(4 + musts.length);
    if (mustNot === EVERYTHING || musts[0] === DEAD || musts.includes(mustNot)) return FAILED;
    if (musts[0] === EVERYTHING) musts.shift();
    return this.store.debt(mustNot, musts);
  }

  /** The debt of owing both. Either may be `FAILED`. */
  both(a: number, b: number): number {
    if (a === NO_DEBT || a === b || b === FAILED) return b;
    if (b === NO_DEBT || a === FAILED) return a;
    this.budget.spend(2);
    const known = this.known.get(Operation.Both, a, b);
    if (known !== ABSENT) return known;
    const { debts } = this.store;
    const debt = this.debt(this.union(debts.head(a), debts.head(b)), debts.tail(a).concat(debts.tail(b)));
    return this.known.add(Operation.Both, a, b, debt);
  }

  /**
   * A state. It takes over `threads`, and keeps of `context` only what they can reach: past the lookbehind of
   * `(?<=ab)c+`, no thread will ask its tracker again, so states that differ only there are one.
   */
  state(threads: number[], context: number): number {
    if (threads.length === 0) return DEAD;
    this.budget.spend(4 + 2 * threads.length);
    if (sortUnique(threads).length > 1 && this.pruning) threads = this.subsumption.prune(threads);
    if (context !== NO_CONTEXT) {
      let reachable = 0;
      for (const thread of threads) reachable |= this.store.threadNodes[thread].lookbehinds;
      context = this.restrict(context, reachable);
    }
    return this.store.state(context, threads);
  }

  union(a: number, b: number): number {
    if (a === DEAD || a === b) return b;
    if (b === DEAD) return a;
    const known = this.known.get(Operation.Union, a, b);
    if (known !== ABSENT) return known;
    const { states, contexts } = this.store;
    let context = states.head(a) || states.head(b);
    if (states.head(b) !== NO_CONTEXT && states.head(b) !== context) {
      const others = contexts.tail(states.head(b));
      context = this.context(contexts.tail(context).map((tracker, i) => tracker || others[i]));
    }
    return this.known.add(Operation.Union, a, b, this.state(states.tail(a).concat(states.tail(b)), context));
  }

  /** One state for each thread of a state. */
  singletons(state: number): number[] {
    const { states } = this.store;
    const threads = states.tail(state);
    return threads.length === 1 ? [state] : threads.map((thread) => this.state([thread], states.head(state)));
  }

  context(trackers: readonly number[]): number {
    this.budget.spend(4 + trackers.length);
    return trackers.some((tracker) => tracker !== DEAD)
      ? this.store.contexts.intern(0, trackers)
      : NO_CONTEXT;
  }

  /** A context with only the trackers that a term or node with these `lookbehinds` bits can reach. */
  restrict(context: number, reachable: number): number {
    if (reachable === 0 || context === NO_CONTEXT) return NO_CONTEXT;
    const known = this.known.get(Operation.Restrict, context, reachable);
    if (known !== ABSENT) return known;
    const needed = (look: LookTerm): boolean => (look.lookbehinds & ~reachable) === 0;
    const trackers = this.store.contexts
      .tail(context)
      .map((tracker, i) => (needed(this.lookbehinds[i]) ? tracker : DEAD));
    return this.known.add(Operation.Restrict, context, reachable, this.context(trackers));
  }
}
