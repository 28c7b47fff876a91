/** Which characters of a set an example shows. */
import { mostReadable } from '../../charset/alphabet.js';
import { CharSet } from '../../charset/char-set.js';

const range = (ends: string): CharSet => CharSet.range(ends.charCodeAt(0), ends.charCodeAt(1));

export const [LOWER, DIGITS, UPPER] = ['az', '09', 'AZ'].map(range);
export const ALPHANUMERIC = CharSet.unionOf([LOWER, DIGITS, UPPER]);
const PUNCTUATION = range(' ~').subtract(ALPHANUMERIC);
/** A class with no more members is a list of alternatives, as `[+-]` is. */
const FEW = 4;

function membersOf(set: CharSet): number[] {
  return set
    .ranges()
    .flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

/** Each member of a short list, but one case of each letter; `undefined` for a larger set. */
export function listedIn(set: CharSet): number[] | undefined {
  if (set.size > 2 * FEW) return undefined;
  const folded = (member: number): string => String.fromCodePoint(member).toUpperCase().toLowerCase();
  const cases = new Map<string, number[]>();
  for (const member of membersOf(set))
    cases.set(folded(member), [...(cases.get(folded(member)) ?? []), member]);
  return cases.size > FEW
    ? undefined
    : Array.from(cases.values(), (same) => mostReadable(CharSet.of(...same)));
}

/** The letters and digits of a set in turn, as in `a0b1c2`. Of `.` or `[^"]`, only letters. */
export function samplesOf(set: CharSet): number[] {
  const letters = membersOf(set.intersect(set.intersects(LOWER) ? LOWER : UPPER));
  const isWide = set.intersect(PUNCTUATION).size > PUNCTUATION.size / 2;
  const digits = isWide && letters.length > 0 ? [] : membersOf(set.intersect(DIGITS));
  const samples = [...letters.entries(), ...digits.entries()].sort(([i], [j]) => i - j);
  return samples.length > 0 ? samples.map(([, sample]) => sample) : [mostReadable(set)];
}
