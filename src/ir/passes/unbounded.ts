/**
 * Lifts the upper bounds of long counted repeats, which multiply the states of a search. On a short input they
 * never come into play: `a.{0,100}b` has the same matches as `a.*b`, in the same order, on up to 102 characters.
 */
import { forEachTerm, type RepeatTerm, type Term } from '../term.js';
import type { Terms } from '../terms.js';

/** A smaller bound costs few states, and would leave few inputs on which nothing changes. */
const MIN_BOUND = 16;

export interface Unbounded {
  readonly term: Term;
  /** On inputs of fewer characters than this, it behaves as the original does. `Infinity` if nothing was lifted. */
  readonly exactBelow: number;
}

/** Only tests give a `minBound`. */
export function withoutBounds(terms: Terms, root: Term, minBound = MIN_BOUND): Unbounded {
  const isLifted = (term: Term): term is RepeatTerm =>
    term.kind === 'repeat' &&
    term.body.minLength > 0 &&
    term.min < term.max &&
    term.max >= minBound &&
    term.max < Infinity;

  /** By part: no match of it that overruns a bound is shorter than this. */
  const overruns = new Map<Term, number>();
  let exactBelow = Infinity;
  forEachTerm([root], (term) => {
    let least = isLifted(term) ? (term.max + 1) * term.body.minLength : Infinity;
    for (const item of term.items) {
      const beside = term.kind === 'sequence' ? term.minLength - item.minLength : 0;
      least = Math.min(least, overruns.get(item)! + beside);
    }
    overruns.set(term, least);
    // These can fail because of an overrun, however little follows: `(?>a{0,20})ab` matches where `(?>a*)ab` does not.
    if (term === root || term.kind === 'look' || term.kind === 'atomic')
      exactBelow = Math.min(exactBelow, least);
  });
  if (exactBelow === Infinity) return { term: root, exactBelow };

  const lift = (term: Term): Term => {
    const items = term.items.map((item) => lifted.get(item)!);
    if (isLifted(term)) return terms.repeat(items[0], term.min, Infinity, term.greed);
    return overruns.get(term) === Infinity ? term : terms.rebuild(term, items);
  };
  const lifted = new Map<Term, Term>();
  forEachTerm([root], (term) => lifted.set(term, lift(term)));
  return { term: lifted.get(root)!, exactBelow };
}
