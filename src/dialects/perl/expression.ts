/** The syntax tree that Java, Python, PCRE and Go share. Flags have acted on its sets, and only anchors still carry them. */
import type { CharSet } from '../../charset/char-set.js';

export type AnchorName =
  | 'input-start'
  | 'input-end'
  | 'line-start'
  | 'line-end'
  | 'last-line-end'
  | 'word-boundary'
  | 'no-word-boundary'
  | 'previous-match-end'
  /** PCRE's `\K`, which moves the start of the match. */
  | 'match-start';

export interface Anchor {
  readonly kind: 'anchor';
  readonly name: AnchorName;
  readonly flags: number;
  readonly offset: number;
}

export interface Group {
  readonly kind: 'group';
  readonly body: Expression;
  /** The group's number, or 0 if it captures nothing. */
  readonly index: number;
  readonly offset: number;
}

export interface Lookbehind {
  readonly kind: 'lookbehind';
  readonly body: Expression;
  readonly negated: boolean;
  readonly offset: number;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Expression;
  readonly min: number;
  /** `Infinity` only where the source gives no bound. */
  readonly max: number;
  readonly greed: 'greedy' | 'lazy' | 'possessive';
  /** Whether each iteration keeps its first match, as an atomic group does. */
  readonly commits: boolean;
  readonly offset: number;
}

/** An escape that stands for a whole expression, such as `\R`. */
export interface Shorthand {
  readonly kind: 'shorthand';
  readonly body: Expression;
}

export interface Backreference {
  readonly kind: 'backreference';
  /** The number or the name of its group. */
  readonly group: number | string;
  readonly flags: number;
  readonly offset: number;
}

export type Expression =
  | { readonly kind: 'set'; readonly set: CharSet }
  | { readonly kind: 'sequence'; readonly items: readonly Expression[] }
  | { readonly kind: 'choice'; readonly items: readonly Expression[] }
  | { readonly kind: 'atomic'; readonly body: Expression }
  | { readonly kind: 'lookahead'; readonly body: Expression; readonly negated: boolean }
  | Anchor
  | Backreference
  | Group
  | Lookbehind
  | Repeat
  | Shorthand;

export const EMPTY: Expression = { kind: 'sequence', items: [] };

export const setOf = (set: CharSet): Expression => ({ kind: 'set', set });
export const sequenceOf = (...items: Expression[]): Expression => ({ kind: 'sequence', items });
export const choiceOf = (...items: Expression[]): Expression => ({ kind: 'choice', items });

export function partsOf(expression: Expression): readonly Expression[] {
  return 'items' in expression ? expression.items : 'body' in expression ? [expression.body] : [];
}

/** Calls `visit` for the expression and each of its parts, outermost first. */
export function forEachExpression(root: Expression, visit: (expression: Expression) => void): void {
  visit(root);
  for (const part of partsOf(root)) forEachExpression(part, visit);
}

/** Remembers a fact about each expression, so that asking at every level of a deep tree stays linear. */
export function remembered<T>(workOut: (expression: Expression) => T): (expression: Expression) => T {
  const known = new WeakMap<Expression, T>();
  return (expression) => {
    // Leaves are cheap, and millions of them would slow the map to a crawl.
    if (partsOf(expression).length === 0) return workOut(expression);
    if (!known.has(expression)) known.set(expression, workOut(expression));
    return known.get(expression)!;
  };
}

/** True only if it matches wherever it is tried. */
export const cannotFail: (expression: Expression) => boolean = remembered((expression) => {
  if (expression.kind === 'choice') return expression.items.some(cannotFail);
  if (expression.kind === 'repeat') return expression.min === 0 || cannotFail(expression.body);
  const transparent =
    expression.kind === 'sequence' || expression.kind === 'group' || expression.kind === 'atomic';
  return transparent && partsOf(expression).every(cannotFail);
});

/** False only if backtracking into the expression cannot find a second match. */
export const hasChoices: (expression: Expression) => boolean = remembered((expression) => {
  if (expression.kind === 'choice') return true;
  if (expression.kind === 'repeat') {
    const { min, max, greed, commits, body } = expression;
    return greed !== 'possessive' && (min < max || (!commits && hasChoices(body)));
  }
  const open =
    expression.kind === 'sequence' || expression.kind === 'group' || expression.kind === 'shorthand';
  return open && partsOf(expression).some(hasChoices);
});

/** The fewest characters that a match reads. */
export const shortestLength: (expression: Expression) => number = remembered((expression) => {
  switch (expression.kind) {
    case 'set':
      return 1;
    case 'lookahead':
    case 'lookbehind':
      return 0;
    case 'choice':
      return expression.items.reduce((least, item) => Math.min(least, shortestLength(item)), Infinity);
    case 'repeat':
      return expression.min && expression.min * shortestLength(expression.body);
    default:
      return partsOf(expression).reduce((sum, item) => sum + shortestLength(item), 0);
  }
});

/** Whether any match can read a character. */
export const canRead: (expression: Expression) => boolean = remembered((expression) => {
  if (expression.kind === 'lookahead' || expression.kind === 'lookbehind') return false;
  if (expression.kind === 'repeat' && expression.max === 0) return false;
  return (
    expression.kind === 'set' || expression.kind === 'backreference' || partsOf(expression).some(canRead)
  );
});
