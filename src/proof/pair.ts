/** Two patterns in one automaton, ready to be compared. */
import type { Goal } from '../automata/search/region.js';
import type { MarkedInput } from '../automata/search/search-tree.js';
import { differInInvariants } from '../ir/invariants.js';
import type { Program } from '../ir/program.js';
import type { Terms } from '../ir/terms.js';
import { Operands } from './operands.js';
import type { Settings } from './settings.js';

export type Side = 'a' | 'b';

const ORDERS = { a: [0, 1], b: [1, 0] } as const;

export class Pair extends Operands {
  constructor(
    terms: Terms,
    readonly programs: Readonly<Record<Side, Program>>,
    settings: Settings,
  ) {
    super(terms, [programs.a, programs.b], settings);
  }

  /** Whether there is any input of the kind sought. `first` is the side that an `excess` belongs to. */
  exists(goal: Goal, first: Side = 'a'): boolean {
    const { a, b } = this.programs;
    const { mode } = this.settings;
    const whole = (mode === 'full' || mode === 'spans') && a.unit === 'code-unit' && b.unit === 'code-unit';
    if (
      goal === 'difference' &&
      whole &&
      !this.encoding &&
      a.term !== b.term &&
      differInInvariants(a.term, b.term)
    )
      return true;
    return this.any(goal, ORDERS[first]) !== undefined;
  }

  /** An input of the kind sought that is shortest in UTF-16 units. */
  find(goal: Goal, first: Side = 'a'): MarkedInput | undefined {
    return this.shortest(goal, ORDERS[first]);
  }
}
