import { forEachTerm, type Term } from './term.js';
import type { Terms } from './terms.js';

/** Replaces each distinct part of a term, once its own parts have been replaced. */
export function mapTerms(terms: Terms, root: Term, replace: (term: Term) => Term): Term {
  const done = new Map<Term, Term>();
  forEachTerm([root], (term) => {
    const items = term.items.map((item) => done.get(item)!);
    done.set(
      term,
      replace(items.every((item, i) => item === term.items[i]) ? term : terms.rebuild(term, items)),
    );
  });
  return done.get(root)!;
}
