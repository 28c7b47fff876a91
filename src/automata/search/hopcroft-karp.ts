/**
 * Hopcroft–Karp: assumes that two states are equal, and follows what that implies until it is refuted
 * or nothing is left. Union-find skips the pairs that earlier ones imply, so there are fewer pairs than
 * states. Going breadth-first, the first refutation is a shortest one.
 */
import type { Dfa } from '../lazy/dfa.js';
import { DEAD } from '../lazy/store.js';
import { type MarkedInput, marksIn, ROOT, type Search, SearchTree } from './search-tree.js';

class UnionFind {
  private readonly parents: number[] = [];

  /** Returns false if the two were united already. */
  unite(a: number, b: number): boolean {
    const { parents } = this;
    while (parents.length <= a || parents.length <= b) parents.push(parents.length);
    while (parents[a] !== a) a = parents[a] = parents[parents[a]];
    while (parents[b] !== b) b = parents[b] = parents[parents[b]];
    if (a < b) parents[b] = a;
    else parents[a] = b;
    return a !== b;
  }
}

/** Seeks an input that just one of two states accepts. */
export function* hopcroftKarp(dfa: Dfa, a: number, b: number): Search {
  const equal = new UnionFind();
  const tree = new SearchTree(dfa);
  const lefts: number[] = [];
  const rights: number[] = [];

  /** Each of these two returns whether its last entry is a refutation. */
  const enqueue = (left: number, right: number, parent: number, cls: number, marks: number): boolean => {
    tree.add(parent, cls, marks);
    lefts.push(left);
    rights.push(right);
    return dfa.accepts(left) !== dfa.accepts(right);
  };
  const assume = (left: number, right: number, parent: number, cls: number): boolean => {
    if (left === right) return false;
    if (!dfa.hasMarks(left) && !dfa.hasMarks(right)) {
      return equal.unite(left, right) && enqueue(left, right, parent, cls, 0);
    }
    // Only the parts are united. Splitting reads no character, so a part can be the very pair that was split,
    // and would be skipped as known: `(?=a)b` would pass for `(?<=aa)b`.
    const [ofLeft, ofRight] = [dfa.markings(left), dfa.markings(right)];
    return marksIn(ofLeft, ofRight).some((marks) => {
      const [p, q] = [ofLeft.get(marks) ?? DEAD, ofRight.get(marks) ?? DEAD];
      return equal.unite(p, q) && enqueue(p, q, parent, cls, marks);
    });
  };

  const refutation = (): MarkedInput => tree.spell(dfa.accepts(lefts[lefts.length - 1]));

  if (assume(a, b, ROOT, ROOT)) return refutation();
  for (let entry = 0; entry < lefts.length; entry++) {
    const left = lefts[entry];
    const right = rights[entry];
    const moves = dfa.moves(left, right);
    for (let i = 0; i < moves.length; i++) {
      const cls = moves[i];
      if (assume(dfa.stepOnce(left, cls), dfa.stepOnce(right, cls), entry, cls)) return refutation();
    }
    yield;
  }
  return undefined;
}
