/**
 * JavaScript's two case foldings, read from the running engine on first use: by upper case for code
 * units, and Unicode's simple case folding for code points. ASCII needs neither table.
 */
import { CharSet, countUpTo, MAX_CODE_UNIT, type Unit } from './char-set.js';
import { propertySet } from './properties.js';

export interface Folding {
  /** Ascending: every character that equals another. */
  readonly cased: readonly number[];
  /** For each of those, all that it equals, itself included. */
  readonly equals: ReadonlyMap<number, CharSet>;
}

const UPPER = CharSet.range(0x41, 0x5a);
const LOWER = CharSet.range(0x61, 0x7a);
const CASE_BIT = 0x20;
/** The only characters beyond ASCII that fold into it: long s and the Kelvin sign. */
const INTO_ASCII = [
  [0x73, CharSet.range(0x17f, 0x17f)],
  [0x6b, CharSet.range(0x212a, 0x212a)],
] as const;

const foldings: Partial<Record<Unit, Folding>> = {};
/** By character, since under `i` each letter of a pattern asks. */
const foldedAscii: Record<Unit, CharSet[]> = { 'code-unit': new Array(0x80), 'code-point': new Array(0x80) };

/** The set with every character that equals one of its members when case is ignored. */
export function withOtherCases(set: CharSet, unit: Unit): CharSet {
  const { single } = set;
  if (single >= 0 && single < 0x80) return (foldedAscii[unit][single] ??= withAsciiCases(set, unit));
  if (set.isEmpty || set.bounds[set.bounds.length - 1] <= 0x80) return withAsciiCases(set, unit);
  return foldedBy(
    set,
    (foldings[unit] ??= foldingOf(unit === 'code-unit' ? byUpperCase() : bySimpleFolding())),
  );
}

/** The same under any folding, such as another engine's. */
export function foldedBy(set: CharSet, { cased, equals }: Folding): CharSet {
  const sets = [set];
  for (const [first, last] of set.ranges()) {
    for (let i = countUpTo(cased, first - 1); i < cased.length && cased[i] <= last; i++) {
      const group = equals.get(cased[i])!;
      if (group.bounds[0] < first || group.bounds[group.bounds.length - 1] > last + 1) sets.push(group);
    }
  }
  return CharSet.unionOf(sets);
}

/** Over code units, this folds the letters of ASCII and nothing else. */
export function withAsciiCases(set: CharSet, unit: Unit = 'code-unit'): CharSet {
  if (!set.intersects(UPPER) && !set.intersects(LOWER)) return set;
  const lowered = set.intersect(UPPER).bounds.map((bound) => bound + CASE_BIT);
  const raised = set.intersect(LOWER).bounds.map((bound) => bound - CASE_BIT);
  let closed = set.union(CharSet.fromBounds([...raised, ...lowered]));
  if (unit === 'code-point') {
    for (const [letter, other] of INTO_ASCII) if (closed.has(letter)) closed = closed.union(other);
  }
  return closed;
}

function byUpperCase(): number[][] {
  const groups = new Map<number, number[]>();
  for (let c = 0; c <= MAX_CODE_UNIT; c++) {
    const text = String.fromCharCode(c).toUpperCase();
    const upper = text.charCodeAt(0);
    if (text.length !== 1 || upper === c || (c >= 0x80 && upper < 0x80)) continue;
    groups.set(upper, [...(groups.get(upper) ?? [upper]), c]);
  }
  return [...groups.values()];
}

/** Characters that fold alike share their full case mappings; the engine says which of those really do. */
function bySimpleFolding(): number[][] {
  const candidates = new Map<string, number[]>();
  for (const [first, last] of propertySet('Changes_When_Casemapped')!.ranges()) {
    for (let c = first; c <= last; c++) {
      const key = String.fromCodePoint(c).toLowerCase().toUpperCase();
      candidates.set(key, [...(candidates.get(key) ?? []), c]);
    }
  }
  const groups: number[][] = [];
  for (let rest of candidates.values()) {
    while (rest.length > 1) {
      const same = new RegExp(`\\u{${rest[0].toString(16)}}`, 'iu');
      const group = rest.filter((c) => same.test(String.fromCodePoint(c)));
      groups.push(group);
      rest = rest.filter((c) => !group.includes(c));
    }
  }
  return groups;
}

export function foldingOf(groups: readonly number[][]): Folding {
  const equals = new Map<number, CharSet>();
  for (const group of groups) {
    const set = CharSet.of(...group);
    for (const c of group) equals.set(c, set);
  }
  return { cased: [...equals.keys()].sort((a, b) => a - b), equals };
}
