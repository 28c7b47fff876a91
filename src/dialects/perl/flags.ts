/** Flags as an int, as letters, or as the names of constants. */
import { PatternSyntaxError } from '../../errors.js';

/** The flags that Python, PCRE and Go have in common, with Python's values. */
export const Flag = {
  IGNORE_CASE: 2,
  MULTILINE: 8,
  DOTALL: 16,
  UNICODE: 32,
  EXTENDED: 64,
  UNGREEDY: 512,
} as const;

export type FlagTable = Readonly<Record<string, number | undefined>>;

export interface FlagSyntax {
  readonly letters: FlagTable;
  /** An int may have the bits of these. With none, the flags are letters alone. */
  readonly names?: FlagTable;
  /** What may stand before a name. */
  readonly qualifier?: RegExp;
  /** Completes the sentence "x is not a flag of". */
  readonly advice: string;
}

/** Words may be joined by `|`, commas or blanks. */
export function bitsOfFlags(flags: string | number, syntax: FlagSyntax): number {
  const text = String(flags);
  let bits = 0;
  for (const { 0: word, index } of text.matchAll(/[^\s|,]+/g)) {
    const named = bitsOfWord(word, syntax);
    if (named === undefined || (typeof flags === 'number' && named !== flags)) {
      throw new PatternSyntaxError(`${word} is not a flag of ${syntax.advice}`, {
        pattern: text,
        offset: index,
      });
    }
    bits |= named;
  }
  return bits;
}

function bitsOfWord(word: string, { letters, names = {}, qualifier }: FlagSyntax): number | undefined {
  if (/^(?:0|[1-9]\d{0,3})$/.test(word)) {
    const all = Object.values(names).reduce((bits: number, bit) => bits | bit!, 0);
    return Number(word) & ~all ? undefined : Number(word);
  }
  const name = qualifier ? word.replace(qualifier, '') : word;
  return Object.hasOwn(names, name) ? names[name] : bitsOfLetters(word, letters);
}

export function bitsOfLetters(text: string, letters: FlagTable): number | undefined {
  let bits = 0;
  for (const letter of text) {
    const bit = letters[letter];
    if (bit === undefined) return undefined;
    bits |= bit;
  }
  return bits;
}
