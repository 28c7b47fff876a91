/**
 * The match that a lookbehind finds, reading from right to left. The result reads forwards and has no
 * order: each branch instead says, with a lookbehind of its own, that no preferred branch would do.
 * In `(?<=(ba|a))`, the branch `a` becomes `a(?<!ba)`.
 */
import { endOf, startOf } from '../marks.js';
import { hasTrait, type RepeatTerm, type Term, Trait } from '../term.js';
import type { Terms } from '../terms.js';

/** Each iteration of a counted repeat is spelled out, with a lookbehind of its own. */
const MAX_COUNT = 100;

/** Whether `matchBackwards` can model the captures in the body of a lookbehind. */
export function canMatchBackwards(body: Term): boolean {
  const can = (term: Term): boolean => {
    if (term.kind === 'look' || isSettled(term)) return true;
    if (term.kind === 'repeat') {
      const count = term.max === Infinity ? term.min : term.max;
      if (count > MAX_COUNT || (term.min < term.max && term.body.minLength === 0)) return false;
    }
    return term.items.every(can);
  };
  return !hasTrait(body, Trait.Marked) || can(body);
}

/** Of one length and without captures, so that it makes no difference how it matches. */
function isSettled(term: Term): boolean {
  return term.minLength === term.maxLength && !hasTrait(term, Trait.Marked);
}

/** `markLook` marks the captures of a lookaround nested in the body. */
export function matchBackwards(terms: Terms, body: Term, markLook: (look: Term) => Term): Term {
  const { table } = terms;
  const join = (...items: Term[]): Term => terms.sequence(items);
  const unless = (left: Term, preferred: Term): Term => terms.lookbehind(join(left, preferred), true);

  /** `left` is what remains to be matched, to the left of `term`. */
  const visit = (term: Term, left: Term): Term => {
    if (isSettled(term)) return terms.plain(term);
    terms.budget.spend(20);
    switch (term.kind) {
      case 'look':
        return markLook(term);
      case 'capture':
        return join(terms.mark(startOf(term.index)), visit(term.body, left), terms.mark(endOf(term.index)));
      case 'choice': {
        const earlier = (i: number): Term => terms.choice(term.ordered ? term.items.slice(0, i) : [], true);
        const items = term.items.map((item, i) => join(visit(item, left), unless(left, earlier(i))));
        return table.choice(items, false);
      }
      case 'repeat':
        return loop(term, left);
      default:
        return join(...term.items.map((item, i) => visit(item, join(left, ...term.items.slice(0, i)))));
    }
  };

  /** The last iteration, the only one that captures, is the leftmost. */
  const loop = ({ body, min, max, greed }: RepeatTerm, left: Term): Term => {
    const unmarked = terms.unmarked(body);
    const remaining = (done: number): Term =>
      terms.repeat(unmarked, Math.max(0, min - done), max - done, 'greedy');
    const iteration = (done: number, item: Term): Term => {
      const step = visit(item, join(left, remaining(done + 1)));
      return greed === 'lazy' && done >= min ? join(step, unless(left, terms.empty)) : step;
    };
    const stop = (done: number): Term =>
      greed === 'greedy' && done < max ? unless(left, join(remaining(done + 1), unmarked)) : terms.empty;

    const ways = min === 0 ? [stop(0)] : [];
    let later = terms.empty;
    for (let done = 0; done < max; done++) {
      // Once the minimum is reached, all iterations of an unbounded repeat are alike.
      const endless = max === Infinity && done >= min;
      if (endless)
        later = join(table.repeat(iteration(done, unmarked), 0, Infinity, 'any', 'rejected'), later);
      if (done + 1 >= min) ways.push(join(stop(done + 1), iteration(done, body), later));
      if (endless) break;
      later = join(iteration(done, unmarked), later);
    }
    return table.choice(ways, false);
  };

  return visit(body, terms.empty);
}
