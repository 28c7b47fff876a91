/**
 * The Unicode tables of the engines, which `scripts/engines/record-unicode.ts` records. They load on first use.
 * All engines draw on one pool of sets, in which a set of a later version is stored as its changes to an earlier one.
 */
import { type Folding, foldingOf } from '../../charset/case-folding.js';
import { CharSet } from '../../charset/char-set.js';

export type Engine = 'java' | 'java25' | 'python' | 'pcre' | 'go';

/** `named` has the characters that an engine knows by their names in `names.json`, and `alias` its other names. */
export type Table =
  'general' | 'binary' | 'posix' | 'script' | 'block' | 'grapheme' | 'named' | 'alias' | 'numbered';

/** `fold` takes each character that ignoring case equates with others to the least of them. */
export type Mapping = 'upper' | 'lower' | 'fold';

export interface UnicodeData {
  /** Packed bounds. After `12:`, they are the bounds that only one of this set and set 12 has. */
  readonly sets: readonly string[];
  readonly engines: Record<
    Engine,
    {
      /** For each name, an index into `sets`, and a second if ignoring case changes the set. */
      readonly tables: Partial<Record<Table, Record<string, readonly number[]>>>;
      /** The characters that change, and by how much; both packed. */
      readonly mappings: Partial<Record<Mapping, readonly string[]>>;
    }
  >;
}

const unpackedSets: (CharSet | undefined)[] = [];
const mappings = new Map<string, ReadonlyMap<number, number>>();
const foldings: Partial<Record<Engine, Folding>> = {};

export function unicodeData(): UnicodeData {
  // Naming the file in a type has the compiler check it, and copy it into the package.
  return require('./data/unicode.json') as typeof import('./data/unicode.json');
}

/** Reads numbers stored as the base-36 differences between neighbours. */
export function unpack(packed: string): number[] {
  let sum = 0;
  return packed ? packed.split(' ').map((step) => (sum += parseInt(step, 36))) : [];
}

export function pooledSet(index: number): CharSet {
  if (unpackedSets[index]) return unpackedSets[index];
  const [packed, base] = unicodeData().sets[index].split(':').reverse();
  const own = CharSet.fromBounds(unpack(packed));
  const earlier = base ? pooledSet(Number(base)) : CharSet.EMPTY;
  return (unpackedSets[index] = own.subtract(earlier).union(earlier.subtract(own)));
}

export function unicodeSet(
  engine: Engine,
  table: Table,
  name: string,
  ignoreCase = false,
): CharSet | undefined {
  const names = unicodeData().engines[engine].tables[table] ?? {};
  return Object.hasOwn(names, name) ? pooledSet(names[name].at(ignoreCase ? -1 : 0)!) : undefined;
}

export function caseMap(engine: Engine, mapping: Mapping): ReadonlyMap<number, number> {
  const key = `${engine} ${mapping}`;
  if (!mappings.has(key)) {
    const [characters, shifts] = unicodeData().engines[engine].mappings[mapping]!.map(unpack);
    mappings.set(key, new Map(characters.map((character, i) => [character, character + shifts[i]])));
  }
  return mappings.get(key)!;
}

export function caseFolding(engine: Engine): Folding {
  if (foldings[engine]) return foldings[engine];
  const groups = new Map<number, number[]>();
  for (const [character, least] of caseMap(engine, 'fold'))
    groups.set(least, [...(groups.get(least) ?? [least]), character]);
  return (foldings[engine] = foldingOf([...groups.values()]));
}
