import type { Mode, Program } from '../ir/program.js';
import type { Term } from '../ir/term.js';
import type { Terms } from '../ir/terms.js';

/** A pattern as its dialect receives it. */
export interface PatternText {
  readonly source: string;
  /** As the caller gave them, unchecked; `''` if there were none. */
  readonly flags: string | number;
}

/** What a program is wanted for. A dialect refuses only what it cannot model for this use. */
export interface Purpose {
  readonly terms: Terms;
  /** Only `exec` needs an ordered term, but an ordered one serves every mode. */
  readonly mode: Mode;
  /** Whether the positions of groups count. If not, captures in the term are ignored. */
  readonly captures: boolean;
  /**
   * Without it, a backreference is a `NonRegularError`. With it, `captures` is true, and a dialect builds the ordered
   * term with its references, and goes on with what this makes of it.
   */
  readonly resolve?: (term: Term) => Term;
}

/** The `[start, end)` offsets in a source of the alternatives of one `|` list. */
export type Alternation = readonly (readonly [number, number])[];

/** All that the rest of the code knows of a syntax. */
export interface Syntax {
  /** Whether its language can also match a whole input, as Java's `matches()` does, and not only search. */
  readonly hasWholeMatch?: boolean;
  /** Whether its engine takes linear time on every pattern, as one that never backtracks does. */
  readonly linear?: boolean;
  /** The canonical key. It checks the flags, but does not parse the source. */
  key(pattern: PatternText): string;
  /**
   * Parses a pattern, charging `terms.budget`. Throws `PatternSyntaxError` before `NonRegularError`,
   * and that before `UnsupportedError`, so that the last two vouch that a pattern is valid.
   */
  translate(pattern: PatternText, purpose: Purpose): Program;
  /** For a syntax whose engine does not read an input as it stands: the text that it reads, and a program for that. */
  prepare?(pattern: PatternText, input: string, purpose: Purpose): { program: Program; text: string };
  /** Every list of two or more alternatives in a valid pattern. */
  alternations?(pattern: PatternText): Alternation[];
}
