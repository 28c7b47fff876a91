/** The normal form of a repeat. */
import type { Constructors } from './constructors.js';
import type { EmptyIteration } from './empty-iteration.js';
import { type Greed, hasTrait, type Term, Trait } from './term.js';

export function normalRepeat(
  terms: Constructors,
  body: Term,
  min: number,
  max: number,
  greed: Greed,
  emptyIteration: EmptyIteration,
): Term {
  // `a{0}` and `(?:)+` read nothing, `[]*` can only be skipped, `[]+` fails, and `a{1}` is `a`.
  if (max === 0 || body === terms.empty) return terms.empty;
  if (body === terms.nothing) return min === 0 ? terms.empty : body;
  if (min === 1 && max === 1) return body;

  const marked = hasTrait(body, Trait.Marked);
  const plain = greed === 'any' && !marked;
  const conditional = hasTrait(body, Trait.Conditional);
  // The rule for empty iterations does not touch `(?:ab)+`, and changes only the order of `(?:a?)+`. It can
  // change what `(?:^|a){2}` matches, whose required iterations can be empty at some places only.
  const counts = emptyIteration !== 'ends-loop';
  const moot = plain ? counts || min < 2 || !conditional : counts && min === max;
  if (body.minLength > 0 || moot) emptyIteration = 'rejected';

  // A further iteration would test the same position, so `(?=a){3}` is `(?=a)`. An optional one is rejected.
  if (body.maxLength === 0 && (!marked || emptyIteration === 'rejected')) {
    return min === 0 ? terms.empty : body;
  }
  if (emptyIteration === 'rejected' && !marked) {
    // Required iterations can all be empty, so `(?:a?b?){2,5}` is `(?:a?b?){0,5}`.
    if (plain && body.minLength === 0 && !conditional) min = 0;
    // `(?:a{2,3}){2}` is `a{4,6}`. With order, only exact counts multiply: they leave no count to choose.
    if (body.kind === 'repeat' && body.emptyIteration === 'rejected') {
      const exact = min === max && body.min === body.max;
      if ((exact || plain) && multiplies(body.min, body.max, min, max)) {
        return terms.repeat(body.body, body.min * min, body.max * max, greed);
      }
    }
    // `(?:a{1,9})?` tries nine copies, then fewer, then none, as `a{0,9}` does. So it is with both lazy.
    if (max === 1 && body.kind === 'repeat' && body.min === 1 && body.greed === greed && body.minLength > 0) {
      return terms.repeat(body.body, 0, body.max, greed);
    }
    // The body can be empty already, so `(?:a?b?)?` is `a?b?`.
    if (plain && max === 1 && body.minLength === 0 && !conditional) return body;
  }
  return terms.table.repeat(body, min, max, greed, emptyIteration);
}

/** Whether `(x{a,b}){c,d}` takes every count from `ac` to `bd`, as `(?:a{2})*` does not, and the products are exact. */
function multiplies(a: number, b: number, c: number, d: number): boolean {
  const gapless = c === d || (c === 0 ? a <= 1 : a * (c + 1) <= b * c + 1);
  const bounded = b !== Infinity && d !== Infinity;
  return gapless && Number.isSafeInteger(a * (c + 1)) && (!bounded || Number.isSafeInteger(b * d));
}
