import type { Unit } from '../charset/char-set.js';
import type { Term } from './term.js';
import type { Terms } from './terms.js';

/** The four meanings of "the same". */
export type Mode = 'spans' | 'full' | 'test' | 'exec';

export const MODES: readonly Mode[] = ['spans', 'full', 'test', 'exec'];

/** A whole pattern in the IR: all that a dialect hands on. */
export interface Program {
  /** What a match is. Its sets hold characters of `unit` only. */
  readonly term: Term;
  /** With `code-point`, no match starts or ends inside a surrogate pair. */
  readonly unit: Unit;
  /** The name, or `undefined`, of each capturing group, from group 1. */
  readonly groups: readonly (string | undefined)[];
  /** Whether a match must start exactly where the search does. */
  readonly sticky: boolean;
  /**
   * A lookaround that must hold wherever a search moves on to, but not where it begins.
   * Java needs it: `find()` can resume inside a surrogate pair that it would never step into.
   */
  readonly stop?: Term;
  /** For an engine that decodes its input: the input that the term reads as this text. */
  readonly write?: (text: string) => string;
  /**
   * How a scan treats empty matches, if not by moving one character on. With `retry` it first seeks a longer
   * match at the same start; with `skip-adjacent` it drops one that touches the match before.
   */
  readonly resume?: 'retry' | 'skip-adjacent';
  /** For an engine that cannot be given every string. */
  readonly encoding?: Encoding;
}

/** How an input becomes the text that a term reads; see `passes/utf8.ts`. */
export interface Encoding {
  /** Whether that text is the input's bytes, and not the input itself. */
  readonly bytewise: boolean;
  encode(input: string): string;
  /** `undefined` if no input becomes this text. */
  decode(text: string): string | undefined;
  /** From offsets in a text to those in its input. One inside a character has a fraction. */
  offsets(text: string): (offset: number) => number;
  /** A term that reads inputs by `unit`, as one that reads the text. */
  restate(terms: Terms, term: Term, unit: Unit): Term;
  /** Holds at the start of a text that some input becomes. Over bytes, it can also limit that input's length. */
  possible(terms: Terms, unit: Unit, maxLength?: number): Term;
}
