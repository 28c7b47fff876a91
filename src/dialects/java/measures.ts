/**
 * What the JDK believes about the length of an expression. Its beliefs are not always true, but they
 * decide which lookbehinds compile, how far back they look, and whether a loop backtracks into its body.
 */
import {
  type Expression,
  type Lookbehind,
  partsOf,
  remembered,
  type Repeat,
  type Shorthand,
} from '../perl/expression.js';

/** The largest int. The JDK counts lengths and iterations in ints, and `*` is this count to it. */
export const MAX_INT = 0x7fffffff;

/** Every lookbehind of a Java tree. */
export interface MeasuredLookbehind extends Lookbehind {
  /** How far back the JDK looks: its own figure for the longest match, which may have overflowed. */
  readonly reach: number;
  /** Whether the reach is in code points. Otherwise it is in UTF-16 units, though it counts characters. */
  readonly byCodePoint: boolean;
}

/** Every shorthand of a Java tree: the JDK measures each by a rule of its own. */
export interface MeasuredShorthand extends Shorthand {
  /** What it adds to the reach of a lookbehind. */
  readonly reach: number;
  /** Whether the JDK believes that it can match in one way only. */
  readonly oneWay: boolean;
}

/** Whether the JDK takes an expression to match in at most one way. */
export const isOneWay: (expression: Expression) => boolean = remembered((expression) => {
  switch (expression.kind) {
    case 'choice':
      return false;
    case 'shorthand':
      return (expression as MeasuredShorthand).oneWay;
    case 'lookahead':
    case 'lookbehind':
      return true;
    case 'repeat':
      return expression.min === expression.max && isOneWay(expression.body);
    default:
      return partsOf(expression).every(isOneWay);
  }
});

/** `?` and `{0,1}`, which are no loop to the JDK. */
export function isOptional({ min, max }: Pick<Repeat, 'min' | 'max'>): boolean {
  return min === 0 && max === 1;
}

/** The JDK's figure for the longest match of a lookbehind's body, or `undefined` if it sees no maximum. */
export function reachOf(body: Expression): number | undefined {
  const reach = measure(body, 0);
  return Number.isNaN(reach) ? undefined : reach;
}

/** Sums wrap as ints do, and `NaN` is "no maximum". */
function add(a: number, b: number): number {
  return Number.isNaN(a + b) ? NaN : (a + b) | 0;
}

function measure(root: Expression, start: number): number {
  // Only a counted repeat checks for overflow, and only against what was summed since the last choice.
  let settled = 0;
  let running = start;
  const branch = (items: readonly Expression[], least: number): void => {
    const longest = items.reduce((most, item) => Math.max(most, measure(item, 0)), least);
    settled = add(settled, add(running, longest));
    running = 0;
  };
  const repeat = (expression: Repeat): void => {
    const { body, max, greed, commits } = expression;
    if (isOptional(expression)) {
      if (commits) running = measure(body, running);
      else branch([body], 0);
    } else if (body.kind === 'set' && greed === 'greedy' && max === Infinity) {
      running = add(running, MAX_INT);
    } else {
      const once = commits ? measure(body, 0) : NaN;
      const total = add(running, Number.isNaN(once) ? NaN : Math.imul(once, Math.min(max, MAX_INT)));
      running = total < running ? NaN : total;
    }
  };
  const visit = (expression: Expression): void => {
    if (expression.kind === 'set') running = add(running, 1);
    else if (expression.kind === 'shorthand') running = add(running, (expression as MeasuredShorthand).reach);
    else if (expression.kind === 'backreference') running = NaN;
    else if (expression.kind === 'choice') branch(expression.items, -1);
    else if (expression.kind === 'atomic') running = measure(expression.body, running);
    else if (expression.kind === 'repeat') repeat(expression);
    else if (expression.kind === 'sequence' || expression.kind === 'group')
      partsOf(expression).forEach(visit);
  };
  visit(root);
  return add(settled, running);
}
