/**
 * Makes a minimal DFA smaller by letting an edge read several characters. The language stays the same.
 *
 * Only a state with one way in is ever dropped, so all that it does can move onto that one edge:
 * - a chain: `-a-> ○ -b->` becomes `-ab->`;
 * - a count: states in a row on one set, alike in all else, become one, as in `-\d{1,3}-> ○`.
 */
import type { Edge, MinimalDfa } from '../../automata/minimal/minimize.js';
import type { CharSet } from '../../charset/char-set.js';

export interface Repeat {
  readonly set: CharSet;
  readonly min: number;
  readonly max: number;
}

export interface FoldedEdge {
  readonly source: number;
  readonly target: number;
  /** One after another. The first reads at least one character, and none need give any back. */
  readonly repeats: readonly Repeat[];
}

/** The states that remain, under their numbers in the DFA, with the edges from each. The start is first. */
export type Folded = ReadonlyMap<number, readonly FoldedEdge[]>;

/** A longer label is no easier to read than two edges. */
const MAX_REPEATS = 32;
/** A count that goes on into other states takes a second edge, which fewer states are not worth. */
const MIN_STATES_TO_FORK = 3;

interface Count {
  readonly set: CharSet;
  readonly members: readonly number[];
  /** The edges that they all have. */
  readonly exits: readonly Edge[];
  /** Where the set leads from the last of them, if anywhere. */
  readonly beyond: number | undefined;
}

/** `end` is where an input ends. It stays out of any chain, so that no path ends inside an edge. */
export function fold({ states }: MinimalDfa, end?: number): Folded {
  const edgesOf = states.map(({ edges }) => edges);
  const waysIn = new Int32Array(states.length);
  waysIn[0] = 1;
  for (const edges of edgesOf) for (const { target } of edges) waysIn[target]++;

  const countOn = (first: number, step: Edge): Count | undefined => {
    const mayJoin = (state: number): boolean =>
      waysIn[state] === 1 &&
      states[state].accepts === states[first].accepts &&
      Math.abs(edgesOf[state].length - edgesOf[first].length) <= 1;
    if (!mayJoin(step.target)) return undefined;
    const exits = edgesOf[first].filter((edge) => edge !== step);
    // That is a chain, and its count would be a state that leads nowhere.
    if (exits.length === 0 && !states[first].accepts) return undefined;
    const members = [first];
    let beyond: number | undefined = step.target;
    while (beyond !== undefined && mayJoin(beyond)) {
      const edges: readonly Edge[] = edgesOf[beyond];
      const onward = edges.find(({ set }) => set.equals(step.set));
      const others = edges.filter((edge) => edge !== onward);
      if (!areSame(others, exits)) break;
      members.push(beyond);
      beyond = onward?.target;
    }
    const least = beyond === undefined ? 2 : MIN_STATES_TO_FORK;
    return members.length >= least ? { set: step.set, members, exits, beyond } : undefined;
  };

  /** The edge, taken over as many states as it can be. Any that fork from it are added to `pending`. */
  const extended = ({ source, target, repeats }: FoldedEdge, pending: FoldedEdge[]): FoldedEdge => {
    while (waysIn[target] === 1 && repeats.length < MAX_REPEATS) {
      const edges = edgesOf[target];
      if (edges.length === 1 && !states[target].accepts && target !== end) {
        [repeats, target] = [followedBy(repeats, edges[0].set, 1, 1), edges[0].target];
        continue;
      }
      let count: Count | undefined;
      for (const step of edges) count ??= countOn(target, step);
      // Both edges of a fork have the label so far, so it must be short.
      if (!count || (count.beyond !== undefined && repeats.length > 1)) break;
      const { set, members, exits, beyond } = count;
      const { length } = members;
      if (beyond !== undefined)
        pending.push({ source, target: beyond, repeats: followedBy(repeats, set, length, length) });
      repeats = followedBy(repeats, set, 0, length - 1);
      edgesOf[target] = exits;
      for (const exit of exits) waysIn[exit.target] -= length - 1;
      if (end !== undefined && members.includes(end)) end = target;
    }
    return { source, target, repeats };
  };

  const folded = new Map<number, FoldedEdge[]>([[0, []]]);
  for (const [source, edges] of folded) {
    const pending = edgesOf[source].map(({ set, target }): FoldedEdge => {
      return { source, target, repeats: [{ set, min: 1, max: 1 }] };
    });
    for (const edge of pending) edges.push(extended(edge, pending));
    for (const { target } of edges) if (!folded.has(target)) folded.set(target, []);
  }
  return folded;
}

function areSame(a: readonly Edge[], b: readonly Edge[]): boolean {
  return (
    a.length === b.length && a.every(({ set, target }, i) => target === b[i].target && set.equals(b[i].set))
  );
}

function followedBy(repeats: readonly Repeat[], set: CharSet, min: number, max: number): Repeat[] {
  const last = repeats[repeats.length - 1];
  return last.set.equals(set)
    ? repeats.with(-1, { set, min: last.min + min, max: last.max + max })
    : [...repeats, { set, min, max }];
}
