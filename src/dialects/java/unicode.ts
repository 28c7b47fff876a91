/** The Unicode 13 tables of JDK 17, which `scripts/java/record-unicode.ts` records. They load on first use. */
import { CharSet } from '../../charset/char-set.js';

export type Table = 'general' | 'binary' | 'posix' | 'script' | 'block' | 'grapheme';

export interface UnicodeData {
  /** For each name, an index into `sets`, and a second if `CASE_INSENSITIVE` changes the set. */
  readonly tables: Record<Table, Record<string, readonly number[]>>;
  /** Packed bounds. */
  readonly sets: readonly string[];
  /** The characters that `Character.toUpperCase` changes, and what they become; both packed. */
  readonly upper: readonly string[];
  readonly lower: readonly string[];
}

const unpackedSets: (CharSet | undefined)[] = [];

function data(): UnicodeData {
  // Naming the file in a type has the compiler check it, and copy it into the package.
  return require('./data/unicode.json') as typeof import('./data/unicode.json');
}

/** Reads numbers stored as the base-36 differences between neighbours. */
export function unpack(packed: string): number[] {
  let sum = 0;
  return packed ? packed.split(' ').map((step) => (sum += parseInt(step, 36))) : [];
}

export function unicodeSet(table: Table, name: string, ignoreCase = false): CharSet | undefined {
  const { tables, sets } = data();
  if (!Object.hasOwn(tables[table], name)) return undefined;
  const index = tables[table][name].at(ignoreCase ? -1 : 0)!;
  return (unpackedSets[index] ??= CharSet.fromBounds(unpack(sets[index])));
}

export function caseMap(direction: 'upper' | 'lower'): Map<number, number> {
  const [from, to] = data()[direction].map(unpack);
  return new Map(from.map((character, i) => [character, to[i]]));
}
