/** What a pattern reads at each step: a UTF-16 code unit, or a whole code point. */
export type Unit = 'code-unit' | 'code-point';

export const MAX_CODE_UNIT = 0xffff;
export const MAX_CODE_POINT = 0x10ffff;

/** An immutable set of characters, be they code units or code points. */
export class CharSet {
  static readonly EMPTY = new CharSet([]);
  /** Most sets are one of these. */
  private static readonly ASCII = Array.from({ length: 0x80 }, (_, c) => new CharSet([c, c + 1]));

  /** Strictly ascending: each even entry starts a range, and the next one is just past its end. */
  readonly bounds: readonly number[];

  private constructor(bounds: readonly number[]) {
    this.bounds = bounds;
  }

  static range(first: number, last: number): CharSet {
    if (first === last && first < 0x80) return CharSet.ASCII[first];
    return first > last ? CharSet.EMPTY : new CharSet([first, last + 1]);
  }

  static of(...characters: number[]): CharSet {
    return CharSet.fromRanges(characters.map((c) => [c, c]));
  }

  /** The code points of a text. */
  static from(text: string): CharSet {
    return CharSet.fromRanges(Array.from(text, (c) => [c.codePointAt(0)!, c.codePointAt(0)!]));
  }

  /** From inclusive ranges, in any order, overlapping or not. */
  static fromRanges(ranges: readonly (readonly [number, number])[]): CharSet {
    const bounds: number[] = [];
    for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
      const end = bounds.length - 1;
      if (end > 0 && first <= bounds[end]) bounds[end] = Math.max(bounds[end], last + 1);
      else bounds.push(first, last + 1);
    }
    return new CharSet(bounds);
  }

  /** The caller vouches that `bounds` is strictly ascending and of even length. */
  static fromBounds(bounds: readonly number[]): CharSet {
    return new CharSet(bounds);
  }

  /** Unites by halves, so that many small sets do not cost their number squared. */
  static unionOf(sets: readonly CharSet[], from = 0, to = sets.length): CharSet {
    if (to - from <= 1) return to > from ? sets[from] : CharSet.EMPTY;
    const middle = (from + to) >> 1;
    return CharSet.unionOf(sets, from, middle).union(CharSet.unionOf(sets, middle, to));
  }

  get isEmpty(): boolean {
    return this.bounds.length === 0;
  }

  /** The only member, or -1 if there are none or several. */
  get single(): number {
    const { bounds } = this;
    return bounds.length === 2 && bounds[1] === bounds[0] + 1 ? bounds[0] : -1;
  }

  get size(): number {
    let size = 0;
    for (let i = 0; i < this.bounds.length; i += 2) size += this.bounds[i + 1] - this.bounds[i];
    return size;
  }

  /** The inclusive ranges, ascending. */
  ranges(): [number, number][] {
    const ranges: [number, number][] = [];
    for (let i = 0; i < this.bounds.length; i += 2) ranges.push([this.bounds[i], this.bounds[i + 1] - 1]);
    return ranges;
  }

  has(character: number): boolean {
    return (countUpTo(this.bounds, character) & 1) === 1;
  }

  union(other: CharSet): CharSet {
    return this.combine(other, 0b1110);
  }

  intersect(other: CharSet): CharSet {
    return this.combine(other, 0b1000);
  }

  subtract(other: CharSet): CharSet {
    return this.combine(other, 0b0010);
  }

  intersects(other: CharSet): boolean {
    const a = this.bounds;
    const b = other.bounds;
    for (let i = 0, j = 0; i < a.length && j < b.length;) {
      if (a[i + 1] <= b[j]) i += 2;
      else if (b[j + 1] <= a[i]) j += 2;
      else return true;
    }
    return false;
  }

  contains(other: CharSet): boolean {
    return other.subtract(this).isEmpty;
  }

  equals(other: CharSet): boolean {
    const a = this.bounds;
    const b = other.bounds;
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
    return true;
  }

  /** Bit `inThis + 2 * inOther` of `table` says whether such a character is in the result. */
  private combine(other: CharSet, table: number): CharSet {
    const a = this.bounds;
    const b = other.bounds;
    const bounds: number[] = [];
    for (let i = 0, j = 0; i < a.length || j < b.length;) {
      const at = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
      if (i < a.length && a[i] === at) i++;
      if (j < b.length && b[j] === at) j++;
      if (((table >> ((i & 1) + 2 * (j & 1))) & 1) !== (bounds.length & 1)) bounds.push(at);
    }
    return new CharSet(bounds);
  }
}

/** How many entries of an ascending list are at most `value`. */
export function countUpTo(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const LEADS = CharSet.range(0xd800, 0xdbff);
export const TRAILS = CharSet.range(0xdc00, 0xdfff);
export const SURROGATES = LEADS.union(TRAILS);
export const ASTRAL = CharSet.range(MAX_CODE_UNIT + 1, MAX_CODE_POINT);

/** Every character of each unit. */
export const ALL: Readonly<Record<Unit, CharSet>> = {
  'code-unit': CharSet.range(0, MAX_CODE_UNIT),
  'code-point': CharSet.range(0, MAX_CODE_POINT),
};
