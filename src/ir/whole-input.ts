/** Terms about the input as a whole. */
import { ALL, type Unit } from '../charset/char-set.js';
import type { Term } from './term.js';
import type { Terms } from './terms.js';

export function inputEdge(terms: Terms, unit: Unit, edge: 'start' | 'end'): Term {
  return terms.look(terms.set(ALL[unit]), edge === 'start', true);
}

/** The term, matching all of the input or nothing. */
export function anchored(terms: Terms, term: Term, unit: Unit): Term {
  return terms.sequence([inputEdge(terms, unit, 'start'), term, inputEdge(terms, unit, 'end')]);
}
