/** What a term must read first. */
import type { CharSet } from '../charset/char-set.js';
import type { Constructors } from './constructors.js';
import type { SetTerm, Term } from './term.js';

const MAX_PREFIX = 24;

/** The set that a term begins with, if it plainly begins with one. */
export function headOf(term: Term): SetTerm | undefined {
  const first = term.kind === 'sequence' && term.items.length > 0 ? term.items[0] : term;
  if (first.kind === 'set') return first;
  return first.kind === 'repeat' && first.min > 0 && first.body.kind === 'set' ? first.body : undefined;
}

/** What is left of a term after its head. */
export function tailOf(terms: Constructors, term: Term): Term {
  if (term.kind === 'set') return terms.empty;
  if (term.kind === 'repeat') return terms.repeat(term.body, term.min - 1, term.max - 1, term.greed);
  const rest = tailOf(terms, term.items[0]);
  const items = rest === terms.empty ? term.items.slice(1) : term.items.with(0, rest);
  return items.length === 1 ? items[0] : terms.table.sequence(items);
}

/** True only if the two can never both match from one position, forwards or, as in a lookbehind, backwards. */
export function areExclusive(a: Term, b: Term, onlyForwards = false): boolean {
  return prefixesClash(a, b, false) && (onlyForwards || prefixesClash(a, b, true));
}

function prefixesClash(a: Term, b: Term, backwards: boolean): boolean {
  const first: CharSet[] = [];
  const second: CharSet[] = [];
  collectPrefix(a, first, backwards);
  collectPrefix(b, second, backwards);
  for (let i = 0; i < first.length && i < second.length; i++)
    if (!first[i].intersects(second[i])) return true;
  return false;
}

/** Appends the sets that every match reads first; returns whether they are the whole match. */
function collectPrefix(term: Term, sets: CharSet[], backwards: boolean): boolean {
  if (sets.length >= MAX_PREFIX) return false;
  if (term.maxLength === 0) return true;
  switch (term.kind) {
    case 'set':
      sets.push(term.set);
      return true;
    case 'sequence':
    case 'capture':
    case 'atomic': {
      const { items } = term;
      for (let i = 0; i < items.length; i++)
        if (!collectPrefix(items[backwards ? items.length - 1 - i : i], sets, backwards)) return false;
      return true;
    }
    case 'repeat':
      for (let i = 0; i < term.min; i++) if (!collectPrefix(term.body, sets, backwards)) return false;
      return term.min === term.max;
    default:
      return false;
  }
}
