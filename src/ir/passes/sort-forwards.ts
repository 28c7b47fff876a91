import { sortExclusive } from '../choice.js';
import { hasTrait, type Term, Trait } from '../term.js';
import type { Terms } from '../terms.js';

/**
 * Sorts ordered choices further than their normal form may, which must also serve in a lookbehind. Outside one,
 * items that cannot both match forwards from one position may swap: `iMac|Mac` is `Mac|iMac`.
 */
export function sortForwards(terms: Terms, root: Term): Term {
  const done = new Map<Term, Term>();
  const visit = (term: Term): Term => {
    if (term.kind === 'look' || !hasTrait(term, Trait.Ordered)) return term;
    let sorted = done.get(term);
    if (sorted) return sorted;
    const items = term.items.map(visit);
    if (term.kind === 'choice' && term.ordered) sortExclusive(terms, items, true);
    done.set(term, (sorted = terms.rebuild(term, items)));
    return sorted;
  };
  return visit(root);
}
