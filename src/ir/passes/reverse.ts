/**
 * A language read from the end of the input. Two languages are equal, or meet, exactly when their reversals do,
 * and one direction can be exponentially smaller: `[^]*a[^]{20}$` has 2^21 states, and its reversal 23.
 */
import { ALL, type Unit } from '../../charset/char-set.js';
import { forEachTerm, hasTrait, type Term, Trait } from '../term.js';
import type { Terms } from '../terms.js';
import { inputEdge } from '../whole-input.js';

/**
 * Whether what a term matches has no direction. An atomic group has one: `(?>a*)a` never matches, and `a(?>a*)`
 * does. So has a repeat that an empty iteration ends, and a lookbehind can hold no marks.
 */
export function isReversible(root: Term): boolean {
  let reversible = !hasTrait(root, Trait.Ordered);
  forEachTerm([root], (term) => {
    if (term.kind === 'atomic' || term.kind === 'if-empty') reversible = false;
    if (term.kind === 'repeat' && term.emptyIteration !== 'rejected') reversible = false;
    if (term.kind === 'look' && hasTrait(term, Trait.Marked)) reversible = false;
  });
  return reversible;
}

/** The language of the reversed inputs, with their marks. Both terms are read as those of `Language` are. */
export function reverseLanguage(terms: Terms, root: Term, unit: Unit): Term {
  const skip = terms.repeat(terms.set(ALL[unit]), 0, Infinity, 'any');
  const [start, end] = [inputEdge(terms, unit, 'start'), inputEdge(terms, unit, 'end')];
  const mirrors = new Map<Term, Term>();

  /** Matches the same pieces of the reversed input: `ab(?=c)` becomes `(?<=c)ba`. */
  const mirror = (term: Term): Term => {
    let mirrored = mirrors.get(term);
    if (mirrored) return mirrored;
    const items = term.items.map(mirror);
    if (term.kind === 'look') mirrored = terms.look(items[0], !term.behind, term.negated);
    else mirrored = terms.rebuild(term, term.kind === 'sequence' ? items.reverse() : items, false);
    mirrors.set(term, mirrored);
    return mirrored;
  };

  /** `[^]*^a` can skip nothing, so it is `^a`. */
  const withoutIdleSkip = (items: readonly Term[]): readonly Term[] =>
    items[0] === skip && atOnePosition(items.slice(1)).includes(start) ? items.slice(1) : items;

  /**
   * A lookahead at the very start is a language of its own that the input must be in, or must not. So it stays
   * a lookahead, of the reversed language. As a lookbehind at the end, it would rule nothing out until then.
   */
  const reverse = (language: Term): Term => {
    const items = withoutIdleSkip(itemsOf(language));
    const count = atOnePosition(items).length;
    const conditions: Term[] = [];
    const rest: Term[] = [];
    items.forEach((item, i) => {
      if (i >= count || item.kind !== 'look' || item.behind) rest.push(item);
      else conditions.push(terms.lookahead(reverse(item.body), item.negated));
    });
    const mirrored = itemsOf(mirror(terms.sequence(rest)));
    return terms.sequence([...conditions, ...withoutIdleSkip([skip, ...mirrored, end])]);
  };

  return reverse(root);
}

function itemsOf(term: Term): readonly Term[] {
  return term.kind === 'sequence' ? term.items : [term];
}

/** The first items, as far as they read nothing. */
function atOnePosition(items: readonly Term[]): readonly Term[] {
  const count = items.findIndex((item) => item.maxLength > 0);
  return count < 0 ? items : items.slice(0, count);
}
