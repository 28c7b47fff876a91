/** The sizes by which Go rejects a pattern. */
import { type Expression, partsOf, remembered } from '../perl/expression.js';

/** 128 MB, at 40 bytes each. */
const MAX_INSTRUCTIONS = 3_355_443;
const MAX_HEIGHT = 1000;

function largest(expression: Expression, measure: (part: Expression) => number): number {
  return partsOf(expression).reduce((most, part) => Math.max(most, measure(part)), 0);
}

function total(expression: Expression, measure: (part: Expression) => number): number {
  return partsOf(expression).reduce((sum, part) => sum + measure(part), 0);
}

/** How often Go writes out the parts of an expression. */
function countOf(expression: Expression): number {
  if (expression.kind !== 'repeat') return 1;
  return expression.max === Infinity ? Math.max(1, expression.min) : expression.max;
}

/** The largest product of nested counts. */
export const copiesOf: (expression: Expression) => number = remembered(
  (expression) => countOf(expression) * Math.max(1, largest(expression, copiesOf)),
);

/** An upper bound. Go measures a body before it meets `{0}`, so that counts as one copy. */
const instructionsOf: (expression: Expression) => number = remembered((expression) => {
  if (expression.kind === 'set' || expression.kind === 'anchor') return 1;
  const own = expression.kind === 'choice' ? expression.items.length : 2;
  return Math.max(1, countOf(expression)) * (own + total(expression, instructionsOf));
});

/** The most atoms along one path, a repeat being one. */
const atomsOf: (expression: Expression) => number = remembered((expression) => {
  if (expression.kind === 'sequence') return total(expression, atomsOf);
  return expression.kind === 'choice' || expression.kind === 'group' ? largest(expression, atomsOf) : 1;
});

/** An upper bound. Each atom that two alternatives begin with may add a level, and so may each place where they part. */
const heightOf: (expression: Expression) => number = remembered((expression) => {
  const below = largest(expression, heightOf);
  if (expression.kind === 'group' && expression.index === 0) return below;
  if (expression.kind === 'sequence' && expression.items.length === 1) return below;
  if (expression.kind !== 'choice') return below + 1;
  const [, shared] = expression.items.map(atomsOf).sort((a, b) => b - a);
  return below + 1 + shared + Math.min(expression.items.length - 1, shared);
});

export function mayBeTooLarge(root: Expression): boolean {
  return instructionsOf(root) > MAX_INSTRUCTIONS || heightOf(root) > MAX_HEIGHT;
}
