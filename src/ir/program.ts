import type { Unit } from '../charset/char-set.js';
import type { Term } from './term.js';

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
}
