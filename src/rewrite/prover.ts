/** Judges patterns that we propose. Each proof reads the proposal's text, so no printer is trusted. */
import { Budget, DEFAULT_MAX_STATES } from '../budget.js';
import type { PatternSpec } from '../dialects/index.js';
import type { JsText } from '../dialects/js/printer.js';
import { LimitError, RegexEquivError } from '../errors.js';
import type { Program } from '../ir/program.js';
import type { Terms } from '../ir/terms.js';
import { ask, loadEncoded } from '../proof/load.js';
import { Pair } from '../proof/pair.js';
import type { Settings } from '../proof/settings.js';

/** What a proposal is held against, built anew for each proof. */
export type Reference = (terms: Terms, settings: Settings) => Program;

export type Claim = Pick<Settings, 'mode' | 'captures'>;

/** A question that has an alternative gets this fraction of `maxStates`, but no less than the floor. */
const ATTEMPT_FRACTION = 0.05;
const ATTEMPT_FLOOR = 5_000;
/** All the attempts of one search for a better pattern get this much work for each of `maxStates`. */
const WORK_PER_STATE = 40;
const WORK_FLOOR = 1_000_000;
/** A budget reads its clock once it has been charged this much. */
const ENOUGH_TO_CHECK = 1_000_000;

/** Runs many questions, each with a budget of its own, against one clock. */
export class Prover {
  /** What all questions so far have spent. */
  work = 0;
  /** Why the latest attempt had no answer, if it had none. */
  refusal: RegexEquivError | undefined;
  private readonly started = performance.now();
  private readonly clock: Budget;

  constructor(readonly settings: Settings) {
    this.clock = new Budget({ maxStates: Infinity, timeoutMs: settings.timeoutMs });
  }

  /** Whether a search among proposals should settle for the best so far. */
  get isSpent(): boolean {
    return this.work > WORK_FLOOR + WORK_PER_STATE * (this.settings.maxStates ?? DEFAULT_MAX_STATES);
  }

  /** Asks with the whole budget, and throws if that is not enough. */
  insist<T>(question: (terms: Terms) => T, maxStates = this.settings.maxStates): T {
    const { timeoutMs } = this.settings;
    const left = timeoutMs && Math.max(0, timeoutMs - (performance.now() - this.started));
    let budget: Budget | undefined;
    try {
      return ask({ ...this.settings, maxStates, timeoutMs: left }, (terms) => {
        budget = terms.budget;
        return question(terms);
      });
    } catch (error) {
      // Where the time is up, this throws an error that names the caller's timeout rather than what was left.
      if (error instanceof LimitError) this.clock.spend(ENOUGH_TO_CHECK);
      throw error;
    } finally {
      this.work += budget?.work ?? 0;
    }
  }

  /** Asks with a fraction of the budget. A refusal is `undefined`; only the end of the time throws. */
  attempt<T>(question: (terms: Terms) => T): T | undefined {
    const { maxStates = DEFAULT_MAX_STATES } = this.settings;
    this.clock.spend(ENOUGH_TO_CHECK);
    this.refusal = undefined;
    try {
      return this.insist(
        question,
        Math.min(maxStates, Math.max(ATTEMPT_FLOOR, maxStates * ATTEMPT_FRACTION)),
      );
    } catch (error) {
      if (!(error instanceof RegexEquivError)) throw error;
      this.refusal = error;
      return undefined;
    }
  }

  /** The question whether a proposal is equivalent to a reference. What `eased` makes of it must be proven to mean the same. */
  equivalence(
    reference: Reference,
    proposal: JsText | PatternSpec,
    claim: Claim,
    eased?: (terms: Terms, read: Program) => Program,
  ): (terms: Terms) => boolean {
    const settings = { ...this.settings, ...claim };
    return (terms) => {
      const a = reference(terms, settings);
      try {
        const read = loadEncoded(terms, { dialect: 'js', ...proposal }, settings);
        const b = eased?.(terms, read) ?? read;
        return !new Pair(terms, { a, b }, settings).exists('difference');
      } catch (error) {
        // The caller never wrote the proposal, so an error should not point into it.
        throw error instanceof LimitError && error.pattern === proposal.source
          ? new LimitError(error.reason)
          : error;
      }
    };
  }
}

/** The RegExp, or `undefined` if the running engine rejects it. It is never run. */
export function construct({ source, flags }: JsText): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}
