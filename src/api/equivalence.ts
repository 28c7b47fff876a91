/** Whether two patterns are the same, and if not, where they differ. */
import type { Options } from './arguments.js';
import { askPair } from './pair.js';
import type { Pattern } from './pattern.js';
import { type Difference, differenceOf } from './witness.js';

/** Whether `a` and `b` mean the same on every input. Either answer is proven; otherwise it throws. */
export function areEquivalent(a: Pattern, b: Pattern, options?: Options): boolean {
  return askPair(a, b, options, (pair) => !pair.exists('difference'));
}

/** A shortest input that tells `a` and `b` apart, or `undefined` if they are equivalent. */
export function findDifference(a: Pattern, b: Pattern, options?: Options): Difference | undefined {
  return askPair(a, b, options, (pair) => {
    const found = pair.find('difference');
    return found && differenceOf(pair, found);
  });
}

/** Whether `b` matches all that `a` does. */
export function isSubset(a: Pattern, b: Pattern, options?: Options): boolean {
  return askPair(a, b, options, (pair) => !pair.exists('excess'));
}
