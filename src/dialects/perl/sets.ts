/** The sets that need no Unicode table, and are the same wherever they exist. */
import { ALL, CharSet } from '../../charset/char-set.js';

/** Every two characters of the text are the ends of a range. */
export function ranges(text: string): CharSet {
  return CharSet.fromBounds(Array.from(text, (c, i) => c.charCodeAt(0) + (i & 1)));
}

/** The classes of POSIX, and `word`, as text for `ranges`. */
export const POSIX_RANGES: Readonly<Record<string, string>> = {
  alnum: '09AZaz',
  alpha: 'AZaz',
  ascii: '\0\x7f',
  blank: '\t\t  ',
  cntrl: '\0\x1f\x7f\x7f',
  digit: '09',
  graph: '!~',
  lower: 'az',
  print: ' ~',
  punct: '!/:@[`{~',
  space: '\t\r  ',
  upper: 'AZ',
  word: '09AZ__az',
  xdigit: '09AFaf',
};

export const HORIZONTAL_SPACE =
  '\t\t  \xa0\xa0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000';
export const VERTICAL_SPACE = '\n\r\x85\x85\u2028\u2029';
export const LINE_FEED = CharSet.range(0x0a, 0x0a);

/** The class of POSIX that `\d`, `\s` or `\w` stands for. */
export const CLASS_OF_ESCAPE: Readonly<Record<string, string | undefined>> = {
  d: 'digit',
  s: 'space',
  w: 'word',
};

export function posixSet(name: string): CharSet | undefined {
  return Object.hasOwn(POSIX_RANGES, name) ? ranges(POSIX_RANGES[name]) : undefined;
}

export function complementIf(negated: boolean, set: CharSet): CharSet {
  return negated ? ALL['code-point'].subtract(set) : set;
}
