/** The flags of `java.util.regex.Pattern`, however a user spells them. */
import { bitsOfFlags } from '../perl/flags.js';

export const Flag = {
  UNIX_LINES: 1,
  CASE_INSENSITIVE: 2,
  COMMENTS: 4,
  MULTILINE: 8,
  LITERAL: 16,
  DOTALL: 32,
  UNICODE_CASE: 64,
  CANON_EQ: 128,
  UNICODE_CHARACTER_CLASS: 256,
} as const;

/** No flag of `Pattern`. It travels with them, since like them it changes what sets and anchors mean. */
export const JDK_25 = 1 << 16;

/** What each inline letter turns on, or after a `-` off. */
export const FLAGS_BY_LETTER: Readonly<Record<string, number | undefined>> = {
  d: Flag.UNIX_LINES,
  i: Flag.CASE_INSENSITIVE,
  x: Flag.COMMENTS,
  m: Flag.MULTILINE,
  s: Flag.DOTALL,
  u: Flag.UNICODE_CASE,
  c: Flag.CANON_EQ,
  U: Flag.UNICODE_CHARACTER_CLASS | Flag.UNICODE_CASE,
};

/** The int that `Pattern.flags()` gives for an int, inline letters, or constants joined by `|` or `,`. */
export function flagBits(flags: string | number): number {
  const bits = bitsOfFlags(flags, {
    letters: FLAGS_BY_LETTER,
    names: Flag,
    qualifier: /^(?:java\.util\.regex\.)?Pattern\./,
    advice:
      "Java's Pattern. Give an int up to 511, letters out of dixmsucU, or names such as CASE_INSENSITIVE|MULTILINE.",
  });
  return bits & Flag.UNICODE_CHARACTER_CLASS ? bits | Flag.UNICODE_CASE : bits;
}

export function releaseOf(flags: number): 17 | 25 {
  return flags & JDK_25 ? 25 : 17;
}

export function tablesOf(flags: number): 'java' | 'java25' {
  return flags & JDK_25 ? 'java25' : 'java';
}
