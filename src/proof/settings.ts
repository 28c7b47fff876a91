import type { Limits } from '../budget.js';
import type { Mode } from '../ir/program.js';

/** What a question asks, and what it may spend. */
export interface Settings extends Limits {
  readonly mode: Mode;
  /** Never true outside mode `exec`. */
  readonly captures: boolean;
  /** Whether to decide what can be proven of a pattern with a backreference. */
  readonly backreferences?: boolean;
}
