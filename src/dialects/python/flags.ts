/** The flags of Python's `re`, however a user spells them. */
import { PatternSyntaxError } from '../../errors.js';
import { bitsOfFlags, Flag, type FlagTable } from '../perl/flags.js';

export const ASCII = 256;
const DEBUG = 128;
const { IGNORE_CASE: I, MULTILINE: M, DOTALL: S, EXTENDED: X, UNICODE: U } = Flag;

export const LETTERS: FlagTable = { a: ASCII, i: I, m: M, s: S, u: U, x: X };

// prettier-ignore
export const NAMES: FlagTable = {
  A: ASCII, ASCII, I, IGNORECASE: I, M, MULTILINE: M, S, DOTALL: S, X, VERBOSE: X, U, UNICODE: U, DEBUG, NOFLAG: 0,
};

export const EXCLUSIVE = 'The flags ASCII and UNICODE exclude each other';

export function areExclusive(bits: number): boolean {
  return (bits & ASCII) !== 0 && (bits & U) !== 0;
}

/** `re.U` is the default and `re.DEBUG` only prints, so neither is kept. */
export function flagBits(flags: string | number): number {
  const bits = bitsOfFlags(flags, {
    letters: LETTERS,
    names: NAMES,
    qualifier: /^re\.(?:RegexFlag\.)?/,
    advice: "Python's re on str. Give letters out of aimsx, the int, or names such as re.I|re.M.",
  });
  if (areExclusive(bits)) throw new PatternSyntaxError(EXCLUSIVE, { pattern: String(flags), offset: 0 });
  return bits & ~(U | DEBUG);
}
