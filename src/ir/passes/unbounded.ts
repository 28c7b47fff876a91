/**
 * Lifts the upper bounds of long counted repeats, which multiply the states of a search. On a short input they
 * never come into play: `a.{0,100}b` has the same matches as `a.*b`, in the same order, on up to 102 characters.
 * On 103 they do only for a gap that begins right after the first character, so no other needs counting.
 */
import { ALL } from '../../charset/char-set.js';
import type { Program } from '../program.js';
import { hasTrait, type RepeatTerm, type Term, Trait } from '../term.js';
import type { Terms } from '../terms.js';
import { inputEdge } from '../whole-input.js';

/** A smaller bound costs few states, and would leave few inputs on which nothing changes. */
const MIN_BOUND = 16;

/** What is known of every place in the input where a term is tried. */
interface Place {
  /** At least this many characters come before it. */
  readonly before: number;
  /** A path through it fails unless this many follow. */
  readonly after: number;
  readonly inLookbehind: boolean;
}

/** For each long bound, a length below which no input brings it into play. Only tests give a `minBound`. */
export function overrunLengths(terms: Terms, { term }: Program, minBound = MIN_BOUND): number[] {
  const lengths: number[] = [];
  mapLongRepeats(terms, term, minBound, (repeat, place) => {
    lengths.push(roomToOverrun(repeat, place));
    return repeat;
  });
  return lengths.filter(Number.isSafeInteger);
}

/**
 * A term that behaves as the program's does on inputs of fewer than `length` characters. A bound is lifted wherever
 * such an input has no room for an overrun and for what must follow it. Lifting keeps the old paths in their order,
 * and adds only paths that overrun. So there it adds only paths that fail.
 */
export function withoutBounds(terms: Terms, program: Program, length: number, minBound = MIN_BOUND): Term {
  const any = terms.set(ALL[program.unit]);
  return mapLongRepeats(terms, program.term, minBound, (repeat, place) => {
    const endless = terms.repeat(repeat.body, repeat.min, Infinity, repeat.greed);
    const spare = length - 1 - roomToOverrun(repeat, place);
    if (spare < 0) return endless;
    // Backwards, a repeat's count is chosen before its start is known. And a group is not to be written twice.
    if (place.inLookbehind || hasTrait(repeat, Trait.Marked)) return repeat;
    const early = terms.sequence([
      inputEdge(terms, program.unit, 'start'),
      terms.repeat(any, 0, place.before + spare, 'any'),
    ]);
    const counted = terms.sequence([terms.lookbehind(early), repeat]);
    return terms.table.choice([counted, terms.sequence([terms.lookbehind(early, true), endless])], false);
  });
}

function roomToOverrun({ body, max }: RepeatTerm, { before, after }: Place): number {
  return before + (max + 1) * body.minLength + after;
}

/** Replaces each repeat that has a long bound, inner ones first. */
function mapLongRepeats(
  terms: Terms,
  root: Term,
  minBound: number,
  replace: (repeat: RepeatTerm, place: Place) => Term,
): Term {
  const isLong = ({ body, min, max }: RepeatTerm): boolean =>
    body.minLength > 0 && min < max && max >= minBound && max < Infinity;
  const done = new Map<string, Term>();
  const visit = (term: Term, place: Place): Term => {
    if (term.items.length === 0) return term;
    const key = `${term.id},${place.before},${place.after},${place.inLookbehind}`;
    let mapped = done.get(key);
    if (mapped) return mapped;
    terms.budget.spend(20 + term.items.length);
    const items = placesIn(term, place).map((inner, i) => visit(term.items[i], inner));
    mapped = items.every((item, i) => item === term.items[i]) ? term : terms.rebuild(term, items);
    if (mapped.kind === 'repeat' && isLong(mapped)) mapped = replace(mapped, place);
    done.set(key, mapped);
    return mapped;
  };
  return visit(root, { before: 0, after: 0, inLookbehind: false });
}

function placesIn(term: Term, { before, after, inLookbehind }: Place): Place[] {
  if (term.kind === 'look' && term.behind) return [{ before: 0, after: 0, inLookbehind: true }];
  // These can fail because of an overrun, however little follows: `(?>a{0,20})ab` matches where `(?>a*)ab` does not.
  if (term.kind === 'look' || term.kind === 'atomic')
    return [{ before: inLookbehind ? 0 : before, after: 0, inLookbehind }];
  if (term.kind !== 'sequence') return term.items.map(() => ({ before, after, inLookbehind }));
  let read = 0;
  return term.items.map(({ minLength }) => {
    read += minLength;
    return { before: before + read - minLength, after: after + term.minLength - read, inLookbehind };
  });
}
