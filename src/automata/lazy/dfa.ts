/**
 * The lazy DFA: makes states and transitions when a search first asks for them.
 *
 * Its symbols are alphabet classes, never characters. States are never evicted, because searches hold
 * their ids. A state that `hasMarks` must be split by `markings` before it is stepped or asked to accept.
 */
import type { Budget } from '../../budget.js';
import { Alphabet } from '../../charset/alphabet.js';
import { ALL, type CharSet, type Unit } from '../../charset/char-set.js';
import { forEachTerm, hasTrait, type LookTerm, type SetTerm, type Term, Trait } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { ABSENT, IntMap, sortUnique } from '../tables.js';
import { Closure, type Position, START } from './closure.js';
import { FAILED } from './mark-sets.js';
import { type Markings, Splitter } from './markings.js';
import { Nfa } from './nfa.js';
import { type Predicate, Predicates } from './predicates.js';
import { States } from './states.js';
import { DEAD, EVERYTHING, Flag, NO_CONTEXT, NO_DEBT, type Store } from './store.js';

/** What outlasts the states: all that follows from the terms alone. */
interface Frame {
  readonly terms: Terms;
  readonly alphabet: Alphabet;
  readonly predicates: Predicates;
  readonly nfa: Nfa;
  /** Inner ones first. */
  readonly lookbehinds: readonly LookTerm[];
  readonly pruning: boolean;
}

const Stepped = { State: 0, Debt: 1, Context: 2 } as const;
/** Threads that lead to the same ones are merged at this size, before their copies fill memory. */
const MAX_UNSORTED = 1 << 20;

export class Dfa {
  readonly alphabet: Alphabet;
  readonly budget: Budget;
  readonly states: States;
  readonly store: Store;
  readonly closure: Closure;
  private readonly splitter: Splitter;
  private readonly transitions: IntMap;
  /** The predicates of the states that are debts or trackers, which many states share. */
  private readonly innerPredicates = new Map<number, Predicate[]>();
  private startPosition: Position | undefined;

  /** A DFA for these terms, and any others made of their sets and lookbehinds. Only tests turn off `pruning`. */
  static for(terms: Terms, unit: Unit, roots: readonly Term[], pruning = true): Dfa {
    const sets: CharSet[] = [];
    const peeked: SetTerm[] = [];
    const lookbehinds = new Set<LookTerm>();
    forEachTerm(roots, (term) => {
      if (term.kind === 'set') sets.push(term.set);
      if (term.kind !== 'look' || !term.behind || hasTrait(term, Trait.Marked)) return;
      if (term.body.kind === 'set') peeked.push(term.body);
      else lookbehinds.add(term);
    });
    const alphabet = new Alphabet(sets, unit, terms.budget);
    const predicates = new Predicates(alphabet, peeked, terms.budget);
    return new Dfa({
      terms,
      alphabet,
      predicates,
      nfa: new Nfa(terms, predicates, terms.set(ALL[unit])),
      lookbehinds: [...lookbehinds],
      pruning,
    });
  }

  /** Given the `frame` of another DFA, it makes that DFA anew, with no states yet. */
  constructor(readonly frame: Frame) {
    this.alphabet = frame.alphabet;
    this.budget = frame.terms.budget;
    this.states = new States(frame.nfa, frame.lookbehinds, frame.pruning, this.budget);
    this.store = this.states.store;
    this.closure = new Closure(frame.nfa, this.states, frame.predicates, this.budget);
    this.splitter = new Splitter(this.states);
    this.transitions = new IntMap(this.budget);
  }

  /** The state that matches a term from the start of the input, and accepts whatever follows it. */
  start(term: Term): number {
    const { nfa } = this.frame;
    return this.closure.stateOf(nfa.node(term, nfa.done), this.origin);
  }

  /** The position before the first character. */
  get origin(): Position {
    return (this.startPosition ??= this.startTrackers());
  }

  accepts(state: number): boolean {
    return (this.store.stateFlags[state] & Flag.Accepts) !== 0;
  }

  hasMarks(state: number): boolean {
    return (this.store.stateFlags[state] & Flag.Pending) !== 0;
  }

  markings(state: number): Markings {
    return this.splitter.split(state);
  }

  /** Ascending classes that stand for all: from these states, any other leads where an earlier one of them does. */
  moves(...states: number[]): number[] {
    const predicates: Predicate[] = [];
    for (const state of states) this.collectPredicates(state, predicates);
    return this.frame.predicates.representatives(predicates);
  }

  /** Every class, in ascending blocks: from this state, all of a block lead to one state. */
  blocks(state: number): (readonly number[])[] {
    const predicates: Predicate[] = [];
    this.collectPredicates(state, predicates);
    return this.frame.predicates.blocks(predicates);
  }

  step(state: number, cls: number): number {
    if (state <= EVERYTHING) return state;
    this.budget.spend(2);
    const known = this.transitions.get(state, cls, Stepped.State);
    return known !== ABSENT
      ? known
      : this.transitions.add(state, cls, Stepped.State, this.stepOnce(state, cls));
  }

  /** As `step`, for a transition that is unlikely to be asked for again. */
  stepOnce(state: number, cls: number): number {
    if (state <= EVERYTHING) return state;
    const { states, store } = this;
    const { threadNodes, threadDebts, threadMarks } = store;
    // Stepping a debt can move the table's cells, but the old array still holds this state.
    const { cells, starts } = store.states;
    const end = starts[state + 1];
    const threads: number[] = [];
    let position: Position | undefined;
    this.budget.spend(1 + ((end - starts[state]) >> 1));
    for (let i = starts[state] + 1; i < end; i++) {
      const thread = cells[i];
      const node = threadNodes[thread];
      if (node.predicate ? !node.predicate.passes(cls) : node.kind !== 'done') continue;
      const debt = this.stepDebt(threadDebts[thread], cls);
      if (debt === FAILED) continue;
      position ??= { after: cls, context: this.stepContext(cells[starts[state]], cls) };
      const reached = this.closure.of(node.next ?? node, position, threadMarks[thread], 0);
      this.budget.spend(1 + reached.length);
      for (let j = 0; j < reached.length; j++) {
        let next = reached[j];
        if (debt !== NO_DEBT) {
          const owed = states.both(debt, threadDebts[next]);
          next = owed === FAILED ? FAILED : states.thread(threadNodes[next], owed, threadMarks[next]);
        }
        if (next !== FAILED) threads.push(next);
      }
      if (threads.length > MAX_UNSORTED) this.budget.spend(sortUnique(threads).length);
    }
    return position ? states.state(threads, position.context) : DEAD;
  }

  stepDebt(debt: number, cls: number): number {
    if (debt === NO_DEBT) return debt;
    this.budget.spend(2);
    const known = this.transitions.get(debt, cls, Stepped.Debt);
    if (known !== ABSENT) return known;
    const { debts } = this.store;
    const musts = debts.tail(debt).map((must) => this.step(must, cls));
    return this.transitions.add(
      debt,
      cls,
      Stepped.Debt,
      this.states.debt(this.step(debts.head(debt), cls), musts),
    );
  }

  stepContext(context: number, cls: number): number {
    if (context === NO_CONTEXT) return context;
    const known = this.transitions.get(context, cls, Stepped.Context);
    if (known !== ABSENT) return known;
    const trackers = this.store.contexts.tail(context).map((tracker) => this.step(tracker, cls));
    return this.transitions.add(context, cls, Stepped.Context, this.states.context(trackers));
  }

  private startTrackers(): Position {
    const { terms, nfa, lookbehinds } = this.frame;
    const trackers = lookbehinds.map(() => DEAD);
    lookbehinds.forEach(({ body }, i) => {
      const skip = terms.repeat(terms.set(ALL[this.alphabet.unit]), 0, Infinity, 'any');
      const position = { after: START, context: this.states.context(trackers) };
      trackers[i] = this.closure.stateOf(nfa.node(skip, nfa.node(body, nfa.here)), position);
    });
    return { after: START, context: this.states.context(trackers) };
  }

  private collectPredicates(state: number, predicates: Predicate[]): void {
    const { states, debts, contexts, threadNodes, threadDebts } = this.store;
    let lastDebt = NO_DEBT;
    for (let i = states.starts[state] + 1; i < states.starts[state + 1]; i++) {
      const { predicate } = threadNodes[states.cells[i]];
      if (predicate) predicates.push(predicate);
      const debt = threadDebts[states.cells[i]];
      if (debt === NO_DEBT || debt === lastDebt) continue;
      lastDebt = debt;
      for (let j = debts.starts[debt]; j < debts.starts[debt + 1]; j++)
        this.collectInner(debts.cells[j], predicates);
    }
    const context = states.head(state);
    if (context !== NO_CONTEXT)
      for (const tracker of contexts.tail(context)) this.collectInner(tracker, predicates);
  }

  private collectInner(state: number, predicates: Predicate[]): void {
    if (state === DEAD) return;
    let inner = this.innerPredicates.get(state);
    if (!inner) {
      this.collectPredicates(state, (inner = []));
      this.innerPredicates.set(state, this.frame.predicates.distinct(inner));
      this.budget.allocate(100 + 12 * inner.length);
    }
    this.budget.spend(2 + inner.length);
    for (const predicate of inner) predicates.push(predicate);
  }
}
