/**
 * Makes a minimal DFA smaller by letting an edge read several characters. The language stays the same.
 *
 * Only a state with one way in is ever dropped, so all that it does can move onto that one edge:
 * - a chain: `-a-> ○ -b->` becomes `-ab->`;
 * - a count: states in a row on one label, alike in all else, become one, as in `-\d{1,3}-> ○`.
 *
 * A later round counts the labels that an earlier one made, as in `-(?:ab){1,40}-> ○`.
 */
import type { MinimalDfa } from '../../automata/minimal/minimize.js';
import { areSame, firstSet, joined, repeated, rolledUp, type Sequence, sizeOf } from './repeats.js';

export interface FoldedEdge {
  readonly source: number;
  readonly target: number;
  readonly repeats: Sequence;
}

/** The states that remain, under their numbers in the DFA, with the edges from each. The start is first. */
export type Folded = ReadonlyMap<number, readonly FoldedEdge[]>;

/** A longer label is no easier to read than two edges. */
const MAX_REPEATS = 32;
/** A count that goes on into other states takes a second edge, which fewer states are not worth. */
const MIN_STATES_TO_FORK = 3;

interface Count {
  readonly step: Sequence;
  readonly members: readonly number[];
  /** The edges that they all have. */
  readonly exits: readonly FoldedEdge[];
  /** Where the step leads from the last of them, if anywhere. */
  readonly beyond: number | undefined;
}

/** Stands for a state that an earlier round made part of a chain. */
const CHAINED = -1;

/** `end` is where an input ends. It stays out of any chain, so that no path ends inside an edge. */
export function fold({ states }: MinimalDfa, end?: number): Folded {
  let folded: Folded = new Map(
    states.map(({ edges }, source) => [
      source,
      edges.map(({ set, target }) => ({ source, target, repeats: [{ body: set, min: 1, max: 1 }] })),
    ]),
  );
  for (let before = Infinity; folded.size < before;) {
    before = folded.size;
    ({ folded, end } = round(folded, (state) => states[state].accepts, end));
  }
  return folded;
}

function round(
  graph: Folded,
  accepts: (state: number) => boolean,
  end: number | undefined,
): { folded: Folded; end: number | undefined } {
  const remaining = new Map(graph);
  const edgesOf = (state: number): readonly FoldedEdge[] => remaining.get(state)!;
  const waysIn: number[] = [1];
  for (const edges of graph.values())
    for (const { target } of edges) waysIn[target] = (waysIn[target] ?? 0) + 1;

  const countOn = (first: number, edge: FoldedEdge): Count | undefined => {
    const mayJoin = (state: number): boolean =>
      waysIn[state] === 1 &&
      accepts(state) === accepts(first) &&
      Math.abs(edgesOf(state).length - edgesOf(first).length) <= 1;
    if (!mayJoin(edge.target)) return undefined;
    const step = edge.repeats;
    const exits = edgesOf(first).filter((other) => other !== edge);
    // That is a chain, and its count would be a state that leads nowhere.
    if (exits.length === 0 && !accepts(first)) return undefined;
    // Where two edges begin alike, a step might have to be given back.
    if (exits.some(({ repeats }) => firstSet(repeats).equals(firstSet(step)))) return undefined;
    const members = [first];
    let beyond: number | undefined = edge.target;
    while (beyond !== undefined && mayJoin(beyond)) {
      const edges = edgesOf(beyond);
      const onward = edges.find(({ repeats }) => firstSet(repeats).equals(firstSet(step)));
      const others = edges.filter((other) => other !== onward);
      if (!areSameEdges(others, exits)) break;
      if (!onward || areSame(onward.repeats, step)) {
        members.push(beyond);
        beyond = onward?.target;
        continue;
      }
      // The last turn of `(?:ab){1,9}c` has only the exit after it, and so has become `abc`.
      const lastTurn = exits.map((exit) => ({ ...exit, repeats: joined(step, exit.repeats) }));
      if (accepts(first) || !areSameEdges([onward], lastTurn)) break;
      members.push(beyond, CHAINED);
      beyond = undefined;
    }
    const least = beyond === undefined ? 2 : MIN_STATES_TO_FORK;
    return members.length >= least ? { step, members, exits, beyond } : undefined;
  };

  /** The edge, taken over as many states as it can be. Any that fork from it are added to `pending`. */
  const extended = ({ source, target, repeats }: FoldedEdge, pending: FoldedEdge[]): FoldedEdge => {
    while (waysIn[target] === 1) {
      const edges = edgesOf(target);
      if (edges.length === 1 && !accepts(target) && target !== end) {
        const longer = joined(repeats, edges[0].repeats);
        if (sizeOf(longer) > MAX_REPEATS) break;
        [repeats, target] = [longer, edges[0].target];
        continue;
      }
      let count: Count | undefined;
      for (const edge of edges) count ??= countOn(target, edge);
      if (!count) break;
      const { step, members, exits, beyond } = count;
      const { length } = members;
      const counted = joined(repeats, [repeated(step, 0, length - 1)]);
      if (sizeOf(counted) > MAX_REPEATS) break;
      if (beyond !== undefined) {
        // Both edges of a fork have the label so far, so it must be short.
        if (repeats.length > 1 && counted.length > 1) break;
        pending.push({ source, target: beyond, repeats: joined(repeats, [repeated(step, length, length)]) });
      }
      repeats = counted;
      remaining.set(target, exits);
      for (const exit of exits) waysIn[exit.target] -= length - 1;
      if (end !== undefined && members.includes(end)) end = target;
    }
    return { source, target, repeats: rolledUp(repeats) };
  };

  const folded = new Map<number, FoldedEdge[]>([[0, []]]);
  for (const [source, edges] of folded) {
    const pending = [...edgesOf(source)];
    for (const edge of pending) edges.push(extended(edge, pending));
    for (const { target } of edges) if (!folded.has(target)) folded.set(target, []);
  }
  return { folded, end };
}

function areSameEdges(a: readonly FoldedEdge[], b: readonly FoldedEdge[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ repeats, target }, i) => target === b[i].target && areSame(repeats, b[i].repeats))
  );
}
