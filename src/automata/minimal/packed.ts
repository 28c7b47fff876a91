/** A minimal DFA as plain numbers. Fingerprints and saved automata are made of these, so they cannot change. */
import { CharSet } from '../../charset/char-set.js';
import type { MinimalDfa, MinimalState } from './minimize.js';

export interface PackedDfa {
  /** The distinct sets, in order of first use: the first and the last character of each range, ascending. */
  sets: number[][];
  /** For each state, the index of the set and then the target of each edge. */
  edges: number[][];
  /** The accepting states, ascending. */
  accepting: number[];
}

export function pack({ states }: MinimalDfa): PackedDfa {
  // Equal sets of one minimal DFA are one object.
  const indexes = new Map<CharSet, number>();
  const indexOf = (set: CharSet): number => indexes.get(set) ?? indexes.set(set, indexes.size).size - 1;
  const edges = states.map((state) => {
    const row: number[] = [];
    for (const { set, target } of state.edges) row.push(indexOf(set), target);
    return row;
  });
  return {
    sets: Array.from(indexes.keys(), (set) => set.bounds.map((bound, i) => bound - (i & 1))),
    edges,
    accepting: states.flatMap(({ accepts }, state) => (accepts ? [state] : [])),
  };
}

/** The caller vouches for every number. */
export function unpack(packed: PackedDfa): MinimalState[] {
  const sets = packed.sets.map((ends) => CharSet.fromBounds(ends.map((end, i) => end + (i & 1))));
  const accepting = new Set(packed.accepting);
  return packed.edges.map((row, state) => ({
    accepts: accepting.has(state),
    edges: Array.from({ length: row.length / 2 }, (_, i) => ({
      set: sets[row[2 * i]],
      target: row[2 * i + 1],
    })),
  }));
}
