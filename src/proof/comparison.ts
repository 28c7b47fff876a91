/** How the matches of two patterns relate, with a witness for each region. */
import type { MarkedInput } from '../automata/search/search-tree.js';
import { LimitError } from '../errors.js';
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

export function comparisonOf(pair: Pair): Comparison {
  const { mode } = pair.settings;
  const difference = pair.find('difference');
  if (!difference) return { mode, relation: 'equivalent', ...commonMatch(pair) };

  const onlyA = difference.inFirst ? difference : pair.find('excess', 'a');
  const onlyB = difference.inFirst ? pair.find('excess', 'b') : difference;
  const both = pair.find('overlap');
  return {
    mode,
    relation: relationOf(onlyA, onlyB, both),
    ...(onlyA && { onlyA: witnessOf(pair, onlyA, 'a') }),
    ...(onlyB && { onlyB: witnessOf(pair, onlyB, 'b') }),
    ...(both && { both: witnessOf(pair, both, 'a') }),
  };
}

function relationOf(...[onlyA, onlyB, both]: (MarkedInput | undefined)[]): Relation {
  if (!onlyA) return 'subset';
  if (!onlyB) return 'superset';
  return both ? 'overlap' : 'disjoint';
}

/** The verdict is proven by now, and does not wait on an example. */
function commonMatch(pair: Pair): { both?: Witness } {
  try {
    const both = pair.find('overlap');
    return both ? { both: witnessOf(pair, both, 'a') } : {};
  } catch (error) {
    if (error instanceof LimitError) return {};
    throw error;
  }
}
