/** The flags of `java.util.regex.Pattern`, however a user spells them. */
import { PatternSyntaxError } from '../../errors.js';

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

const ALL_FLAGS = 511;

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
  const text = String(flags);
  let bits = 0;
  for (const { 0: word, index } of text.matchAll(/[^\s|,]+/g)) {
    const named = bitsOfWord(word);
    if (named === undefined || (typeof flags === 'number' && named !== flags)) {
      const reason =
        `${word} is not a flag of Java's Pattern. Give an int up to ${ALL_FLAGS}, letters out of ` +
        `${Object.keys(FLAGS_BY_LETTER).join('')}, or names such as CASE_INSENSITIVE|MULTILINE.`;
      throw new PatternSyntaxError(reason, { pattern: text, offset: index });
    }
    bits |= named;
  }
  return bits & Flag.UNICODE_CHARACTER_CLASS ? bits | Flag.UNICODE_CASE : bits;
}

function bitsOfWord(word: string): number | undefined {
  if (/^(?:0|[1-9]\d*)$/.test(word)) return Number(word) <= ALL_FLAGS ? Number(word) : undefined;
  const name = word.replace(/^(?:java\.util\.regex\.)?Pattern\./, '');
  if (Object.hasOwn(Flag, name)) return Flag[name as keyof typeof Flag];
  let bits = 0;
  for (const letter of word) {
    const bit = FLAGS_BY_LETTER[letter];
    if (bit === undefined) return undefined;
    bits |= bit;
  }
  return bits;
}
