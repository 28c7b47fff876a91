/**
 * The allowance of one question. It counts states, work and memory, not time, so that a question
 * ends the same way on every machine; only `timeoutMs` reads a clock.
 */
import { LimitError, type Place } from './errors.js';

export interface Limits {
  /** How many automaton states a question may make. Its work and memory allowances scale with it. */
  maxStates?: number;
  /** Give up after this many milliseconds. There is no clock by default. */
  timeoutMs?: number;
}

export const DEFAULT_MAX_STATES = 1_000_000;
/** Groups, lookarounds and classes may nest this deep. Parsers and IR passes recurse once a level. */
const MAX_NESTING = 500;

// A unit of work is about one table look-up. The floors let a small `maxStates` still read a pattern.
const WORK_PER_STATE = 100;
const WORK_FLOOR = 200_000;
const BYTES_PER_STATE = 500;
const BYTES_FLOOR = 4_000_000;
const WORK_BETWEEN_CHECKS = 20_000;
const WORK_PER_SOURCE_UNIT = 20;
const BYTES_PER_SOURCE_UNIT = 60;

export class Budget {
  /** Units of work spent so far. */
  work = 0;
  states = 0;
  bytes = 0;
  /** The length of all the sources that have been read. */
  sourceLength = 0;
  readonly maxStates: number;
  readonly maxBytes: number;
  private maxWork: number;
  private readonly timeoutMs: number | undefined;
  private readonly deadline: number;
  private nextCheck = WORK_BETWEEN_CHECKS;
  /** A limit can strike in the middle of building something, so nothing may go on afterwards. */
  private failure: LimitError | undefined;
  private culprit: { weight: number; what: string; place: Place } | undefined;

  constructor({ maxStates = DEFAULT_MAX_STATES, timeoutMs }: Limits = {}) {
    this.maxStates = maxStates;
    this.maxWork = WORK_FLOOR + maxStates * WORK_PER_STATE;
    this.maxBytes = BYTES_FLOOR + maxStates * BYTES_PER_STATE;
    this.timeoutMs = timeoutMs;
    this.deadline = timeoutMs === undefined ? Infinity : performance.now() + timeoutMs;
  }

  spend(work: number): void {
    if ((this.work += work) >= this.nextCheck) this.check();
  }

  /** Charges memory that stays in use until the question ends. */
  allocate(bytes: number): void {
    if ((this.bytes += bytes) > this.maxBytes) this.exhausted('more memory than is allowed at');
  }

  addState(): void {
    if (++this.states > this.maxStates) this.exhausted('more states than');
  }

  /** All states have been dropped, and `bytes` are what is still in use. */
  releaseStates(bytes: number): void {
    this.states = 0;
    this.bytes = bytes;
  }

  /** Adds to the work allowance, for a task that is rightly as long as its input. */
  grant(work: number): void {
    this.maxWork += work;
  }

  /** Charges for parsing a source, before a parser sees it. */
  read(source: string): void {
    if (source.length > 500)
      this.suspect(source.length / 500, `its length, ${source.length} characters`, source, 0);
    this.sourceLength += source.length;
    this.allocate(source.length * BYTES_PER_SOURCE_UNIT);
    this.spend(source.length * WORK_PER_SOURCE_UNIT);
  }

  /** To be called by a parser on entering a group, lookaround or class. */
  nest(depth: number, pattern: string, offset: number): void {
    if (depth <= MAX_NESTING) return;
    const reason = `No verdict: the pattern nests more than ${MAX_NESTING} levels deep. No option raises this limit; flatten the pattern.`;
    throw new LimitError(reason, { pattern, offset });
  }

  /** Names a construct that may be costly. A `LimitError` blames the heaviest; a repeat weighs its count. */
  suspect(weight: number, what: string, pattern: string, offset: number): void {
    if (weight > (this.culprit?.weight ?? 1)) this.culprit = { weight, what, place: { pattern, offset } };
  }

  private check(): void {
    if (this.failure) throw this.failure;
    this.nextCheck = this.work + WORK_BETWEEN_CHECKS;
    if (this.work > this.maxWork) this.exhausted('more work than is allowed at');
    if (this.timeoutMs !== undefined && performance.now() > this.deadline) {
      this.stop(`more time than timeoutMs = ${this.timeoutMs}`, 'timeoutMs (--timeout-ms)');
    }
  }

  private exhausted(need: string): never {
    this.stop(`${need} maxStates = ${this.maxStates}`, 'maxStates (--max-states)');
  }

  private stop(need: string, option: string): never {
    const culprit = this.culprit?.what ?? 'the number of ways in which parts of the pattern overlap';
    const reason = `No verdict: this needs ${need}. The likely cause is ${culprit}. Raise ${option} to go further.`;
    this.nextCheck = 0;
    throw (this.failure = new LimitError(reason, this.culprit?.place));
  }
}
