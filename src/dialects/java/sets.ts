/** The sets that have a name or an escape of their own. */
import { ALL, CharSet } from '../../charset/char-set.js';
import { HORIZONTAL_SPACE, POSIX_RANGES, ranges, VERTICAL_SPACE } from '../perl/sets.js';
import { Flag, JDK_25 } from './flags.js';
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

function asciiProperty(name: string): string | undefined {
  if (name === 'L1') return '\0\xff';
  const known = /^(?:ASCII|Alnum|Alpha|Blank|Cntrl|Digit|Graph|Lower|Print|Punct|Space|Upper|XDigit)$/.test(
    name,
  );
  return known ? POSIX_RANGES[name.toLowerCase()] : undefined;
}

/** The ranges of each class escape, and the property that replaces them under `UNICODE_CHARACTER_CLASS`. */
const ESCAPES: Readonly<Record<string, readonly [string, string?] | undefined>> = {
  d: [POSIX_RANGES.digit, 'IsDigit'],
  s: [POSIX_RANGES.space, 'IsWhite_Space'],
  w: [POSIX_RANGES.word, 'IsWord'],
  h: [HORIZONTAL_SPACE],
  v: [VERTICAL_SPACE],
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
      ? property(unicode, flags & JDK_25)!
      : { set: ranges(plain), wide: false };
  return letter < 'a' ? complement(members) : members;
}

/** The set of `\p{name}`. */
export function property(name: string, flags: number): Members | undefined {
  const anyCase = (table: 'binary' | 'posix' | 'script' | 'block', key: string): Members | undefined =>
    wide(unicodeSet(table, key.toUpperCase(), flags));

  const equals = name.indexOf('=');
  if (equals >= 0) {
    const key = name.slice(0, equals).toLowerCase();
    const value = name.slice(equals + 1);
    if (key === 'sc' || key === 'script') return anyCase('script', value);
    if (key === 'blk' || key === 'block') return anyCase('block', value);
    return key === 'gc' || key === 'general_category' ? generalProperty(value, flags) : undefined;
  }
  const rest = name.slice(2);
  if (name.startsWith('In')) return anyCase('block', rest);
  if (name.startsWith('Is')) {
    const unicode = anyCase('binary', rest) ?? anyCase('posix', rest);
    return unicode ?? generalProperty(rest, flags) ?? anyCase('script', rest);
  }
  const posix = flags & Flag.UNICODE_CHARACTER_CLASS ? anyCase('posix', name) : undefined;
  return posix ?? generalProperty(name, flags);
}

function generalProperty(name: string, flags: number): Members | undefined {
  const ascii = asciiProperty(name);
  if (!ascii) return wide(unicodeSet('general', name, flags));
  const bothCases = flags & Flag.CASE_INSENSITIVE && (name === 'Lower' || name === 'Upper');
  return { set: ranges(bothCases ? POSIX_RANGES.alpha : ascii), wide: false };
}

function wide(set: CharSet | undefined): Members | undefined {
  return set && { set, wide: true };
}
