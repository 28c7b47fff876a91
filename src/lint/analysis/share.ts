/** The work that one rule may spend on one pattern. It is counted, not timed, so runs repeat exactly. */
import type { Options } from '../../api/arguments.js';
import { askPair, type Pair } from '../../api/pair.js';
import type { PatternSpec } from '../../api/pattern.js';
import { LimitError, RegexEquivError } from '../../errors.js';

export const DEFAULT_LINT_STATES = 20_000;

/** About five questions that use all of their budget. */
const WORK_PER_STATE = 750;
const WORK_FLOOR = 1_000_000;
const MAX_FAILURES = 3;

export class Share {
  private left: number;
  private failures = 0;

  constructor(readonly maxStates: number) {
    this.left = WORK_FLOOR + maxStates * WORK_PER_STATE;
  }

  spend(work: number): void {
    if ((this.left -= work) < 0 || this.failures >= MAX_FAILURES) {
      throw new LimitError(
        `No verdict: this pattern has used up its share of the run at maxStates = ${this.maxStates}. Raise maxStates (--max-states) to go further.`,
      );
    }
  }

  /** Asks about a pair, and charges for it. */
  ask<T>(a: PatternSpec, b: PatternSpec, options: Options, question: (pair: Pair) => T): T {
    this.spend(0);
    return askPair(a, b, { ...options, maxStates: this.maxStates }, (pair) => {
      try {
        return question(pair);
      } catch (error) {
        this.failures++;
        throw error;
      } finally {
        this.left -= pair.terms.budget.work;
      }
    });
  }
}

/** The result of some work, or its refusal. */
export function attempt<T>(work: () => T): T | RegexEquivError {
  try {
    return work();
  } catch (error) {
    if (error instanceof RegexEquivError) return error;
    throw error;
  }
}
