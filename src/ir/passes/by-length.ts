import type { Term } from '../term.js';
import type { Terms } from '../terms.js';

const MAX_LENGTH = 64;

/**
 * For engines whose lookbehinds have one length: terms of one length each, of which one ends at a position just
 * where the plain term does. `undefined` if they would be many. A repeat at the start needs only its minimum.
 */
export function byLength(terms: Terms, root: Term): Term[] | undefined {
  const shortened = (term: Term): Term => {
    if (term.kind === 'repeat') return terms.repeat(term.body, term.min, term.min, 'any');
    if (term.kind === 'choice') return terms.choice(term.items.map(shortened), false);
    if (term.kind !== 'sequence' || term === terms.empty) return term;
    const first = shortened(term.items[0]);
    const whole = terms.sequence([first, ...term.items.slice(1)]);
    return first === terms.empty ? shortened(whole) : whole;
  };

  /** By length. */
  type Parts = Map<number, Term>;
  const add = (parts: Parts, length: number, term: Term): void =>
    void parts.set(length, terms.choice([parts.get(length) ?? terms.nothing, term], false));
  const join = (before: Parts, after: Parts): Parts => {
    const parts: Parts = new Map();
    terms.budget.spend(50 * before.size * after.size);
    for (const [i, first] of before)
      for (const [j, second] of after) add(parts, i + j, terms.sequence([first, second]));
    return parts;
  };
  const split = (term: Term): Parts => {
    if (term.minLength === term.maxLength) return new Map([[term.minLength, term]]);
    if (term.kind === 'sequence') return term.items.map(split).reduce(join);
    const parts: Parts = new Map();
    const include = (more: Parts): void => more.forEach((part, length) => add(parts, length, part));
    if (term.kind !== 'repeat') term.items.map(split).forEach(include);
    else {
      const once = split(term.body);
      for (let count = 0, so = split(terms.empty); count <= term.max; count++, so = join(so, once))
        if (count >= term.min) include(so);
    }
    return parts;
  };

  const term = shortened(root);
  return term.minLength === term.maxLength || term.maxLength <= MAX_LENGTH
    ? [...split(term).values()]
    : undefined;
}
