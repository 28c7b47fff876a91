import { compare } from '../api/compare.js';
import { findDifference } from '../api/find-difference.js';
import type { Options } from '../api/options.js';
import type { Pattern } from '../api/pattern.js';
import { LimitError, NonRegularError } from '../errors.js';
import type { Comparison, Relation } from '../proof/comparison.js';

/** `different`: one witness is known, and how else the two relate is beyond the limits. */
export type KnownRelation = Omit<Comparison, 'mode' | 'relation'> & { relation: Relation | 'different' };

/** As `compare`, but content with one difference where the whole relation is out of reach. */
export function knownRelation(a: Pattern, b: Pattern, options: Options): KnownRelation {
  try {
    return compare(a, b, options);
  } catch (error) {
    const difference =
      (error instanceof LimitError || error instanceof NonRegularError) && findDifference(a, b, options);
    if (!difference) throw error;
    return { relation: 'different', [difference.matchedBy === 'b' ? 'onlyB' : 'onlyA']: difference };
  }
}
