/**
 * The paths that a backtracking engine walks. It takes a branch only once those that it prefers have failed, which
 * is a thread's debt. So a path is walked on just those inputs whose rest pays what it owes.
 */
import { type Position, START } from '../automata/lazy/closure.js';
import type { Dfa } from '../automata/lazy/dfa.js';
import { FAILED } from '../automata/lazy/mark-sets.js';
import type { Node } from '../automata/lazy/node.js';
import { NO_CONTEXT, NO_DEBT } from '../automata/lazy/store.js';
import { type LookTerm, type Term, Trait } from '../ir/term.js';
import type { Debts } from './debts.js';
import { type Edge, NO_REPEAT } from './graph.js';
import type { WrittenTerms } from '../ir/written-terms.js';

/** Where paths stand between two characters. */
export interface Place extends Position {
  readonly node: Node;
  readonly debt: number;
}

/** The paths that lead, without reading, to a node that reads or to a lookbehind with a loop. */
interface Arrival {
  readonly node: Node;
  readonly debt: number;
  count: number;
  repeat: number;
}

/** Which paths are wanted, and which of their debts. To leave out a debt only adds paths. */
export interface Scope {
  /** Whether the branches of a node are taken in order. */
  readonly ordered: (node: Node) => boolean;
  /** Whether lookarounds over more than one character count. */
  readonly looksFar: boolean;
  /** Whether the paths through a node are wanted. */
  readonly follows: (node: Node) => boolean;
}

export class Paths {
  private readonly arrivals = new Map<string, readonly Arrival[]>();
  private readonly bits: readonly bigint[];

  constructor(
    private readonly terms: WrittenTerms,
    private readonly dfa: Dfa,
    private readonly debts: Debts,
    private readonly scope: Scope,
  ) {
    this.bits = dfa.alphabet.samples.map((_, cls) => 1n << BigInt(cls));
  }

  /** Where a search begins. */
  start(search: Term): Place {
    const { nfa } = this.dfa.frame;
    return { ...this.origin, node: nfa.node(this.terms.atomic(search), nfa.done), debt: NO_DEBT };
  }

  /** The node that seeks the first match of a lookaround's body. No search succeeds by going on from there. */
  nodeOf(body: Term): Node {
    const { nfa } = this.dfa.frame;
    return nfa.node(this.terms.atomic(body), nfa.node(this.terms.nothing, nfa.done));
  }

  get origin(): Position {
    return this.scope.looksFar ? this.dfa.origin : { after: START, context: NO_CONTEXT };
  }

  next({ context }: Position, cls: number): Position {
    return { after: cls, context: this.dfa.stepContext(context, cls) };
  }

  /** Equal for places that have the same future. */
  readonly keyOf = (place: Place): string => `${place.debt},${this.viewOf(place.node, place)}`;

  /** By any class, or by `only` one. A place whose debt cannot be paid is never reached. */
  edgesFrom(place: Place, idOf: (place: Place) => number, only?: number): Edge[] {
    const { dfa, debts, bits } = this;
    const edges: Edge[] = [];
    for (const { node, debt: added, count, repeat } of this.arrivalsAt(place.node, place, 0)) {
      const { predicate, next } = node;
      if (!predicate || !this.scope.follows(next!)) continue;
      const owed = dfa.states.both(place.debt, added);
      if (owed === FAILED) continue;
      const targets = new Map<string, { place: Place; classes: bigint }>();
      const first = only ?? Math.max(0, predicate.only);
      const last = only ?? (predicate.only < 0 ? bits.length - 1 : first);
      for (let cls = first; cls <= last; cls++) {
        if (!predicate.passes(cls)) continue;
        dfa.budget.spend(8);
        const debt = dfa.stepDebt(owed, cls);
        if (debt === FAILED || !debts.canBePaid(debt)) continue;
        const target = { node: next!, debt, after: cls, context: dfa.stepContext(place.context, cls) };
        const key = this.keyOf(target);
        const known = targets.get(key);
        if (known) known.classes |= bits[cls];
        else targets.set(key, { place: target, classes: bits[cls] });
      }
      for (const { place: target, classes } of targets.values())
        edges.push({ to: idOf(target), classes, count, repeat });
    }
    return edges;
  }

  /** The debts with which the paths at a place come to a lookbehind. */
  visitsFrom(place: Place, lookbehind: Term): number[] {
    return this.arrivalsAt(place.node, place, 0)
      .filter(({ node }) => node.term === lookbehind)
      .map(({ debt }) => this.dfa.states.both(place.debt, debt))
      .filter((debt) => debt !== FAILED);
  }

  private viewOf(node: Node, { after, context }: Position): string {
    if (!(node.traits & Trait.Peeks) && !node.lookbehinds) return String(node.id);
    return `${node.id},${after === START ? 0 : this.dfa.frame.predicates.peekOf[after]},${context}`;
  }

  /** As the closure of the lazy DFA, but it counts the paths that it merges. `fresh` is as there. */
  private arrivalsAt(node: Node, position: Position, fresh: number): readonly Arrival[] {
    if (!node.next || !this.scope.follows(node)) return [];
    if (node.predicate) return [{ node, debt: NO_DEBT, count: 1, repeat: NO_REPEAT }];
    const key = `${fresh},${this.viewOf(node, position)}`;
    let found = this.arrivals.get(key);
    if (!found) {
      this.arrivals.set(key, (found = this.follow(node, position, fresh)));
      this.dfa.budget.allocate(150 + 70 * found.length);
    }
    return found;
  }

  private follow(node: Node, position: Position, fresh: number): readonly Arrival[] {
    const { dfa, terms } = this;
    const { term, next } = node;
    if (node.kind === 'enter') return this.arrivalsAt(next!, position, fresh + 1);
    if (node.kind === 'check' && fresh > 0) {
      return node.onEmpty ? this.arrivalsAt(node.onEmpty, position, fresh - 1) : [];
    }
    if (node.kind !== 'term') return this.arrivalsAt(next!, position, fresh);

    const merged = new Map<string, Arrival>();
    const add = (arrivals: readonly Arrival[], owed: number, iterated = NO_REPEAT): void => {
      dfa.budget.spend(5 + 10 * arrivals.length);
      for (const { node, debt: added, count, repeat } of arrivals) {
        const debt = dfa.states.both(owed, added);
        if (debt === FAILED) continue;
        const key = `${node.id},${debt}`;
        const arrival = merged.get(key) ?? { node, debt, count: 0, repeat };
        arrival.count += count;
        arrival.repeat = Math.max(arrival.repeat, repeat, iterated);
        merged.set(key, arrival);
      }
    };
    if (term.kind === 'look') {
      // The paths through a body are walked at each visit, and end there.
      if (term.behind)
        add(terms.hasLoop(term) ? [{ node, debt: NO_DEBT, count: 1, repeat: NO_REPEAT }] : [], NO_DEBT);
      else if (terms.repeatsIn(term).length > 0)
        add(this.arrivalsAt(this.nodeOf(term.body), position, 0), NO_DEBT);
      const debt = this.debtOf(term, position);
      if (debt !== FAILED) add(this.arrivalsAt(next!, position, fresh), debt);
      return [...merged.values()];
    }
    const iterated = term.kind === 'repeat' ? terms.offsets.get(term.body) : undefined;
    const ranks = dfa.frame.nfa.ranksOf(node);
    const reached = ranks.map((rank) => rank.map((branch) => this.arrivalsAt(branch, position, fresh)));
    const last = reached.findLastIndex((rank) => rank.some((arrivals) => arrivals.length > 0));
    for (let i = 0, debt = NO_DEBT; i <= last && debt !== FAILED; i++) {
      ranks[i].forEach((branch, j) => add(reached[i][j], debt, branch === next ? undefined : iterated));
      if (i < last && this.scope.ordered(node))
        debt = dfa.states.both(debt, dfa.closure.failureOf(ranks[i], position, fresh));
    }
    return [...merged.values()];
  }

  private debtOf(look: LookTerm, position: Position): number {
    const condition = this.terms.plain(look);
    if (condition.kind !== 'look') return condition === this.terms.nothing ? FAILED : NO_DEBT;
    const counts = this.scope.looksFar || condition.body.kind === 'set';
    return counts ? this.dfa.closure.debtOf(condition, position) : NO_DEBT;
  }
}
