/** Writes a set of characters as the shortest readable atom that means exactly that set. */
import { CharSet, countUpTo, type Unit } from '../../charset/char-set.js';
import { propertySet } from '../../charset/properties.js';
import { isInvisible } from '../../printable.js';
import { complement, escapeSet, folded, LINE_TERMINATOR, propertyEscapeSet } from './classes.js';
import { type Scope, scopeOf } from './flags.js';

type Range = [first: number, last: number];
type Escape = readonly [text: string, set: CharSet];

const CONTROLS: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 11: '\\v', 12: '\\f', 13: '\\r' };
const COMMON_PROPERTIES = ['L', 'Lu', 'Ll', 'Nd', 'N', 'Mn', 'M', 'P', 'S', 'Z', 'Alphabetic'];
/** Reading properties takes time, so they are tried only on sets with more ranges than this. */
const FEW_RANGES = 16;
/** Dropping the other cases compares each range with the rest, so longer classes keep them. */
const MAX_RANGES_TO_FOLD = 60;

/** A set as the label of an edge, such as `a`, `\d` or `[a-f]`. It has no invisible characters but the space. */
export function setLabel(set: CharSet, unit: Unit): string {
  return set.single === 0x20 ? '[ ]' : printSet(set, scopeOf(unit === 'code-point' ? 'u' : ''));
}

/**
 * With `ignoreCase`, the set must be closed under case folding; the `v` flag is not supported.
 * `properties` are worth trying in `\p{…}`, beside the common ones.
 */
export function printSet(set: CharSet, scope: Scope, properties: readonly string[] = []): string {
  if (set.single >= 0) return printCharacter(set.single, scope.unit, '^$\\.*+?()[]{}|/');
  const others = complement(set, scope);
  if (others.isEmpty) return scope.dotAll ? '.' : '[^]';
  if (set.isEmpty) return '[]';
  if (!scope.dotAll && others.equals(LINE_TERMINATOR)) return '.';

  const many = set.bounds.length > 2 * FEW_RANGES;
  const escapes = escapesOf(scope, many ? [...properties, ...COMMON_PROPERTIES] : properties);
  const exact = escapes.find((escape) => escape[1].equals(set));
  if (exact) return exact[0];
  if (scope.ignoreCase && set.size <= 4) {
    const members = set.ranges().flatMap(([first, last]) => [first, last]);
    const letter = members.find(isLowerCase) ?? members[0];
    if (folded(CharSet.of(letter), scope).equals(set)) return printCharacter(letter, scope.unit, '');
  }
  const [listed, negated] = [classBody(set, scope, escapes), classBody(others, scope, escapes)];
  // Few would know `[^\W_]` for letters and digits, so a double negative must save a lot.
  const handicap = /\\[WDS]/.test(negated) ? 8 : 0;
  const text = listed.length <= negated.length + handicap ? `[${listed}]` : `[^${negated}]`;
  if (!many) return text;
  const inverse = `(?:(?!${withExceptions(others, scope, escapes)})${scope.dotAll ? '.' : '[^]'})`;
  const excepting = [`(?:${withExceptions(set, scope, escapes)})`, inverse].sort(
    (a, b) => a.length - b.length,
  )[0];
  return 2 * excepting.length < text.length ? excepting : text;
}

/** Properties less some characters: how a set of an older Unicode version is best written in a newer one. */
function withExceptions(set: CharSet, scope: Scope, escapes: readonly Escape[]): string {
  const others = complement(set, scope);
  const textOf = (named: string, covered: CharSet): string => {
    const excepted = listRanges(covered.subtract(set), others, scope);
    return `(?![${excepted}])[${named}${listRanges(set.subtract(covered), set, scope)}]`;
  };
  let best = { named: '', covered: CharSet.EMPTY, text: textOf('', CharSet.EMPTY) };
  for (const [escape, members] of escapes.filter(([text]) => text.startsWith('\\p'))) {
    const [named, covered] = [best.named + escape, best.covered.union(members)];
    const text = textOf(named, covered);
    if (text.length < best.text.length) best = { named, covered, text };
  }
  return best.text;
}

function escapesOf(scope: Scope, properties: readonly string[]): Escape[] {
  const escapes: Escape[] = [];
  for (const negated of [false, true]) {
    for (const kind of ['word', 'digit', 'space'] as const) {
      escapes.push([`\\${negated ? kind[0].toUpperCase() : kind[0]}`, escapeSet(kind, negated, scope)]);
    }
    for (const name of scope.unit === 'code-point' ? properties : []) {
      const set = propertySet(name);
      if (set) escapes.push([`\\${negated ? 'P' : 'p'}{${name}}`, propertyEscapeSet(set, negated, scope)]);
    }
  }
  return escapes;
}

/** Takes the escape that saves the most, for as long as one saves anything, and lists the rest. */
function classBody(set: CharSet, scope: Scope, escapes: readonly Escape[]): string {
  const usable = escapes.filter((escape) => set.contains(escape[1]));
  let best = { named: '', rest: set, text: listRanges(set, set, scope) };
  for (let before; before !== best;) {
    before = best;
    for (const [escape, members] of usable) {
      const [named, rest] = [before.named + escape, before.rest.subtract(members)];
      const text = named + listRanges(rest, set, scope);
      if (text.length < best.text.length) best = { named, rest, text };
    }
  }
  return best.text;
}

/** Ranges that hold all that is `needed`, and nothing but what is `allowed`, of which it is a part. */
function listRanges(needed: CharSet, allowed: CharSet, scope: Scope): string {
  let ranges: Range[] = [];
  for (const [first, last] of needed.ranges()) {
    const previous = ranges.at(-1);
    const bridges = previous && first > 0x7f && previous[1] > 0x7f;
    if (bridges && countUpTo(allowed.bounds, previous[1]) === countUpTo(allowed.bounds, first))
      previous[1] = last;
    else ranges.push([first, last]);
  }
  if (scope.ignoreCase && ranges.length <= MAX_RANGES_TO_FOLD) ranges = withoutOtherCases(ranges, scope);

  // A hyphen on its own goes last, where it needs no escape.
  ranges = ranges.flatMap(([first, last]): Range[] =>
    first === 0x2d && last > first && last <= 0x2f
      ? [
          [first, first],
          [first + 1, last],
        ]
      : [[first, last]],
  );
  const print = (character: number): string => printCharacter(character, scope.unit, '\\[]-');
  const texts = ranges
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map(([first, last]) => {
      if (first === last) return first === 0x2d ? '-' : print(first);
      return print(first) + (last > first + 1 ? '-' : '') + print(last);
    });
  return texts.join('').replace(/^\^/, '\\^');
}

/** The order in which people write a class: `a-zA-Z0-9_.-`. */
function rankOf([first, last]: Range): number {
  if (first === 0x2d && last === first) return 4;
  if (first >= 0x61 && last <= 0x7a) return 0;
  if (first >= 0x41 && last <= 0x5a) return 1;
  return first >= 0x30 && last <= 0x39 ? 2 : 3;
}

function withoutOtherCases(ranges: readonly Range[], scope: Scope): Range[] {
  const kept = new Set(ranges);
  const lowerLast = ranges.toReversed().sort((a, b) => Number(isLowerCase(a[0])) - Number(isLowerCase(b[0])));
  for (const range of lowerLast) {
    const others = CharSet.fromRanges([...kept].filter((other) => other !== range));
    if (folded(others, scope).contains(CharSet.range(...range))) kept.delete(range);
  }
  return [...kept];
}

function isLowerCase(character: number): boolean {
  const text = String.fromCodePoint(character);
  return text !== text.toUpperCase();
}

function printCharacter(character: number, unit: Unit, special: string): string {
  const text = String.fromCodePoint(character);
  if (special.includes(text)) return `\\${text}`;
  if (CONTROLS[character]) return CONTROLS[character];
  // Look-alikes are escaped, and so are scripts written from right to left, which reorder a class on screen.
  const rightToLeft =
    (character >= 0x590 && character <= 0x8ff) || (character >= 0xfb1d && character <= 0xfeff);
  if (!isInvisible(text) && !rightToLeft && text.normalize('NFKC') === text) return text;
  const hex = character.toString(16).toUpperCase();
  if (character <= 0xff) return `\\x${hex.padStart(2, '0')}`;
  // Under `u`, `\uD83D\uDE00` would be read as one character.
  const braced =
    unit === 'code-point' && (character > 0xffff || (character >= 0xd800 && character <= 0xdfff));
  return braced ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`;
}
