/** Finds the two places where Go's `regexp` is not the backtracking engine that it imitates. */
import type { Budget } from '../../budget.js';
import { foldedBy } from '../../charset/case-folding.js';
import { CharSet } from '../../charset/char-set.js';
import {
  canRead,
  type Expression,
  forEachExpression,
  partsOf,
  remembered,
  type Repeat,
  shortestLength,
} from '../perl/expression.js';
import type { Tree } from '../perl/parser.js';
import { caseFolding } from '../unicode/tables.js';

/**
 * A loop in which Go may pick another match. Go never passes one instruction twice at one position. So if an
 * iteration ends by preferring to read nothing, the next cannot go back there to read: `(?:a?b??)*` finds only
 * the `a` of `ab`. That takes a body that can be empty, and such a preference after something that reads.
 */
export function loopWithCutIterations(root: Expression): Repeat | undefined {
  let found: Repeat | undefined;
  forEachExpression(root, (loop) => {
    if (loop.kind === 'repeat' && loop.max === Infinity && prefersEmptyLate(loop.body)) found ??= loop;
  });
  return found;
}

/** Whether it can be empty, and try that before something longer. */
const prefersEmpty: (expression: Expression) => boolean = remembered((expression) => {
  if (shortestLength(expression) > 0 || !canRead(expression)) return false;
  if (expression.kind === 'repeat' && expression.greed === 'lazy' && expression.min < expression.max)
    return true;
  const parts = partsOf(expression);
  const firstEmpty =
    expression.kind === 'choice' ? parts.findIndex((part) => shortestLength(part) === 0) : Infinity;
  return parts.some(prefersEmpty) || parts.findLastIndex(canRead) > firstEmpty;
});

/** Whether an empty match can pass such a preference at a place that a longer match passes too, after reading. */
const prefersEmptyLate: (expression: Expression) => boolean = remembered((expression) => {
  if (shortestLength(expression) > 0) return false;
  const parts = partsOf(expression);
  if (expression.kind === 'repeat' && expression.max > 1) return prefersEmpty(expression);
  const firstReader = expression.kind === 'sequence' ? parts.findIndex(canRead) : Infinity;
  return parts.some((part, i) => (i > firstReader ? prefersEmpty(part) : prefersEmptyLate(part)));
});

/** One character, or a fixed count of it, at the start of some alternatives. */
interface Prefix {
  readonly next: Map<string, Prefix>;
  /** How many alternatives begin like this. */
  users: number;
  /** Whether in one of them a run of plain letters may end here. */
  endsRun: boolean;
}

/**
 * The offset of a list of alternatives that Go may factor wrongly, if there is one. It takes `A` and `[Aa]`
 * for one prefix, unless the `A` is part of a longer run of letters, so that `A.|[Aa]` does not match `a`.
 */
export function misfactoredAlternative({ root, alternations }: Tree, budget: Budget): number | undefined {
  let index = 0;
  // Lists are numbered as they end.
  const visit = (expression: Expression): boolean =>
    partsOf(expression).some(visit) ||
    (expression.kind === 'choice' && ++index > 0 && confuses(expression, budget));
  return visit(root) ? alternations[index - 1][0][0] : undefined;
}

function confuses(choice: Expression, budget: Budget): boolean {
  const all: Prefix[] = [];
  const fresh = (): Prefix => all[all.push({ next: new Map(), users: 0, endsRun: false }) - 1];
  const add = (from: Prefix, alternative: Expression): void => {
    const items = flattened(alternative);
    budget.spend(4 * items.length);
    for (const [i, item] of items.entries()) {
      const fixed = item.kind === 'repeat' && item.min === item.max ? item : undefined;
      const set = asSet(fixed?.body ?? item);
      if (!set) return item.kind === 'choice' ? item.items.forEach((part) => add(from, part)) : undefined;
      budget.allocate(100 + 10 * set.bounds.length);
      const key = `${fixed?.min} ${set.bounds}`;
      if (!from.next.has(key)) from.next.set(key, fresh());
      from = from.next.get(key)!;
      const following = items[i + 1];
      from.users++;
      from.endsRun ||= Boolean(fixed) || following?.kind !== 'set' || !isPlainLetter(following.set);
    }
  };
  add(fresh(), choice);
  return all.some(({ next }) =>
    [...next.keys()].some((key) => {
      const [count, bounds] = key.split(' ');
      const set = CharSet.fromBounds(bounds ? bounds.split(',').map(Number) : []);
      const capital = areCases(set) ? next.get(`${count} ${set.bounds[0]},${set.bounds[0] + 1}`) : undefined;
      return capital !== undefined && (capital.endsRun || capital.users > 1);
    }),
  );
}

function flattened(expression: Expression): readonly Expression[] {
  const transparent =
    expression.kind === 'sequence' || (expression.kind === 'group' && expression.index === 0);
  return transparent ? partsOf(expression).flatMap(flattened) : [expression];
}

/** Go makes a class of alternatives that are one character each. */
const asSet: (expression: Expression) => CharSet | undefined = remembered((expression) => {
  const [only, ...more] = flattened(expression);
  if (!only || more.length > 0) return undefined;
  if (only.kind !== 'choice') return only.kind === 'set' ? only.set : undefined;
  const sets = only.items.map(asSet);
  return sets.every((set) => set !== undefined) ? CharSet.unionOf(sets) : undefined;
});

function isPlainLetter({ single }: CharSet): boolean {
  return single >= 0 && /[a-z]/i.test(String.fromCodePoint(single));
}

function areCases(set: CharSet): boolean {
  return set.size > 1 && set.size <= 4 && foldedBy(CharSet.of(set.bounds[0]), caseFolding('go')).equals(set);
}
