/** The normal form of a sequence: flat, with neighbouring repeats of one body joined. */
import type { Constructors } from './constructors.js';
import { hasTrait, type RepeatTerm, type Term, Trait } from './term.js';

export function normalSequence(terms: Constructors, items: readonly Term[]): Term {
  const joined: Term[] = [];
  let nested = false;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (item === terms.nothing) return item;
    if (item === terms.empty) continue;
    nested ||= item.kind === 'sequence';
    append(terms, joined, item);
  }
  if (!nested) return joined.length === 1 ? joined[0] : terms.table.sequence(joined);

  // Flattening comes second, or `(?:ab)(?:ab)*` would no longer show a body beside its repeat.
  const flat: Term[] = [];
  for (const item of joined) {
    if (item.kind !== 'sequence') append(terms, flat, item);
    else for (const part of item.items) append(terms, flat, part);
  }
  return flat.length === 1 ? flat[0] : terms.table.sequence(flat);
}

function append(terms: Constructors, items: Term[], item: Term): void {
  while (items.length > 0) {
    const both = join(terms, items[items.length - 1], item);
    if (!both) break;
    items.pop();
    item = both;
  }
  items.push(item);
}

/** `x{a,b}x{c,d}` as `x{a+c,b+d}`, since each total count is some sum of two: `aa*` is `a+`. */
function join(terms: Constructors, left: Term, right: Term): Term | undefined {
  const body = commonBody(left, right);
  if (!body || hasTrait(body, Trait.Marked)) return undefined;
  const first = left === body ? undefined : (left as RepeatTerm);
  const second = right === body ? undefined : (right as RepeatTerm);
  if ([first, second].some((repeat) => repeat && repeat.emptyIteration !== 'rejected')) return undefined;

  const firstGreed = first?.greed ?? 'any';
  const secondGreed = second?.greed ?? 'any';
  // Joined, ordered repeats try their ends in the same order only if their greed agrees and each step has one
  // length: read backwards, `(?:ab|b)?(?:ab|b)` and `(?:ab|b){1,2}` choose in different orders.
  const ordered = firstGreed !== 'any' || secondGreed !== 'any';
  const isExact = (repeat: RepeatTerm | undefined): boolean => !repeat || repeat.min === repeat.max;
  const agree = firstGreed === secondGreed || isExact(first) || isExact(second);
  if (ordered && !(agree && body.minLength === body.maxLength)) return undefined;
  const min = (first?.min ?? 1) + (second?.min ?? 1);
  const max = (first?.max ?? 1) + (second?.max ?? 1);
  if (!Number.isSafeInteger(max === Infinity ? min : max)) return undefined;
  const greed = min === max ? 'greedy' : firstGreed === 'any' ? secondGreed : firstGreed;
  return terms.repeat(body, min, max, greed);
}

function commonBody(left: Term, right: Term): Term | undefined {
  if (left.kind === 'repeat') {
    if (left.body === right || (right.kind === 'repeat' && left.body === right.body)) return left.body;
  }
  return left === right || (right.kind === 'repeat' && right.body === left) ? left : undefined;
}
