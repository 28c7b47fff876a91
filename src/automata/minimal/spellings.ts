/** Turns paths, which are rows of sets, into readable strings. */
import type { Budget } from '../../budget.js';
import { mostReadable } from '../../charset/alphabet.js';
import { CharSet } from '../../charset/char-set.js';

export class Spellings {
  /** For each set, the members found so far, the most readable first, and those that are left. */
  private readonly members = new Map<CharSet, { readonly found: number[]; rest: CharSet }>();

  /** Only code units of `within` are used. */
  constructor(
    readonly within: CharSet,
    private readonly budget: Budget,
  ) {}

  /** Every string of the paths. One of each path comes before a second of any, as they differ the most. */
  *of(paths: Iterable<readonly CharSet[]>): Generator<string> {
    for (let turn = 0, open = paths; ; turn++) {
      const unfinished: (readonly CharSet[])[] = [];
      for (const path of open) {
        const text = this.spell(path, turn);
        if (text === undefined) continue;
        unfinished.push(path);
        yield text;
      }
      if (unfinished.length === 0) return;
      open = unfinished;
    }
  }

  /** Reads `index` as a number with a digit for each set. */
  private spell(path: readonly CharSet[], index: number): string | undefined {
    this.budget.spend(20 + 4 * path.length);
    const characters = new Array<string>(path.length);
    for (let at = path.length - 1; at >= 0; at--) {
      const members = this.membersOf(path[at], index + 1);
      characters[at] = String.fromCharCode(members[index % members.length]);
      index = Math.floor(index / members.length);
    }
    return index === 0 ? characters.join('') : undefined;
  }

  /** At least `count` members, or all there are. */
  private membersOf(set: CharSet, count: number): readonly number[] {
    let members = this.members.get(set);
    if (!members) this.members.set(set, (members = { found: [], rest: set.intersect(this.within) }));
    while (members.found.length < count && !members.rest.isEmpty) {
      const { rest } = members;
      const best = mostReadable(rest);
      this.budget.spend(rest.bounds.length);
      members.found.push(best);
      members.rest = rest.subtract(CharSet.of(best));
    }
    return members.found;
  }
}
