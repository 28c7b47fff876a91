/** How the matches of two patterns relate, with a witness for each region. */
import type { MarkedInput } from '../automata/search/search-tree.js';
import { LimitError, NonRegularError } from '../errors.js';
import type { Mode } from '../ir/program.js';
import type { Pair } from './pair.js';
import { type Witness, witnessOf } from './witness.js';

/** `subset`: `b` matches all that `a` does, and more. A pattern that never matches is a subset, not disjoint. */
export type Relation = 'equivalent' | 'subset' | 'superset' | 'overlap' | 'disjoint';

/** Each witness is a shortest one, and is absent if there is none. */
export interface Comparison {
  mode: Mode;
  relation: Relation;
  onlyA?: Witness;
  onlyB?: Witness;
  /** Also absent for equivalent patterns whose shortest match is beyond the limits. */
  both?: Witness;
}

/**
 * What `compare` returns, as a type in which `relation` tells the witnesses: `compare(a, b) as NarrowedComparison`.
 * As the declared return type, it would keep programs from putting their own `Comparison` where a result was.
 */
export type NarrowedComparison = Comparison &
  (
    | { relation: 'equivalent' }
    | { relation: 'subset'; onlyB: Witness }
    | { relation: 'superset'; onlyA: Witness }
    | { relation: 'disjoint'; onlyA: Witness; onlyB: Witness }
    | { relation: 'overlap'; onlyA: Witness; onlyB: Witness; both: Witness }
  );

export function comparisonOf(pair: Pair): Comparison {
  const { mode } = pair.settings;
  const { onlyA, onlyB } = exclusiveMatches(pair);
  if (!onlyA && !onlyB) return { mode, relation: 'equivalent', ...commonMatch(pair) };

  const both = pair.find('overlap');
  return {
    mode,
    relation: relationOf(onlyA, onlyB, both),
    ...(onlyA && { onlyA: witnessOf(pair, onlyA, 'a') }),
    ...(onlyB && { onlyB: witnessOf(pair, onlyB, 'b') }),
    ...(both && { both: witnessOf(pair, both, 'a') }),
  };
}

/** A shortest match of each side that the other lacks. One search settles the usual case, that there is none. */
export function exclusiveMatches(pair: Pair): { onlyA?: MarkedInput; onlyB?: MarkedInput } {
  const difference = pair.find('difference');
  if (!difference) return {};
  return difference.inFirst
    ? { onlyA: difference, onlyB: pair.find('excess', 'b') }
    : { onlyA: pair.find('excess', 'a'), onlyB: difference };
}

function relationOf(...[onlyA, onlyB, both]: (MarkedInput | undefined)[]): Relation {
  if (!onlyA) return 'subset';
  if (!onlyB) return 'superset';
  return both ? 'overlap' : 'disjoint';
}

/** Any match of one side is common to both. The verdict is proven by now, and does not wait on an example. */
function commonMatch(pair: Pair): { both?: Witness } {
  try {
    const both = pair.shortest('overlap', [0]);
    return both ? { both: witnessOf(pair, both, 'a') } : {};
  } catch (error) {
    if (error instanceof LimitError || error instanceof NonRegularError) return {};
    throw error;
  }
}
