/** The sets that have a name or an escape of their own. */
import { ALL, CharSet } from '../../charset/char-set.js';
import { Flag } from './flags.js';
import { unicodeSet } from './unicode.js';

/** A set, and how the JDK holds it. */
export interface Members {
  readonly set: CharSet;
  /**
   * Whether the JDK allows for supplementary characters in it, which goes by how the set is spelled.
   * One wide set anywhere in a pattern makes `find()` step over surrogate pairs instead of into them.
   */
  readonly wide: boolean;
}

export const ANY = ALL['code-point'];

/** Every two characters of the text are the ends of a range. */
function ranges(text: string): CharSet {
  return CharSet.fromBounds(Array.from(text, (c, i) => c.charCodeAt(0) + (i & 1)));
}

const ASCII_PROPERTIES: Readonly<Record<string, string>> = {
  ASCII: '\0\x7f',
  L1: '\0\xff',
  Alnum: '09AZaz',
  Alpha: 'AZaz',
  Blank: '\t\t  ',
  Cntrl: '\0\x1f\x7f\x7f',
  Digit: '09',
  Graph: '!~',
  Lower: 'az',
  Print: ' ~',
  Punct: '!/:@[`{~',
  Space: '\t\r  ',
  Upper: 'AZ',
  XDigit: '09AFaf',
};

/** The ranges of each class escape, and the property that replaces them under `UNICODE_CHARACTER_CLASS`. */
const ESCAPES: Readonly<Record<string, readonly [string, string?] | undefined>> = {
  d: ['09', 'IsDigit'],
  s: ['\t\r  ', 'IsWhite_Space'],
  w: ['09AZ__az', 'IsWord'],
  h: ['\t\t  \xa0\xa0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000'],
  v: ['\n\r\x85\x85\u2028\u2029'],
};

export function complement({ set }: Members): Members {
  return { set: ANY.subtract(set), wide: true };
}

export function lineTerminators(flags: number): CharSet {
  return ranges(flags & Flag.UNIX_LINES ? '\n\n' : '\n\n\r\r\x85\x85\u2028\u2029');
}

/** The set of `\d`, `\W` and the like, by its ASCII letter. */
export function escapeSet(letter: string, flags: number): Members | undefined {
  const entry = ESCAPES[letter.toLowerCase()];
  if (!entry) return undefined;
  const [plain, unicode] = entry;
  const members =
    unicode && flags & Flag.UNICODE_CHARACTER_CLASS
      ? property(unicode, 0)!
      : { set: ranges(plain), wide: false };
  return letter < 'a' ? complement(members) : members;
}

/** The set of `\p{name}`. */
export function property(name: string, flags: number): Members | undefined {
  const ignoreCase = (flags & Flag.CASE_INSENSITIVE) !== 0;
  const anyCase = (table: 'binary' | 'posix' | 'script' | 'block', key: string): Members | undefined =>
    wide(unicodeSet(table, key.toUpperCase(), ignoreCase));

  const equals = name.indexOf('=');
  if (equals >= 0) {
    const key = name.slice(0, equals).toLowerCase();
    const value = name.slice(equals + 1);
    if (key === 'sc' || key === 'script') return anyCase('script', value);
    if (key === 'blk' || key === 'block') return anyCase('block', value);
    return key === 'gc' || key === 'general_category' ? generalProperty(value, ignoreCase) : undefined;
  }
  const rest = name.slice(2);
  if (name.startsWith('In')) return anyCase('block', rest);
  if (name.startsWith('Is')) {
    const unicode = anyCase('binary', rest) ?? anyCase('posix', rest);
    return unicode ?? generalProperty(rest, ignoreCase) ?? anyCase('script', rest);
  }
  const posix = flags & Flag.UNICODE_CHARACTER_CLASS ? anyCase('posix', name) : undefined;
  return posix ?? generalProperty(name, ignoreCase);
}

function generalProperty(name: string, ignoreCase: boolean): Members | undefined {
  if (!Object.hasOwn(ASCII_PROPERTIES, name)) return wide(unicodeSet('general', name, ignoreCase));
  const bothCases = ignoreCase && (name === 'Lower' || name === 'Upper');
  return { set: ranges(ASCII_PROPERTIES[bothCases ? 'Alpha' : name]), wide: false };
}

function wide(set: CharSet | undefined): Members | undefined {
  return set && { set, wide: true };
}
