/**
 * Takes apart the states that are to accept, so that a search follows them one thread at a time. A state accepts
 * what any of its threads does, so the pieces accept just what the whole did, however far this is taken.
 */
import type { Dfa } from '../lazy/dfa.js';
import { FAILED } from '../lazy/mark-sets.js';

/** Once there are this many tuples, the other states wait for a later step. */
const MAX_TUPLES = 256;

export class ThreadSplitter {
  /** The states of lookaheads that are left whole. */
  private readonly whole = new Set<number>();

  /** Only tests turn off `patient`, so that small lookaheads are split too. */
  constructor(
    private readonly dfa: Dfa,
    private readonly patient = true,
  ) {}

  /** Tuples of states. An input is accepted by all of `insides` exactly if it is by all of some tuple. */
  split(insides: readonly number[]): number[][] {
    let tuples = this.piecesOf(insides[0]).map((piece) => [piece]);
    for (let i = 1; i < insides.length; i++) {
      const pieces = tuples.length < MAX_TUPLES ? this.piecesOf(insides[i]) : [insides[i]];
      const longer: number[][] = [];
      for (const tuple of tuples) {
        this.dfa.budget.spend(pieces.length * i);
        for (const piece of pieces)
          if (tuple.every((other) => this.canReadAlike(piece, other))) longer.push([...tuple, piece]);
      }
      tuples = longer;
    }
    return tuples;
  }

  private piecesOf(state: number): number[] {
    const pieces: number[] = [];
    for (const singleton of this.dfa.states.singletons(state)) {
      const must = this.mustToSplit(singleton);
      if (must === undefined) pieces.push(singleton);
      else this.splitDebt(singleton, must, pieces);
    }
    return pieces;
  }

  /**
   * To owe that a state accepts is to owe that one of its threads does. So `(?=.*a.{20}b).*c.{20}d` is searched
   * as a product of two NFAs, in which the lookahead picks its `a` and forgets all the others.
   */
  private splitDebt(singleton: number, must: number, pieces: number[]): void {
    const { states, store } = this.dfa;
    const [thread] = store.states.tail(singleton);
    const debt = store.threadDebts[thread];
    const others = store.debts.tail(debt).filter((other) => other !== must);
    for (const piece of states.singletons(must)) {
      const owed = states.debt(store.debts.head(debt), [...others, piece]);
      if (owed === FAILED) continue;
      const part = states.thread(store.threadNodes[thread], owed, store.threadMarks[thread]);
      if (part !== FAILED) pieces.push(states.state([part], store.states.head(singleton)));
    }
  }

  /**
   * The largest state that a thread needs to accept. Until such states outnumber the NFA's nodes there is none,
   * since they are then the smaller automaton: `(?:.*a){100}` has 101 states and twice as many threads.
   */
  private mustToSplit(singleton: number): number | undefined {
    const { whole } = this;
    const { states, debts, threadDebts } = this.dfa.store;
    const debt = threadDebts[states.cells[states.starts[singleton] + 1]];
    let largest: number | undefined;
    let most = 1;
    for (let i = debts.starts[debt] + 1; i < debts.starts[debt + 1]; i++) {
      const must = debts.cells[i];
      const size = states.starts[must + 1] - states.starts[must] - 1;
      if (size <= most || whole.has(must)) continue;
      if (this.patient && whole.size < this.dfa.frame.nfa.size) whole.add(must);
      else [largest, most] = [must, size];
    }
    return largest;
  }

  /** False if each state is one thread that must read on, and no character suits both, as with `ab` and `cd`. */
  private canReadAlike(a: number, b: number): boolean {
    const { states, threadNodes } = this.dfa.store;
    const { cells, starts } = states;
    if (starts[a + 1] - starts[a] > 2 || starts[b + 1] - starts[b] > 2) return true;
    const first = threadNodes[cells[starts[a] + 1]].predicate;
    const second = threadNodes[cells[starts[b] + 1]].predicate;
    return !first || !second || this.dfa.frame.predicates.intersect(first, second);
  }
}
