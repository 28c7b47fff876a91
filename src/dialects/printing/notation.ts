import type { CharSet } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';

export type Escape = readonly [text: string, set: CharSet];

/** How one dialect, under some flags, writes sets of characters. */
export interface SetNotation {
  /** Every character that an input can hold. */
  readonly all: CharSet;
  readonly dot: CharSet;
  /** An atom for every character, and one for none. */
  readonly any: string;
  readonly none: string;
  /** What needs a backslash outside a class, and inside one. */
  readonly special: string;
  readonly specialInClass: string;
  /** The letters that stand for the characters from 9 to 13; a space for one that has none. */
  readonly controls: string;
  /** The last character that may be written as itself. */
  readonly lastPlain: number;
  readonly hasLookarounds: boolean;
  /** Only if case is ignored: the set with the other cases of its members. */
  readonly folded?: (set: CharSet) => CharSet;
  /** The class escapes, and those of these properties that it has, each also negated. */
  escapes(properties: readonly string[]): Escape[];
  /** The escape for a character beyond U+00FF. */
  hex(character: number): string;
}

/** How tightly a piece of source binds. */
export const Level = { Choice: 0, Sequence: 1, Atom: 2 } as const;

export type Piece = readonly [text: string, level: number];

export function enclosed([text, level]: Piece, least: number): string {
  return level < least ? `(?:${text})` : text;
}

/** How it writes the rest. */
export interface TermNotation {
  /** The text of a term that has a way of its own: a set, an anchor, or one that needs restating first. */
  special(term: Term, print: (term: Term) => Piece): Piece | undefined;
  /** What opens a group of this name. */
  opening(name: string): string;
}
