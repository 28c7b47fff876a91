import { ALL, ASTRAL, SURROGATES, type Unit } from '../charset/char-set.js';
import { forEachTerm, type Term } from './term.js';
import type { Terms } from './terms.js';

/**
 * The term as it would read with the flag `u` added or taken away; `undefined` if a set holds only some of
 * the characters that this affects. `[^/]+` often means the same either way, but only a proof can tell.
 */
export function rereadIn(terms: Terms, root: Term, unit: Unit): Term | undefined {
  const affected = unit === 'code-unit' ? ASTRAL : SURROGATES;
  const done = new Map<Term, Term>();
  let possible = true;
  forEachTerm([root], (term) => {
    if (term.kind !== 'set') {
      const items = term.items.map((item) => done.get(item)!);
      done.set(term, items.every((item, i) => item === term.items[i]) ? term : terms.rebuild(term, items));
    } else if (term.set.contains(affected)) {
      done.set(term, terms.set(term.set.union(ASTRAL).intersect(ALL[unit])));
    } else {
      possible &&= !term.set.intersects(affected);
      done.set(term, term);
    }
  });
  return possible ? done.get(root) : undefined;
}
