/** The normal form of a repeat. */
import { type EmptyIteration, type Greed, hasTrait, type Term, Trait } from './term.js';
import type { Terms } from './terms.js';

export function normalRepeat(
  terms: Terms,
  body: Term,
  min: number,
  max: number,
  greed: Greed,
  emptyIteration: EmptyIteration,
): Term {
  if (max === 0 || body === terms.empty) return terms.empty;
  if (body === terms.nothing) return min === 0 ? terms.empty : body;
  if (min === 1 && max === 1) return body;

  const marked = hasTrait(body, Trait.Marked);
  const plain = greed === 'any' && !marked;
  const conditional = hasTrait(body, Trait.Conditional);
  // The two rules differ only in order, unless a required iteration can be empty at some places only.
  if (body.minLength > 0 || (plain && (min < 2 || !conditional))) emptyIteration = 'rejected';

  if (body.maxLength === 0 && (!marked || emptyIteration === 'rejected')) {
    return min === 0 ? terms.empty : body;
  }
  if (emptyIteration === 'rejected' && !marked) {
    if (plain && body.minLength === 0 && !conditional) min = 0;
    if (body.kind === 'repeat' && body.emptyIteration === 'rejected') {
      const exact = min === max && body.min === body.max;
      if ((exact || plain) && multiplies(body.min, body.max, min, max)) {
        return terms.repeat(body.body, body.min * min, body.max * max, greed);
      }
    }
    if (plain && max === 1 && body.minLength === 0 && !conditional) return body;
  }
  return terms.table.repeat(body, min, max, greed, emptyIteration);
}

/** Whether `(x{a,b}){c,d}` takes every count from `ac` to `bd`, and those products are exact. */
function multiplies(a: number, b: number, c: number, d: number): boolean {
  const gapless = c === d || (c === 0 ? a <= 1 : a * (c + 1) <= b * c + 1);
  const bounded = b !== Infinity && d !== Infinity;
  return gapless && Number.isSafeInteger(a * (c + 1)) && (!bounded || Number.isSafeInteger(b * d));
}
