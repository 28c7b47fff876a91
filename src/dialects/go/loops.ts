/** Finds the loops in which Go's `regexp` is not the backtracking engine that it imitates. */
import {
  canRead,
  type Expression,
  forEachExpression,
  partsOf,
  remembered,
  type Repeat,
  shortestLength,
} from '../perl/expression.js';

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
