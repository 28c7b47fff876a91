/**
 * Drops the lookarounds that the characters beside them decide, such as the second `^` of `^(?:^a|b)`.
 * It serves readability alone: whoever uses its result proves it.
 */
import { ALL, CharSet, MAX_CODE_POINT, type Unit } from '../../charset/char-set.js';
import { hasTrait, type LookTerm, type Term, Trait } from '../term.js';
import type { Terms } from '../terms.js';

/** The neighbour of a position at either end of the input. */
export const EDGE = CharSet.of(MAX_CODE_POINT + 1);

/** `around` holds every neighbour that a match can have, if that is known. */
export function withoutDecidedLooks(
  terms: Terms,
  root: Term,
  unit: Unit,
  around?: Record<'before' | 'after', CharSet>,
): Term {
  const { any, ahead, behind } = neighboursIn(terms, unit);

  /** `before` and `after` hold every neighbour that a match of the term can have. */
  const visit = (term: Term, before: CharSet, after: CharSet): Term => {
    if (!hasTrait(term, Trait.Conditional)) return term;
    terms.budget.spend(10);
    switch (term.kind) {
      case 'look':
        return decide(term, before, after);
      case 'sequence': {
        const afters = term.items.map(() => after);
        for (let i = afters.length - 1; i > 0; i--) afters[i - 1] = ahead.possible(term.items[i], afters[i]);
        const items = term.items.map((item, i) => {
          const result = visit(item, before, afters[i]);
          before = behind.possible(result, before);
          return result;
        });
        return terms.sequence(items);
      }
      case 'choice':
      case 'capture': {
        const items = term.items.map((item) => visit(item, before, after));
        if (term.kind === 'capture' || term.ordered) return terms.rebuild(term, items);
        const possible = items.filter((item) => item !== terms.nothing);
        return possible.length > 1 ? terms.rebuild(term, possible) : (possible[0] ?? terms.nothing);
      }
      case 'repeat':
        return terms.rebuild(term, [
          term.max > 1 ? visit(term.body, any, any) : visit(term.body, before, after),
        ]);
      default:
        return term;
    }
  };

  const decide = (look: LookTerm, before: CharSet, after: CharSet): Term => {
    const body = look.behind ? visit(look.body, any, after) : visit(look.body, before, any);
    const [side, neighbours] = look.behind ? [behind, before] : [ahead, after];
    if (!neighbours.intersects(side.possible(body, any))) return look.negated ? terms.empty : terms.nothing;
    if (side.sufficient(body, any).contains(neighbours) && !hasTrait(body, Trait.Marked)) {
      return look.negated ? terms.nothing : terms.empty;
    }
    return terms.rebuild(look, [body]);
  };

  return visit(root, around?.before ?? any, around?.after ?? any);
}

export function neighboursIn(
  terms: Terms,
  unit: Unit,
): { any: CharSet; ahead: Neighbours; behind: Neighbours } {
  const any = ALL[unit].union(EDGE);
  return { any, ahead: new Neighbours(terms, any, false), behind: new Neighbours(terms, any, true) };
}

/** Bounds on the first character that a term meets, read in one direction. `then` is that bound for what follows. */
class Neighbours {
  constructor(
    private readonly terms: Terms,
    private readonly any: CharSet,
    private readonly backwards: boolean,
  ) {}

  /** With any other neighbour, it fails. */
  possible(term: Term, then: CharSet): CharSet {
    this.terms.budget.spend(4 + (then.bounds.length >> 2));
    switch (term.kind) {
      case 'set':
        return term.set;
      case 'sequence':
        return this.farthestFirst(term).reduce((rest, item) => this.possible(item, rest), then);
      case 'choice':
        return CharSet.unionOf(term.items.map((item) => this.possible(item, then)));
      case 'repeat':
        return this.possible(term.body, then).union(term.min === 0 ? then : CharSet.EMPTY);
      case 'capture':
        return this.possible(term.body, then);
      case 'look':
        if (term.behind !== this.backwards) return then;
        return term.negated
          ? then.subtract(this.sufficient(term.body, this.any))
          : then.intersect(this.possible(term.body, this.any));
      default:
        return this.any;
    }
  }

  /** With any of these neighbours, it matches. */
  sufficient(term: Term, then: CharSet): CharSet {
    this.terms.budget.spend(4 + (then.bounds.length >> 2));
    switch (term.kind) {
      case 'set':
        return then.equals(this.any) ? term.set : CharSet.EMPTY;
      case 'sequence':
        return this.farthestFirst(term).reduce((rest, item) => this.sufficient(item, rest), then);
      case 'choice':
        return CharSet.unionOf(term.items.map((item) => this.sufficient(item, then)));
      case 'repeat':
        return term.min === 0 ? then : term.min === 1 ? this.sufficient(term.body, then) : CharSet.EMPTY;
      case 'look':
        if (term.behind !== this.backwards) return CharSet.EMPTY;
        return term.negated
          ? then.subtract(this.possible(term.body, this.any))
          : then.intersect(this.sufficient(term.body, this.any));
      default:
        return CharSet.EMPTY;
    }
  }

  private farthestFirst({ items }: Term): readonly Term[] {
    return this.backwards ? items : items.toReversed();
  }
}
