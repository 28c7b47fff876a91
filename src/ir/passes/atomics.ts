/**
 * Restates a term without `atomic` and `if-empty`, which JavaScript cannot write. Inside an atomic group,
 * each branch instead says with a lookahead that no preferred branch would reach the group's end:
 * `(?>ab|a)` becomes `ab|(?!ab)a`.
 * Loops over a body that can be empty are only approximated: whoever uses the result proves it.
 */
import { mapTerms } from '../map-terms.js';
import { forEachTerm, hasTrait, type RepeatTerm, type Term, Trait } from '../term.js';
import type { Terms } from '../terms.js';

export function atomicsOf(root: Term): Term[] {
  const atomics: Term[] = [];
  forEachTerm([root], (term) => term.kind === 'atomic' && atomics.push(term));
  return atomics;
}

/** The term with an ordinary group for each atomic one, less any lookahead that only steers where that ends. */
export function withoutCommitments(terms: Terms, root: Term): Term {
  return mapTerms(terms, root, (term) => {
    if (term.kind !== 'atomic') return term;
    const { body } = term;
    const last = body.items.at(-1);
    const steers = body.kind === 'sequence' && last?.kind === 'look' && !last.behind;
    return steers ? terms.sequence(body.items.slice(0, -1)) : body;
  });
}

/** The atomic groups in `dropped` become ordinary ones. */
export function withoutAtomics(terms: Terms, root: Term, dropped: ReadonlySet<Term>): Term {
  const done = new Map<Term, Term>();
  const join = (...items: Term[]): Term => terms.sequence(items);
  const either = (items: Term[]): Term => terms.choice(items, true);
  const unless = (...items: Term[]): Term => terms.lookahead(withoutIdleEnd(terms, join(...items)), true);

  const visit = (term: Term): Term => {
    if (!hasTrait(term, Trait.Conditional)) return term;
    if (!done.has(term)) done.set(term, restate(term));
    return done.get(term)!;
  };
  const restate = (term: Term): Term => {
    if (term.kind === 'atomic') return dropped.has(term) ? visit(term.body) : first(term.body, terms.empty);
    const items = term.items.map(visit);
    if (term.kind !== 'if-empty') return terms.rebuild(term, items);
    return either([nonEmptyPart(terms, items[0]), join(emptyPart(terms, items[0]), items[1])]);
  };

  /** The first match of `term` after which `rest` matches. */
  const first = (term: Term, rest: Term): Term => {
    terms.budget.spend(20);
    if (term.minLength === term.maxLength) return visit(term);
    switch (term.kind) {
      case 'capture':
        return terms.rebuild(term, [first(term.body, rest)]);
      case 'sequence': {
        const later = (i: number): Term => terms.sequence([...term.items.slice(i + 1).map(visit), rest]);
        return terms.sequence(term.items.map((item, i) => first(item, later(i))));
      }
      case 'choice': {
        const earlier = (i: number): Term => either(term.ordered ? term.items.slice(0, i).map(visit) : []);
        return either(term.items.map((item, i) => join(unless(earlier(i), rest), first(item, rest))));
      }
      case 'repeat':
        return loop(term, rest);
      default:
        return visit(term);
    }
  };

  const loop = ({ body, min, max, greed }: RepeatTerm, rest: Term): Term => {
    const once = visit(body);
    const times = (item: Term, from: number, to: number): Term => terms.repeat(item, from, to, greed);
    const after = (count: number): Term => join(times(once, Math.max(0, min - count), max - count), rest);
    const more = (count: number): Term => unless(nonEmptyPart(terms, terms.plain(once)), after(count + 1));
    const lazily = (step: Term): Term => (greed === 'lazy' ? join(unless(rest), step) : step);
    const stop = (count: number): Term => (greed === 'lazy' ? terms.empty : more(count));

    // Iterations are spelled out only as far as what follows them makes them differ.
    const alike = body.minLength === body.maxLength;
    const free = withoutIdleEnd(terms, rest) === terms.empty;
    const step = (count: number): Term => first(body, after(count + 1));
    const required = alike
      ? times(once, min, min)
      : terms.sequence(Array.from({ length: spelled(terms, min) }, (_, count) => step(count)));
    if (min === max || (free && greed === 'lazy')) return required;
    if (greed === 'lazy' && (alike || max === Infinity))
      return join(required, times(lazily(step(min)), 0, max - min));
    if (max === Infinity) {
      return join(
        min <= 1 || alike ? times(step(min), min, max) : join(required, times(step(min), 0, max)),
        stop(min),
      );
    }
    if (free && alike && !hasTrait(body, Trait.Marked)) {
      return either([times(once, max, max), join(times(once, min, max - 1), stop(min))]);
    }
    let optional = terms.empty;
    for (let count = spelled(terms, max) - 1; count >= min; count--) {
      optional = either([join(lazily(step(count)), optional), stop(count)]);
    }
    return join(required, optional);
  };

  return visit(root);
}

/** Charges for writing out this many iterations. */
function spelled(terms: Terms, count: number): number {
  terms.budget.allocate(1000 * count);
  return count;
}

/** A term that matches from the same positions, without an end that can always be left out. */
function withoutIdleEnd(terms: Terms, whole: Term): Term {
  const term = terms.plain(whole);
  if (term.kind === 'repeat') return terms.repeat(term.body, term.min, term.min, 'any');
  if (term.kind !== 'sequence') return term;
  for (let end = term.items.length - 1; end >= 0; end--) {
    const last = withoutIdleEnd(terms, term.items[end]);
    if (last !== terms.empty) return terms.sequence([...term.items.slice(0, end), last]);
  }
  return terms.empty;
}

function emptyPart(terms: Terms, term: Term): Term {
  if (term.minLength > 0) return terms.nothing;
  if (term.maxLength === 0) return term;
  terms.budget.spend(10);
  const items = term.items.map((item) => emptyPart(terms, item));
  return term.kind === 'choice' ? terms.choice(items, false) : terms.rebuild(term, items);
}

function nonEmptyPart(terms: Terms, term: Term): Term {
  if (term.minLength > 0) return term;
  if (term.maxLength === 0) return terms.nothing;
  terms.budget.spend(10);
  if (term.kind === 'repeat') {
    const others = terms.repeat(term.body, Math.max(0, term.min - 1), term.max - 1, term.greed);
    return terms.sequence([nonEmptyPart(terms, term.body), others]);
  }
  let skipped = terms.empty;
  const ways = term.items.map((item, i) => {
    if (term.kind !== 'sequence') return nonEmptyPart(terms, item);
    const way = terms.sequence([skipped, nonEmptyPart(terms, item), ...term.items.slice(i + 1)]);
    skipped = terms.sequence([skipped, emptyPart(terms, item)]);
    return way;
  });
  return terms.choice(ways, false);
}
