/** What Python's escapes, case folding and character names stand for, with the Unicode 14 of CPython 3.11. */
import { foldedBy, withAsciiCases } from '../../charset/case-folding.js';
import type { CharSet } from '../../charset/char-set.js';
import { CLASS_OF_ESCAPE, complementIf, posixSet } from '../perl/sets.js';
import { characterWithName } from '../unicode/names.js';
import { caseFolding, unicodeSet } from '../unicode/tables.js';
import { ASCII } from './flags.js';

/** The set of `\d`, `\W` and the like, by its ASCII letter. */
export function escapeSet(letter: string, flags: number): CharSet | undefined {
  const name = CLASS_OF_ESCAPE[letter.toLowerCase()];
  if (!name) return undefined;
  return complementIf(letter < 'a', (flags & ASCII ? posixSet(name) : unicodeSet('python', 'posix', name))!);
}

export function folded(set: CharSet, flags: number): CharSet {
  return flags & ASCII ? withAsciiCases(set) : foldedBy(set, caseFolding('python'));
}

/** The short names of the leading consonants, vowels and trailing consonants of Hangul, in their order. */
const JAMO = [
  'G GG N D DD R M B BB S SS  J JJ C K T P H',
  'A AE YA YAE EO E YEO YE O WA WAE OE YO U WEO WE WI YU EU YI I',
  ' G GG GS N NJ NH D L LG LM LB LS LT LP LH M B BS S SS NG J C K T P H',
];

/** What `unicodedata.lookup` gives. Names that are worked out, and not listed, must be in upper case. */
export function characterNamed(name: string): number | undefined {
  const ideograph = /^CJK UNIFIED IDEOGRAPH-([\dA-F]{4,5})$/.exec(name);
  if (ideograph) {
    const character = parseInt(ideograph[1], 16);
    return unicodeSet('python', 'numbered', 'CJK')!.has(character) ? character : undefined;
  }
  const syllable = /^HANGUL SYLLABLE ([^AEIOUWY]*)([AEIOUWY]+)([^AEIOUWY]*)$/.exec(name);
  if (syllable) {
    const [lead, vowel, trail] = JAMO.map((names, i) => names.split(' ').indexOf(syllable[i + 1]));
    return Math.min(lead, vowel, trail) < 0 ? undefined : 0xac00 + (lead * 21 + vowel) * 28 + trail;
  }
  return characterWithName(
    'python',
    name.replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
  );
}
