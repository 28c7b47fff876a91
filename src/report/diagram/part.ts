/** Chooses what to draw of an automaton that is too large: the end of a path, and what lies next to it. */
import type { Folded, FoldedEdge } from './fold.js';
import { PART } from './limits.js';
import type { Step } from './path.js';

export interface Part {
  /** Some of the states, each with some of its edges. */
  readonly folded: Folded;
  /** The first step that is drawn, where the path does not fit from the start. */
  readonly resumesAt?: Step;
}

export function partAround(whole: Folded, steps: readonly Step[]): Part {
  const last = steps.at(-1)?.edge.target ?? 0;
  const states = new Set([last]);
  const edges = new Set<FoldedEdge>();
  const take = (edge: FoldedEdge, maxStates: number): boolean => {
    const isNew = !states.has(edge.source) || !states.has(edge.target);
    if (!edges.has(edge) && (edges.size >= PART.edges || (isNew && states.size >= maxStates))) return false;
    edges.add(edge);
    states.add(edge.source).add(edge.target);
    return true;
  };

  const fits = new Set([0, ...steps.map(({ edge }) => edge.target)]).size <= PART.path;
  let first = steps.length;
  while (first > 0 && take(steps[first - 1].edge, fits ? PART.path : PART.tail)) first--;
  // The edges of the last state say what could have come next. A short path leaves room for more.
  for (const edge of whole.get(last)!) take(edge, PART.states);
  for (const state of states) for (const edge of whole.get(state)!) take(edge, PART.filled);

  const resumesAt = steps[first]?.edge.source ? steps[first] : undefined;
  const order = [0, ...steps.slice(first).map(({ edge }) => edge.source), ...states];
  const drawnFrom = (state: number): FoldedEdge[] => whole.get(state)!.filter((edge) => edges.has(edge));
  return { folded: new Map([...new Set(order)].map((state) => [state, drawnFrom(state)])), resumesAt };
}
