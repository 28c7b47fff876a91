/** The lengths and sizes by which PCRE accepts a pattern or rejects it. */
import { type Expression, forEachExpression, partsOf, remembered } from '../perl/expression.js';

/** With the usual link size of two bytes. */
export const MAX_COMPILED_SIZE = 65535;

/**
 * Gives the one length that PCRE sees in an expression, or `undefined` if it sees several. It is `NaN` where
 * that depends on something `unmeasured`, which is refused anyway.
 */
export function fixedLength(
  bodyOf: (group: number | string) => Expression | undefined,
  unmeasured: ReadonlySet<Expression>,
): (expression: Expression) => number | undefined {
  const entered = new Set<Expression>();
  const measure = remembered((expression): number | undefined => {
    if (unmeasured.has(expression)) return NaN;
    if (expression.kind === 'set') return 1;
    if (expression.kind === 'lookahead' || expression.kind === 'lookbehind') return 0;
    if (expression.kind === 'backreference') {
      const body = bodyOf(expression.group)!;
      let isRecursive = entered.has(expression);
      forEachExpression(body, (part) => (isRecursive ||= part === expression));
      if (isRecursive) return undefined;
      entered.add(expression);
      const length = measure(body);
      entered.delete(expression);
      return length;
    }
    if (expression.kind === 'repeat' && expression.body.kind === 'lookahead') return 0;
    const lengths = partsOf(expression).map(measure);
    if (!lengths.every((length) => length !== undefined)) return undefined;
    const sum = lengths.reduce((a, b) => a + b, 0);
    if (expression.kind === 'repeat')
      return expression.min === expression.max ? sum * expression.min : undefined;
    if (expression.kind !== 'choice' || Number.isNaN(sum)) return sum;
    return new Set(lengths).size === 1 ? lengths[0] : undefined;
  });
  return measure;
}

type Bounds = readonly [least: number, most: number];

/** Bounds on the bytes of the compiled pattern. A repeated group is written out once for each count. */
export function compiledSize(
  root: Expression,
  classSizes: ReadonlyMap<Expression, number>,
  escapes: ReadonlyMap<Expression, string>,
): Bounds {
  const sizeOf = (expression: Expression): Bounds => {
    if (classSizes.has(expression)) return [1, classSizes.get(expression)!];
    if (escapes.has(expression)) return [1, 3];
    if (expression.kind === 'set') {
      const { single, bounds } = expression.set;
      return single >= 0 && single < 0x80
        ? [2, 2]
        : [1, bounds.at(-1)! <= 0x80 ? 2 : bounds[0] < 0x80 ? 3 : 5];
    }
    if (expression.kind === 'anchor') return [1, 1];
    const parts = partsOf(expression).map(sizeOf);
    const [least, most] = parts.reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
    if (expression.kind === 'sequence') return [least, most];
    if (expression.kind === 'choice') return [least + 3 * (parts.length - 1), most + 6 * parts.length];
    if (expression.kind !== 'repeat') return [least + (expression.kind === 'group' ? 6 : 0), most + 9];
    const { body, min, max, greed } = expression;
    if (body.kind === 'set' || escapes.has(body)) return [0, classSizes.has(body) ? most + 5 : 2 * most + 6];
    const copies = Math.max(1, max < Infinity ? max : min);
    const optional = max < Infinity ? max - min : 1;
    return [
      body.kind === 'group' ? least * copies : 0,
      most * (copies + Number(body.kind !== 'group')) + 7 * optional + (greed === 'possessive' ? 6 : 0),
    ];
  };
  const [least, most] = sizeOf(root);
  return [least + 7, most + 7];
}
