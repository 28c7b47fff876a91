import type { Term } from './term.js';
import type { Terms } from './terms.js';

/** A plain choice that writes a common start or end, or neighbouring counts of one body, only once. */
export function factoredUnion(terms: Terms, a: Term, b: Term): Term {
  if (a === terms.nothing) return b;
  const others = a.kind === 'choice' ? a.items : [a];
  for (const [i, other] of others.entries()) {
    const merged = merge(terms, other, b);
    if (merged) return terms.choice(others.with(i, merged), false);
  }
  return terms.choice([a, b], false);
}

function merge(terms: Terms, a: Term, b: Term): Term | undefined {
  const [x, y] = [countsOf(a), countsOf(b)];
  if (x.body === y.body && x.min <= y.max + 1 && y.min <= x.max + 1) {
    return terms.repeat(x.body, Math.min(x.min, y.min), Math.max(x.max, y.max), 'any');
  }
  const [left, right] = [a, b].map((term) => (term.kind === 'sequence' ? [...term.items] : [term]));
  const start: Term[] = [];
  const end: Term[] = [];
  for (; left.length > 0 && left[0] === right[0]; right.shift()) start.push(left.shift()!);
  for (; left.length > 0 && left.at(-1) === right.at(-1); right.pop()) end.unshift(left.pop()!);
  if (start.length + end.length === 0) return undefined;
  return terms.sequence([
    ...start,
    factoredUnion(terms, terms.sequence(left), terms.sequence(right)),
    ...end,
  ]);
}

function countsOf(term: Term): { body: Term; min: number; max: number } {
  return term.kind === 'repeat' ? term : { body: term, min: 1, max: 1 };
}
