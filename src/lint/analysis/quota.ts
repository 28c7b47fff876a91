/** The work that one rule may spend on one pattern. It is counted, not timed, so runs repeat exactly. */
import { type Options, settingsOf } from '../../api/options.js';
import type { PatternSpec } from '../../dialects/index.js';
import { LimitError, RegexEquivError } from '../../errors.js';
import { ask } from '../../proof/load.js';
import { Pair } from '../../proof/pair.js';
import { load } from './load.js';

export const DEFAULT_LINT_STATES = 20_000;

/** About five questions that use all of their budget. */
const WORK_PER_STATE = 750;
const WORK_FLOOR = 1_000_000;
const WORK_PER_QUESTION = 5_000;
const MAX_FAILURES = 3;

export class Quota {
  private left: number;
  private failures = 0;

  constructor(readonly maxStates: number) {
    this.left = WORK_FLOOR + maxStates * WORK_PER_STATE;
  }

  get isSpent(): boolean {
    return this.left < 0 || this.failures >= MAX_FAILURES;
  }

  /** Adds to the quota, for a task that is rightly as long as its pattern. */
  grant(work: number): void {
    this.left += work;
  }

  spend(work: number): void {
    this.left -= work;
    if (!this.isSpent) return;
    throw new LimitError(
      `No verdict: this needs more than one pattern's quota of the run at maxStates = ${this.maxStates}. Raise maxStates (--max-states) to go further.`,
    );
  }

  /** Asks about a pair, and charges for it. */
  ask<T>(a: PatternSpec, b: PatternSpec, options: Options, question: (pair: Pair) => T): T {
    this.spend(WORK_PER_QUESTION);
    const settings = settingsOf({ ...options, maxStates: this.maxStates });
    return ask(settings, (terms) => {
      const programs = { a: load(terms, a, settings), b: load(terms, b, settings) };
      return this.charge(new Pair(terms, programs, settings), question);
    });
  }

  charge<T>(pair: Pair, question: (pair: Pair) => T): T {
    this.spend(0);
    try {
      return question(pair);
    } catch (error) {
      this.failures++;
      throw error;
    } finally {
      this.left -= pair.terms.budget.work;
    }
  }
}

/** The result of some work, or its refusal. */
export function attempt<T>(work: () => T): T | RegexEquivError {
  try {
    return work();
  } catch (error) {
    if (error instanceof RegexEquivError) return error;
    // The chart parser recurses for each iteration of a group, and its input can be thousands of them.
    if (error instanceof RangeError)
      return new LimitError('No verdict: its shortest inputs are too long to try.');
    throw error;
  }
}
