/** The normal forms of a choice: flat, without twins, and sorted as far as its order allows. */
import { CharSet } from '../charset/char-set.js';
import type { Constructors } from './constructors.js';
import { areExclusive } from './heads.js';
import { hasTrait, type SetTerm, type Term, Trait } from './term.js';

/** Sorting an ordered choice compares pairs, so longer ones stay as written. */
const MAX_ITEMS_TO_SORT = 100;

/** Without order, a choice is a union, so it may be flattened, sorted and rid of twins: `b|(?:aa|a)|aa` is `aa|[ab]`. */
export function plainChoice(terms: Constructors, items: readonly Term[]): Term {
  const sets: SetTerm[] = [];
  let others: Term[] = [];
  let optional = false;
  const add = (item: Term): void => {
    if (item === terms.empty) optional = true;
    else if (item.kind === 'set') sets.push(item);
    else if (item.kind === 'choice') item.items.forEach(add);
    else if (item.kind === 'repeat' && item.min === 0 && !hasTrait(item, Trait.Marked)) {
      // `x{0,n}` is `x{1,n}` or the empty string, so `a*|bc` and `a+|(?:bc)?` both become `(?:a+|bc)?`.
      optional = true;
      if (item.max === 1) add(item.body);
      else others.push(item.body.minLength > 0 ? terms.repeat(item.body, 1, item.max, 'any') : item);
    } else others.push(item);
  };
  items.forEach(add);

  const set = sets.length === 1 ? sets[0] : terms.set(CharSet.unionOf(sets.map((item) => item.set)));
  if (set !== terms.nothing || others.length === 0) others.push(set);
  if (others.length > 1)
    others = others.sort((a, b) => a.id - b.id).filter((item, i) => i === 0 || item !== others[i - 1]);
  const choice = others.length === 1 ? others[0] : terms.table.choice(others, false);
  if (!optional) return choice;
  // An optional iteration may not be empty, which would lose the marks of an empty match.
  if (hasTrait(choice, Trait.Marked)) return terms.table.choice([terms.empty, choice], false);
  return terms.repeat(choice, 0, 1, 'any');
}

/** A later twin only retraces paths that have already failed, so `ab|a|ab` is `ab|a`. */
export function orderedChoice(terms: Constructors, items: readonly Term[]): Term {
  const distinct = new Set<Term>();
  for (const item of items) {
    if (item.kind === 'choice' && item.ordered) item.items.forEach((part) => distinct.add(part));
    else if (item !== terms.nothing) distinct.add(item);
  }
  const list = joinSets(terms, [...distinct]);
  if (list.length <= 1) return list[0] ?? terms.nothing;
  sortExclusive(terms, list);

  // `ab|` tries `ab` and then nothing, as `(?:ab)?` does. Not so `a*?|`: a repeat rejects an empty iteration.
  const rest = list.filter((item) => item !== terms.empty);
  if (rest.length < list.length && rest.every((item) => item.minLength > 0)) {
    if (list[0] === terms.empty) return terms.repeat(terms.choice(rest, true), 0, 1, 'lazy');
    if (list.at(-1) === terms.empty) return terms.repeat(terms.choice(rest, true), 0, 1, 'greedy');
  }
  return terms.table.choice(list, true);
}

/** Neighbouring sets read one character each, so which of them reads it makes no difference: `a|b|cd` is `[ab]|cd`. */
function joinSets(terms: Constructors, items: readonly Term[]): Term[] {
  const joined: Term[] = [];
  for (let i = 0; i < items.length;) {
    const run: CharSet[] = [];
    for (let item; (item = items[i + run.length])?.kind === 'set';) run.push(item.set);
    joined.push(run.length > 1 ? terms.set(CharSet.unionOf(run)) : items[i]);
    i += run.length || 1;
  }
  return joined;
}

/**
 * An insertion sort in which an item passes only those that cannot match at the same place, so that their
 * order never decides anything: `cd|ab` is `ab|cd`. `ba|a` stays, as both can match backwards in a lookbehind.
 */
export function sortExclusive(terms: Constructors, items: Term[], onlyForwards = false): void {
  if (items.length > MAX_ITEMS_TO_SORT) return;
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    let at = i;
    for (; at > 0 && items[at - 1].id > item.id && areExclusive(items[at - 1], item, onlyForwards); at--) {
      terms.budget.spend(10);
      items[at] = items[at - 1];
    }
    items[at] = item;
  }
}
