/** Writes a set of characters as the shortest readable atom that means exactly that set. */
import { CharSet, countUpTo } from '../../charset/char-set.js';
import { isInvisible } from '../../printable.js';
import type { Escape, SetNotation } from './notation.js';

type Range = [first: number, last: number];

/** Some escapes, what they leave to be listed, and the members that come of both. */
interface Choice {
  readonly named: readonly string[];
  readonly rest: CharSet;
  readonly members: string[];
  readonly length: number;
}

const COMMON_PROPERTIES = ['L', 'Lu', 'Ll', 'Nd', 'N', 'Mn', 'M', 'P', 'S', 'Z', 'Alphabetic'];
/** Reading properties takes time, so they are tried only on sets with more ranges than this. */
const FEW_RANGES = 16;
/** Dropping the other cases compares each range with the rest, so longer classes keep them. */
const MAX_RANGES_TO_FOLD = 60;
/** Where the kinds of ASCII characters begin: the space, punctuation, digits, punctuation, capitals and so on. */
const KINDS = [0x20, 0x21, 0x30, 0x3a, 0x41, 0x5b, 0x61, 0x7b, 0x7f];
/** Few know what `$-&` holds, so punctuation is listed, unless it is all between two other kinds or this long. */
const MIN_PUNCTUATION_RANGE = 8;

/** Each property that is tried has a set such as `\p{L}` list much the same thousand characters again. */
const inClasses = new WeakMap<SetNotation, Map<number, string>>();

/** Where case is ignored, the set must be closed under folding. `properties` are worth trying in `\p{…}`, beside the common ones. */
export function printSet(set: CharSet, notation: SetNotation, properties: readonly string[] = []): string {
  if (set.single >= 0) return printCharacter(set.single, notation, notation.special);
  const others = notation.all.subtract(set);
  if (set.equals(notation.dot)) return '.';
  if (others.isEmpty) return notation.any;
  if (set.isEmpty) return notation.none;

  const escapes = escapesFor(set, notation, properties);
  const exact = escapes.find((escape) => escape[1].equals(set));
  if (exact) return exact[0];
  if (notation.folded && set.size <= 4) {
    const members = set.ranges().flatMap(([first, last]) => [first, last]);
    const letter = members.find(isLowerCase) ?? members[0];
    if (notation.folded(CharSet.of(letter)).equals(set)) return printCharacter(letter, notation, '');
  }
  const [listed, negated] = [set, others].map((own) => classBody(membersOf(own, own, notation, escapes)));
  // Few would know `[^\W_]` for letters and digits, so a double negative must save a lot.
  // Nor would they know `[\x00-\t\v…]` for all but a line break.
  const handicap = /\\[WDS]/.test(negated) ? 8 : listed.startsWith('\\x00-\\t') ? -16 : 0;
  const text = listed.length <= negated.length + handicap ? `[${listed}]` : `[^${negated}]`;
  if (!hasManyRanges(set) || !notation.hasLookarounds) return text;
  const inverse = `(?:(?!${withExceptions(others, notation, escapes)})${printSet(notation.all, notation)})`;
  const excepting = [`(?:${withExceptions(set, notation, escapes)})`, inverse].sort(
    (a, b) => a.length - b.length,
  )[0];
  return 2 * excepting.length < text.length ? excepting : text;
}

/** The escapes that are worth trying for a set. */
export function escapesFor(set: CharSet, notation: SetNotation, properties: readonly string[]): Escape[] {
  return notation.escapes(hasManyRanges(set) ? [...properties, ...COMMON_PROPERTIES] : properties);
}

export function hasManyRanges(set: CharSet): boolean {
  return set.bounds.length > 2 * FEW_RANGES;
}

/** What stands between the brackets. A hyphen that does not come first goes last, where it needs no escape. */
export function classBody(members: readonly string[]): string {
  const others = members.filter((member, i) => i === 0 || member !== '-');
  const hyphen = others.length < members.length && others[0] !== '-' ? '-' : '';
  return others.join('').replace(/^\^/, '\\^') + hyphen;
}

/** Properties less some characters: how a set of an older Unicode version is best written in a newer one. */
function withExceptions(set: CharSet, notation: SetNotation, escapes: readonly Escape[]): string {
  const others = notation.all.subtract(set);
  const textOf = (named: string, covered: CharSet): string => {
    const excepted = classBody(listRanges(covered.subtract(set), others, notation));
    return `(?![${excepted}])[${classBody([named, ...listRanges(set.subtract(covered), set, notation)].filter(Boolean))}]`;
  };
  let best = { named: '', covered: CharSet.EMPTY, text: textOf('', CharSet.EMPTY) };
  for (const [escape, members] of escapes.filter(([text]) => text.startsWith('\\p'))) {
    const [named, covered] = [best.named + escape, best.covered.union(members)];
    const text = textOf(named, covered);
    if (text.length < best.text.length) best = { named, covered, text };
  }
  return best.text;
}

/**
 * The members of a class with all that is `needed`, and nothing but what is `allowed`. It takes the escape that
 * saves the most, for as long as one saves enough, and lists the rest.
 */
export function membersOf(
  needed: CharSet,
  allowed: CharSet,
  notation: SetNotation,
  escapes: readonly Escape[],
): string[] {
  const usable = escapes.filter((escape) => allowed.contains(escape[1]));
  const choiceOf = (named: readonly string[], rest: CharSet): Choice => {
    const members = [...named, ...listRanges(rest, allowed, notation)];
    // `[\da-f]` saves a character, but `[a-f0-9]` is what people write.
    const isMixed = named.includes('\\d') && members.some((member) => /^[a-z]/i.test(member));
    return { named, rest, members, length: members.join('').length + Number(isMixed) };
  };
  let best = choiceOf([], needed);
  for (let before; before !== best;) {
    before = best;
    for (const [escape, members] of usable) {
      const choice = choiceOf([...before.named, escape], before.rest.subtract(members));
      if (choice.length < best.length) best = choice;
    }
  }
  return best.members;
}

/** Ranges that hold all that is `needed`, and nothing but what is `allowed`, of which it is a part. */
function listRanges(needed: CharSet, allowed: CharSet, notation: SetNotation): string[] {
  let ranges: Range[] = [];
  for (const [first, last] of needed.ranges()) {
    const previous = ranges.at(-1);
    const bridges = previous && first > 0x7f && previous[1] > 0x7f;
    if (bridges && countUpTo(allowed.bounds, previous[1]) === countUpTo(allowed.bounds, first))
      previous[1] = last;
    else ranges.push([first, last]);
  }
  ranges = ranges.flatMap(byKind);
  if (notation.folded && ranges.length <= MAX_RANGES_TO_FOLD)
    ranges = withoutOtherCases(ranges, notation.folded);

  const known = inClasses.get(notation) ?? inClasses.set(notation, new Map()).get(notation)!;
  const print = (character: number): string => {
    if (!known.has(character))
      known.set(character, printCharacter(character, notation, notation.specialInClass));
    return known.get(character)!;
  };
  return ranges
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map(([first, last]) => {
      if (first === last) return first === 0x2d ? '-' : print(first);
      return print(first) + (last > first + 1 ? '-' : '') + print(last);
    });
}

/** A range in pieces that each hold one kind of character: `?-Z` hides `@` and the capitals. `\x00-\x7F` hides nothing. */
function byKind([first, last]: Range): Range[] {
  if (first >= 0x7f || (first < 0x20 && last >= 0x7f)) return [[first, last]];
  const starts = [first, ...KINDS.filter((start) => first < start && start <= last)];
  return starts.flatMap((start, i): Range[] => {
    const end = starts[i + 1] ?? last + 1;
    const isPunctuation = start > 0x20 && start < 0x7f && rankOf([start, start]) >= 3;
    const isWhole = KINDS.includes(start) && KINDS.includes(end);
    if (!isPunctuation || isWhole || end - start >= MIN_PUNCTUATION_RANGE) return [[start, end - 1]];
    return Array.from({ length: end - start }, (_, n) => [start + n, start + n]);
  });
}

/** The order in which people write a class: `a-zA-Z0-9_.-`. */
function rankOf([first, last]: Range): number {
  if (first === 0x2d && last === first) return 4;
  if (first >= 0x61 && last <= 0x7a) return 0;
  if (first >= 0x41 && last <= 0x5a) return 1;
  return first >= 0x30 && last <= 0x39 ? 2 : 3;
}

function withoutOtherCases(ranges: readonly Range[], folded: (set: CharSet) => CharSet): Range[] {
  const kept = new Set(ranges);
  const lowerLast = ranges.toReversed().sort((a, b) => Number(isLowerCase(a[0])) - Number(isLowerCase(b[0])));
  for (const range of lowerLast) {
    const others = CharSet.fromRanges([...kept].filter((other) => other !== range));
    if (folded(others).contains(CharSet.range(...range))) kept.delete(range);
  }
  return [...kept];
}

function isLowerCase(character: number): boolean {
  const text = String.fromCodePoint(character);
  return text !== text.toUpperCase();
}

function printCharacter(character: number, notation: SetNotation, special: string): string {
  const text = String.fromCodePoint(character);
  if (special.includes(text)) return `\\${text}`;
  const control = notation.controls[character - 9]?.trim();
  if (control) return `\\${control}`;
  // Look-alikes are escaped, and so are scripts written from right to left, which reorder a class on screen.
  const rightToLeft =
    (character >= 0x590 && character <= 0x8ff) || (character >= 0xfb1d && character <= 0xfeff);
  if (
    character <= notation.lastPlain &&
    !isInvisible(text) &&
    !rightToLeft &&
    text.normalize('NFKC') === text
  )
    return text;
  return character > 0xff
    ? notation.hex(character)
    : `\\x${character.toString(16).toUpperCase().padStart(2, '0')}`;
}
