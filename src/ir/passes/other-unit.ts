import { ALL, ASTRAL, SURROGATES, type Unit } from '../../charset/char-set.js';
import { mapTerms } from '../map-terms.js';
import type { Term } from '../term.js';
import type { Terms } from '../terms.js';

/**
 * The term as it would read with the flag `u` added or taken away; `undefined` if a set holds only some of
 * the characters that this affects. `[^/]+` often means the same either way, but only a proof can tell.
 */
export function rereadIn(terms: Terms, root: Term, unit: Unit): Term | undefined {
  const affected = unit === 'code-unit' ? ASTRAL : SURROGATES;
  let possible = true;
  const reread = mapTerms(terms, root, (term) => {
    if (term.kind !== 'set') return term;
    if (term.set.contains(affected)) return terms.set(term.set.union(ASTRAL).intersect(ALL[unit]));
    possible &&= !term.set.intersects(affected);
    return term;
  });
  return possible ? reread : undefined;
}
