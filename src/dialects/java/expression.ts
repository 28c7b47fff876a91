/** The syntax tree of a Java pattern. Flags have acted on its sets, and only anchors still carry them. */
import type { CharSet } from '../../charset/char-set.js';

/** The largest int. The JDK counts lengths and iterations in ints, and `*` is this count to it. */
export const MAX_INT = 0x7fffffff;

export type AnchorName =
  | 'input-start'
  | 'input-end'
  | 'line-start'
  | 'line-end'
  | 'last-line-end'
  | 'word-boundary'
  | 'no-word-boundary'
  | 'previous-match-end';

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
  /** How far back the JDK looks: its own figure for the longest match, which may have overflowed. */
  readonly reach: number;
  /** Whether the reach is in code points. Otherwise it is in UTF-16 units, though it counts characters. */
  readonly byCodePoint: boolean;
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

/** An escape that stands for a whole expression, but which the JDK measures by a rule of its own. */
export interface Shorthand {
  readonly kind: 'shorthand';
  readonly body: Expression;
  /** What it adds to the reach of a lookbehind; `undefined` if it leaves no obvious maximum. */
  readonly reach: number | undefined;
  /** Whether the JDK believes that it can match in one way only. */
  readonly oneWay: boolean;
}

export type Expression =
  | { readonly kind: 'set'; readonly set: CharSet }
  | { readonly kind: 'sequence'; readonly items: readonly Expression[] }
  | { readonly kind: 'choice'; readonly items: readonly Expression[] }
  | { readonly kind: 'atomic'; readonly body: Expression }
  | { readonly kind: 'lookahead'; readonly body: Expression; readonly negated: boolean }
  | Anchor
  | Group
  | Lookbehind
  | Repeat
  | Shorthand;

export const EMPTY: Expression = { kind: 'sequence', items: [] };

export function partsOf(expression: Expression): readonly Expression[] {
  return 'items' in expression ? expression.items : 'body' in expression ? [expression.body] : [];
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
