/** PHP's modifiers, and PCRE's inline options. */
import { bitsOfFlags, Flag as Common, type FlagTable } from '../perl/flags.js';

export const Flag = {
  ...Common,
  /** `xx`: blanks in classes count for nothing either. */
  EXTENDED_MORE: 1024,
  NO_AUTO_CAPTURE: 2048,
  DUPLICATE_NAMES: 4096,
  DOLLAR_END_ONLY: 8192,
  ANCHORED: 16384,
} as const;

export const INLINE_LETTERS: FlagTable = {
  i: Flag.IGNORE_CASE,
  m: Flag.MULTILINE,
  n: Flag.NO_AUTO_CAPTURE,
  s: Flag.DOTALL,
  x: Flag.EXTENDED,
  J: Flag.DUPLICATE_NAMES,
  U: Flag.UNGREEDY,
};

/** PHP 8 takes `S` and `X`, and ignores them. */
const MODIFIERS: FlagTable = {
  ...INLINE_LETTERS,
  u: Flag.UNICODE,
  A: Flag.ANCHORED,
  D: Flag.DOLLAR_END_ONLY,
  S: 0,
  X: 0,
};

export function flagBits(flags: string | number): number {
  return bitsOfFlags(flags, {
    letters: MODIFIERS,
    advice: "PHP's preg functions. Give letters out of imnsuxADJSUX.",
  });
}
