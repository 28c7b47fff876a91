/**
 * The steps that JavaScript takes in a lookbehind with a loop, which it matches backwards. The paths of its body
 * are those of the mirrored body on the reversed input. Reversed again, they run in step with the path that visits
 * the lookbehind, and each accepting run of that product is one step. A lookahead in the body is the same in turn.
 */
import type { Budget } from '../budget.js';
import type { Position } from '../automata/lazy/closure.js';
import { NO_DEBT } from '../automata/lazy/store.js';
import type { LookTerm, Term } from '../ir/term.js';
import type { Debts } from './debts.js';
import { componentsOf, type Edge, Explorer, type Graph, NO_REPEAT, reaching } from './graph.js';
import type { Paths, Place } from './paths.js';
import type { WrittenTerms } from '../ir/written-terms.js';

/** An NFA over whole inputs, with a run for each step. It starts at state 0. */
export interface Runs<E extends Edge = Edge> {
  readonly graph: Graph<E>;
  readonly accepts: (state: number) => boolean;
}

/** An edge with no classes reads nothing. A run has one that `begins` its path, and may have one that `visits`. */
interface Move extends Edge {
  readonly event?: 'begins' | 'visits';
}

/** A run comes to where its path begins, follows the path for a while, and then pays what that owes. */
type Stage = { readonly before: Position } | { readonly place: Place } | { readonly debt: number };

const silent = (to: number, event?: Move['event']): Move => ({
  to,
  classes: 0n,
  count: 1,
  repeat: NO_REPEAT,
  event,
});

/** The lookbehinds with a loop that matching a term forwards can come to. */
export function lookbehindsIn(terms: WrittenTerms, term: Term): LookTerm[] {
  if (!terms.hasLoop(term)) return [];
  if (term.kind === 'look' && term.behind) return [term];
  return [...new Set(term.items.flatMap((item) => lookbehindsIn(terms, item)))];
}

export class Lookbehinds {
  private readonly budget: Budget;

  constructor(
    private readonly terms: WrittenTerms,
    private readonly paths: Paths,
    private readonly debts: Debts,
    private readonly classCount: number,
  ) {
    this.budget = terms.budget;
  }

  /** Between them, these have the steps in all the lookbehinds of a term, begun at index 0 or at each. Each state is on an accepting run. */
  stepsIn(term: Term, anywhere: boolean): Runs[] {
    return this.stepsBehind(term, anywhere).map((runs) => this.trimmed(runs));
  }

  private stepsBehind(term: Term, anywhere: boolean): Runs<Move>[] {
    return lookbehindsIn(this.terms, term).flatMap((lookbehind) => {
      const visits = this.runsOf(term, anywhere, lookbehind);
      const body = this.terms.mirrored(lookbehind.body);
      const steps = [this.runsOf(body, true), ...this.stepsBehind(body, true)];
      return steps.map((inner) => this.joined(visits, reversed(inner)));
    });
  }

  /** A run for each path of a term that comes to the lookbehind, or with none for each path at all. */
  private runsOf(term: Term, anywhere: boolean, lookbehind?: Term): Runs<Move> {
    const { paths, debts } = this;
    const node = paths.nodeOf(term);
    const begin = (position: Position): Place => ({ ...position, node, debt: NO_DEBT });
    const stages = new Explorer<Stage>(this.budget, (stage) =>
      'debt' in stage
        ? stage.debt
        : 'place' in stage
          ? paths.keyOf(stage.place)
          : `<${paths.keyOf(begin(stage.before))}`,
    );
    stages.id({ before: paths.origin });
    const graph = stages.explore((stage): Move[] => {
      if ('debt' in stage)
        return debts.edgesFrom(stage.debt).map((edge) => ({ ...edge, to: stages.id({ debt: edge.to }) }));
      if ('before' in stage) {
        const classesByTarget = new Map<number, bigint>();
        for (let cls = 0; anywhere && cls < this.classCount; cls++) {
          const to = stages.id({ before: paths.next(stage.before, cls) });
          classesByTarget.set(to, (classesByTarget.get(to) ?? 0n) | (1n << BigInt(cls)));
        }
        const onwards = Array.from(classesByTarget, ([to, classes]) => ({ ...silent(to), classes }));
        return [...onwards, silent(stages.id({ place: begin(stage.before) }), 'begins')];
      }
      const ends = lookbehind ? paths.visitsFrom(stage.place, lookbehind) : [stage.place.debt];
      return [
        ...paths.edgesFrom(stage.place, (place) => stages.id({ place })),
        ...ends.map((debt) => silent(stages.id({ debt }), lookbehind && 'visits')),
      ];
    });
    return {
      graph,
      accepts: (state) => 'debt' in stages.states[state] && debts.isPaid(stages.states[state].debt),
    };
  }

  /** Both on one input, where the inner path begins just as the outer one visits. */
  private joined(outer: Runs<Move>, inner: Runs<Move>): Runs<Move> {
    const pairs = new Explorer<readonly [number, number]>(
      this.budget,
      ([a, b]) => a * inner.graph.length + b,
    );
    pairs.id([0, 0]);
    const graph = pairs.explore(([a, b]) => {
      const [firsts, seconds] = [outer.graph[a], inner.graph[b]];
      const moves: Move[] = [];
      this.budget.spend(firsts.length * seconds.length);
      for (const first of firsts) {
        if (!first.classes && first.event !== 'visits') moves.push({ ...first, to: pairs.id([first.to, b]) });
        for (const second of seconds) {
          const classes = first.classes & second.classes;
          if (!classes && !(first.event === 'visits' && second.event === 'begins')) continue;
          const repeat = second.repeat === NO_REPEAT ? first.repeat : second.repeat;
          moves.push({
            to: pairs.id([first.to, second.to]),
            classes,
            count: first.count * second.count,
            repeat,
          });
        }
      }
      for (const second of seconds)
        if (!second.classes && !second.event) moves.push(silent(pairs.id([a, second.to])));
      return moves;
    });
    const accepts = (state: number): boolean =>
      outer.accepts(pairs.states[state][0]) && inner.accepts(pairs.states[state][1]);
    return { graph, accepts };
  }

  /** No cycle has an edge that reads nothing, so it is no matter in how many orders those could be taken. */
  private trimmed({ graph, accepts }: Runs<Move>): Runs {
    const useful = reaching(graph, componentsOf(graph), accepts);
    const closureOf = (state: number): number[] => {
      const closure = new Set([state]);
      for (const at of closure) for (const { to, classes } of graph[at]) if (!classes) closure.add(to);
      return [...closure];
    };
    const kept = new Explorer<number>(this.budget, (state) => state);
    kept.id(0);
    return {
      graph: kept.explore((state) =>
        closureOf(state)
          .flatMap((at) => graph[at].filter(({ to, classes }) => classes && useful[to]))
          .map((edge) => ({ ...edge, to: kept.id(edge.to) })),
      ),
      accepts: (state) => closureOf(kept.states[state]).some(accepts),
    };
  }
}

/** A new state 0 leads to those that accepted. */
function reversed({ graph, accepts }: Runs<Move>): Runs<Move> {
  const turned: Move[][] = [[], ...graph.map(() => [])];
  graph.forEach((moves, state) => {
    if (accepts(state)) turned[0].push(silent(state + 1));
    for (const move of moves) turned[move.to + 1].push({ ...move, to: state + 1 });
  });
  return { graph: turned, accepts: (state) => state === 1 };
}
