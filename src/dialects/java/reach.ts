/**
 * Confines the body of a lookbehind to the UTF-16 units that the JDK looks back over. It allows one unit
 * for each character, so a surrogate pair can push a match out of reach, or be entered at its second half.
 */
import { ALL, ASTRAL, CharSet, TRAILS } from '../../charset/char-set.js';
import { forEachTerm, hasTrait, type Term, Trait } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';

/** Each step of unfolding nests the result deeper; a character of a repeat takes two. */
const MAX_DEPTH = 520;

/**
 * The matches of `body` that span at most `reach` units, or `undefined` if no term says that. With
 * `fromHalf`, a body over code points may begin at the second half of a pair, and then takes in the first.
 */
export function withinReach(terms: Terms, body: Term, reach: number, fromHalf: boolean): Term | undefined {
  const confiner = new Confiner(terms);
  const confined = confiner.confine(body, reach, fromHalf);
  return confiner.exact ? confined : undefined;
}

class Confiner {
  exact = true;
  private depth = 0;
  private readonly done = new Map<string, Term>();
  private readonly longests = new Map<Term, number>();

  constructor(private readonly terms: Terms) {}

  confine(term: Term, reach: number, fromHalf: boolean): Term {
    if (term.minLength > reach) return this.terms.nothing;
    if (this.longest(term) <= reach && !(fromHalf && this.seesHalves(term))) return term;
    if (!this.exact || this.depth === MAX_DEPTH || hasTrait(term, Trait.Marked)) return this.giveUp();
    const key = `${term.id} ${reach} ${fromHalf}`;
    let result = this.done.get(key);
    if (!result) {
      this.depth++;
      this.done.set(key, (result = this.unfold(term, reach, fromHalf)));
      this.depth--;
    }
    return result;
  }

  private unfold(term: Term, reach: number, fromHalf: boolean): Term {
    const { terms } = this;
    terms.budget.spend(200);
    terms.budget.allocate(100);
    const [head, ...tail] = term.kind === 'sequence' ? term.items : [term];
    // Unnormalized, or an iteration would join the repeat that it was just taken from.
    const then = (...first: Term[]): Term => {
      const items = [...first.flatMap((item) => (item.kind === 'sequence' ? item.items : [item])), ...tail];
      return items.length === 1 ? items[0] : terms.table.sequence(items);
    };
    const anyOf = (ways: readonly Term[]): Term =>
      terms.choice(
        ways.map((way) => this.confine(way, reach, fromHalf)),
        false,
      );

    if (head.kind === 'set') return this.read(head.set, then(), reach, fromHalf);
    if (head.maxLength === 0) {
      const rest = this.confine(then(), reach, false);
      // A lookaround over code points cannot be asked inside a pair.
      if (fromHalf && this.confine(then(), reach, true) !== rest) return this.giveUp();
      return terms.sequence([head, rest]);
    }
    if (head.kind === 'choice') return anyOf(head.items.map((item) => then(item)));
    if (head.kind === 'sequence') return anyOf([then(head)]);
    if (head.kind !== 'repeat' || head.body.minLength === 0) return this.giveUp();
    const again = then(head.body, terms.repeat(head.body, Math.max(0, head.min - 1), head.max - 1, 'any'));
    return anyOf(head.min === 0 ? [then(), again] : [again]);
  }

  private read(set: CharSet, rest: Term, reach: number, fromHalf: boolean): Term {
    const { terms } = this;
    if (fromHalf && !set.contains(TRAILS)) terms.budget.spend(1024 * set.intersect(TRAILS).bounds.length);
    const oneUnit = set.intersect(ALL['code-unit']).union(fromHalf ? pairsEndingIn(set) : CharSet.EMPTY);
    const afterOne = this.confine(rest, reach - 1, false);
    const afterTwo = set.intersects(ASTRAL) ? this.confine(rest, reach - 2, false) : terms.nothing;
    if (afterOne === afterTwo) return terms.sequence([terms.set(oneUnit.union(set)), afterOne]);
    const ways = [
      [terms.set(oneUnit), afterOne],
      [terms.set(set.subtract(oneUnit)), afterTwo],
    ];
    return terms.choice(
      ways.map((way) => terms.sequence(way)),
      false,
    );
  }

  private seesHalves(root: Term): boolean {
    let found = false;
    forEachTerm([root], (term) => {
      this.terms.budget.spend(4);
      found ||= term.kind === 'set' && term.set.intersects(TRAILS);
    });
    return found;
  }

  /** A bound on the units that a match spans. */
  private longest(term: Term): number {
    if (term.kind === 'set') return term.set.intersects(ASTRAL) ? 2 : 1;
    if (term.maxLength === 0) return 0;
    let length = this.longests.get(term);
    if (length === undefined) {
      const lengths = term.items.map((item) => this.longest(item));
      length = lengths.reduce((a, b) => (term.kind === 'choice' ? Math.max(a, b) : a + b));
      this.longests.set(term, (length *= term.kind === 'repeat' ? term.max : 1));
    }
    return length;
  }

  private giveUp(): Term {
    this.exact = false;
    return this.terms.nothing;
  }
}

/** The supplementary characters whose second half is in the set. */
function pairsEndingIn(set: CharSet): CharSet {
  if (set.contains(TRAILS)) return ASTRAL;
  const halves = set.intersect(TRAILS).ranges();
  const ranges: [number, number][] = [];
  for (let page = 0x10000; halves.length > 0 && ASTRAL.has(page); page += 0x400) {
    for (const [first, last] of halves) ranges.push([page + (first & 0x3ff), page + (last & 0x3ff)]);
  }
  return CharSet.fromRanges(ranges);
}
