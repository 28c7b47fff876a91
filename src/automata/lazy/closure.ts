/**
 * The ε-closure: follows the NFA as far as it goes without reading, and gathers debts and marks on the way.
 *
 * Order costs nothing new here: a lower rank is taken with the debt that the higher ones, followed by
 * the rest of their atomic group, do not match. That leaves exactly the path that backtracking finds:
 * in `(?>ab|a)`, the branch `a` is taken only where `ab` does not match.
 */
import type { Budget } from '../../budget.js';
import { type LookTerm, Trait } from '../../ir/term.js';
import { ABSENT, IntMap, ListTable, sortUnique } from '../tables.js';
import { FAILED } from './mark-sets.js';
import type { Nfa } from './nfa.js';
import type { Node } from './node.js';
import type { Predicates } from './predicates.js';
import type { States } from './states.js';
import { DEAD, NO_CONTEXT, NO_DEBT } from './store.js';

/** In place of a class, before the first character. */
export const START = -1;

/** What lookbehinds can see at a position. */
export interface Position {
  /** The class of the character before it, or `START`. */
  readonly after: number;
  readonly context: number;
}

interface Path {
  readonly node: Node;
  readonly debt: number;
  readonly marks: number;
  /** How many of the iterations under way, counted from the innermost, have read nothing yet. */
  readonly fresh: number;
}

export class Closure {
  private readonly results: (readonly number[])[] = [];
  private readonly known: IntMap;
  /** Numbers each pair of a peeked class and a context, to make one key of them. */
  private readonly views: ListTable;
  /** By node id: the index of its result, if that depends on nothing else. */
  private readonly simple: number[] = [];
  /** By node id: the walk that last reached it with no debt, marks or fresh iteration. */
  private readonly stamps: number[] = [];
  private walks = 0;

  constructor(
    private readonly nfa: Nfa,
    private readonly states: States,
    private readonly predicates: Predicates,
    private readonly budget: Budget,
  ) {
    this.known = new IntMap(budget);
    this.views = new ListTable(budget);
  }

  /** The threads that a node leads to. Only plain nodes, which have no marks, are asked with `fresh`. */
  of(node: Node, position: Position, marks: number, fresh: number): readonly number[] {
    const peek =
      node.traits & Trait.Peeks && position.after !== START ? this.predicates.peekOf[position.after] : 0;
    const context = this.states.restrict(position.context, node.lookbehinds);
    fresh = Math.min(fresh, node.checks);
    const detail = fresh > 0 ? -fresh : marks;
    const { simple } = this;
    const isSimple = peek === 0 && context === NO_CONTEXT && detail === 0;
    const key = context === NO_CONTEXT ? -peek : this.views.intern(peek, [context]) + 1;
    while (simple.length <= node.id) simple.push(ABSENT);
    const known = isSimple ? simple[node.id] : this.known.get(node.id, key, detail);
    if (known !== ABSENT) return this.results[known];

    const threads = this.walk({ node, debt: NO_DEBT, marks, fresh }, position);
    this.budget.allocate(80 + 12 * threads.length);
    const index = this.results.push(threads) - 1;
    if (isSimple) simple[node.id] = index;
    else this.known.add(node.id, key, detail, index);
    return threads;
  }

  /** The state that accepts what a node does from here. */
  stateOf(node: Node, position: Position, fresh = 0): number {
    return this.states.state(this.of(node, position, 0, fresh).slice(), position.context);
  }

  /** It always ends: every loop either reads or fails its `check`. Visits are noted only to save work. */
  private walk(first: Path, position: Position): number[] {
    const { stamps } = this;
    const stamp = ++this.walks;
    const threads: number[] = [];
    const paths = [first];
    let seen: Set<string> | undefined;
    for (let path; (path = paths.pop());) {
      const { node, debt, marks, fresh } = path;
      this.budget.spend(3);
      if (debt === FAILED || marks === FAILED) continue;
      if (node.predicate || !node.next) {
        const thread = this.states.thread(node, debt, marks);
        if (thread !== FAILED && !(node.term.kind === 'set' && node.term.set.isEmpty)) threads.push(thread);
        continue;
      }
      if (debt === NO_DEBT && marks === 0 && fresh === 0) {
        while (stamps.length <= node.id) stamps.push(0);
        if (stamps[node.id] === stamp) continue;
        stamps[node.id] = stamp;
      } else {
        const key = `${node.id},${debt},${marks},${fresh}`;
        this.budget.spend(20);
        if ((seen ??= new Set()).has(key)) continue;
        if (seen.add(key).size > 1000) this.budget.allocate(100);
      }
      this.follow(path, position, paths);
    }
    return sortUnique(threads);
  }

  private follow({ node, debt, marks, fresh }: Path, position: Position, paths: Path[]): void {
    const { states } = this;
    const { term } = node;
    let next = node.next;
    if (node.kind === 'enter') fresh++;
    else if (node.kind === 'check' && fresh > 0) {
      next = node.onEmpty;
      fresh--;
    } else if (term.kind === 'mark') marks = states.store.markSets.pass(marks, term.index);
    else if (term.kind === 'look') debt = states.both(debt, this.debtOf(term, position));
    else if (node.kind === 'term') {
      const ranks = this.nfa.ranksOf(node);
      for (let i = 0; i < ranks.length && debt !== FAILED; i++) {
        for (const branch of ranks[i]) paths.push({ node: branch, debt, marks, fresh });
        if (i + 1 < ranks.length) debt = states.both(debt, this.failureOf(ranks[i], position, fresh));
      }
      return;
    }
    if (next) paths.push({ node: next, debt, marks, fresh });
  }

  /** The debt that none of these branches leads to a match. */
  failureOf(branches: readonly Node[], position: Position, fresh: number): number {
    const threads = branches.flatMap((branch) => this.of(this.nfa.plainOf(branch), position, 0, fresh));
    return this.states.debt(this.states.state(threads, position.context), []);
  }

  /** What passing a lookaround with a plain body asks of the rest of the input. */
  debtOf(look: LookTerm, position: Position): number {
    const { body } = look;
    if (look.behind && body.kind === 'set') {
      const matches = position.after !== START && this.predicates.of(body).passes(position.after);
      return matches === look.negated ? FAILED : NO_DEBT;
    }
    const state = look.behind
      ? this.endingHere(look, position)
      : this.stateOf(this.nfa.node(body, this.nfa.done), position);
    return look.negated ? this.states.debt(state, []) : this.states.debt(DEAD, [state]);
  }

  /** The threads of a tracker that end at this position. They may still owe for lookaheads of their own. */
  private endingHere(look: LookTerm, { context }: Position): number {
    const { states, nfa } = this;
    const { store } = states;
    const tracker = store.contexts.tail(context)[states.lookbehinds.indexOf(look)];
    const threads = store.states.tail(tracker);
    this.budget.spend(states.lookbehinds.length + threads.length);
    const ended = threads
      .filter((thread) => store.threadNodes[thread] === nfa.here)
      .map((thread) => states.thread(nfa.done, store.threadDebts[thread], 0));
    return states.state(
      ended.filter((thread) => thread !== FAILED),
      NO_CONTEXT,
    );
  }
}
