/** A pattern as its author wrote it, as a tree of parts, and the cases of each part that examples are to show. */
import type { Budget } from '../../budget.js';
import type { RepeatTerm, Term } from '../../ir/term.js';
import { listedIn } from './characters.js';

/** A bound that needs more characters is left out. */
const MAX_SHOWN_LENGTH = 10_000;

/** Unlike terms, parts are not shared: each of the two in `(a|b)-(a|b)` has its cases. */
export interface Part {
  readonly term: Term;
  readonly parent: Part | undefined;
  readonly items: Part[];
  /** Those that have been neither shown nor ruled out. */
  readonly open: Set<Case>;
  /** How many are open here and in all the items. */
  openWithin: number;
}

export interface Case {
  readonly part: Part;
  /** An alternative's index, a repeat's count, or a member of a set. */
  readonly value: number;
}

export function partsOf(term: Term, budget: Budget, parent?: Part, isLookedAt = false): Part {
  budget.spend(20);
  budget.allocate(300);
  const part: Part = { term, parent, items: [], open: new Set(), openWithin: 0 };
  // What `\b` stands for, and what a negative lookaround forbids, is in no match.
  if (term.kind === 'look' ? term.negated : term.maxLength === 0 && term.kind !== 'sequence') return part;
  for (const value of valuesOf(term, isLookedAt)) part.open.add({ part, value });
  for (const item of term.items)
    part.items.push(partsOf(item, budget, part, isLookedAt || term.kind === 'look'));
  part.openWithin = part.items.reduce((sum, item) => sum + item.openWithin, part.open.size);
  return part;
}

/** A lookaround only sets a condition, so of `(?=.*[!?])` there is nothing to show. */
function valuesOf(term: Term, isLookedAt: boolean): number[] {
  if (term.kind === 'choice') return [...term.items.keys()];
  if (term.kind === 'repeat')
    return isLookedAt && term.min <= 1 && term.max === Infinity ? [] : countsOf(term);
  const listed = term.kind === 'set' && !isLookedAt ? listedIn(term.set) : undefined;
  return listed && listed.length > 1 ? listed : [];
}

/** The bounds. Where the upper one is too far, the count after the lower one stands for all that are larger. */
function countsOf({ min, max, body }: RepeatTerm): number[] {
  if (min === max) return [];
  return [min, max * Math.max(1, body.minLength) <= MAX_SHOWN_LENGTH ? max : min + 1];
}

/** Whether any larger count shows this case of a repeat too. */
export function isOpenEnded({ part: { term }, value }: Case): boolean {
  return term.kind === 'repeat' && term.min < value && value < term.max;
}

/** The parts before their items, and the items from left to right. */
export function* casesIn(part: Part): Generator<Case> {
  yield* part.open;
  for (const item of part.items) yield* casesIn(item);
}

export function close(shown: Case): void {
  if (!shown.part.open.delete(shown)) return;
  for (let at: Part | undefined = shown.part; at; at = at.parent) at.openWithin--;
}

export function reopen(unshown: Case): void {
  unshown.part.open.add(unshown);
  for (let at: Part | undefined = unshown.part; at; at = at.parent) at.openWithin++;
}
