/** Files with many patterns in common were copied whole, or made from one another. That is one matter, and gets one warning. */
import type { Occurrence } from '../../sources/occurrence.js';

const MIN_SHARED = 10;

export class CopiedFiles {
  private readonly counts = new Map<string, number>();
  private readonly met = new Set<string>();

  /** Each group holds the copies of one pattern. */
  constructor(groups: readonly (readonly Occurrence[])[]) {
    for (const pair of groups.flatMap(pairsOf)) this.counts.set(pair, (this.counts.get(pair) ?? 0) + 1);
  }

  /** How many patterns the files of a group share, if they are such copies, and whether earlier groups have shown that. */
  meet(places: readonly Occurrence[]): { shared: number; isKnown: boolean } {
    const pairs = pairsOf(places);
    const shared = pairs.reduce((least, pair) => Math.min(least, this.counts.get(pair) ?? 0), Infinity);
    if (shared < MIN_SHARED) return { shared: 0, isKnown: false };
    const isKnown = pairs.every((pair) => this.met.has(pair));
    for (const pair of pairs) this.met.add(pair);
    return { shared, isKnown };
  }
}

/** The first file with each other one. All pairs would be quadratic. */
function pairsOf(places: readonly Occurrence[]): string[] {
  const [first, ...others] = new Set(places.map(({ file }) => file.name));
  return others.map((other) => `${first}\0${other}`);
}
