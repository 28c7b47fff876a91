import type { Term } from '../term.js';
import type { Terms } from '../terms.js';

/**
 * What is left of two plain terms without all that they have in common around it. If these parts match the
 * same spans, or one holds those of the other, then so it is with the terms, since sequence, choice and repeat
 * are monotone: `x(?:ab|ac)+` equals `x(?:a[bc])+` because `ab|ac` equals `a[bc]`. The converse fails:
 * `a*a?` equals `a*`.
 */
export function differingParts(terms: Terms, a: Term, b: Term): [Term, Term] {
  const sameCounts = a.kind === 'repeat' && b.kind === 'repeat' && a.min === b.min && a.max === b.max;
  if (sameCounts && a.emptyIteration === 'rejected' && b.emptyIteration === 'rejected') {
    return differingParts(terms, a.body, b.body);
  }
  if (a.kind === 'choice' && b.kind === 'choice') {
    const [ofA, ofB] = [new Set(a.items), new Set(b.items)];
    const [left, right] = [
      a.items.filter((item) => !ofB.has(item)),
      b.items.filter((item) => !ofA.has(item)),
    ];
    if (left.length === 1 && right.length === 1) return differingParts(terms, left[0], right[0]);
    return [terms.choice(left, false), terms.choice(right, false)];
  }
  const [left, right] = [a, b].map((term) => (term.kind === 'sequence' ? term.items : [term]));
  const shortest = Math.min(left.length, right.length);
  let [start, end] = [0, 0];
  while (start < shortest && left[start] === right[start]) start++;
  while (start + end < shortest && left.at(-1 - end) === right.at(-1 - end)) end++;
  if (start + end === 0) return [a, b];
  const [first, second] = [left, right].map((items) =>
    terms.sequence(items.slice(start, items.length - end)),
  );
  return first === second ? [first, second] : differingParts(terms, first, second);
}
