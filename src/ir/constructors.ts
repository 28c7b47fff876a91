import { Budget } from '../budget.js';
import { CharSet } from '../charset/char-set.js';
import type { EmptyIteration } from './empty-iteration.js';
import type { Greed, Term } from './term.js';
import { TermTable } from './term-table.js';

/** What a normal form needs of `Terms`: each builds its result with the constructors of the others. */
export interface Constructors {
  readonly budget: Budget;
  /** Builds without normalizing. */
  readonly table: TermTable;
  /** Matches the empty string. */
  readonly empty: Term;
  /** Never matches. */
  readonly nothing: Term;
  set(set: CharSet): Term;
  choice(items: readonly Term[], ordered: boolean): Term;
  repeat(body: Term, min: number, max: number, greed: Greed, empty?: EmptyIteration): Term;
}
