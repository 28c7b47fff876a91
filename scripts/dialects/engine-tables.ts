/** Reads the Unicode tables of each engine from that engine. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ALL, CharSet, SURROGATES } from '../../src/charset/char-set.js';
import { propertySet } from '../../src/charset/properties.js';
import { POSIX_RANGES } from '../../src/dialects/perl/sets.js';
import type { Mapping, Table } from '../../src/dialects/unicode/tables.js';
import {
  BINARY_PROPERTIES,
  EMOJI_PROPERTIES,
  GENERAL_PROPERTIES,
  POSIX_PROPERTIES,
} from './java-properties.js';
import { findJdk } from './jdk.js';
import { isJava, type Oracle } from './oracle.js';

type Sets = Record<string, CharSet[]>;

export interface EngineTables {
  /** A second set is the one that ignores case. */
  readonly tables: Partial<Record<Table, Sets>>;
  readonly mappings: Partial<Record<Mapping, [from: number, to: number][]>>;
  readonly names?: [name: string, character: number][];
}

export const hexOf = (character: number, engine: string): string =>
  engine === 'python' ? `\\U${character.toString(16).padStart(8, '0')}` : `\\x{${character.toString(16)}}`;

export const charactersOf = (set: CharSet): number[] =>
  set.ranges().flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i));

const setOf = (characters: readonly number[]): CharSet => CharSet.fromRanges(characters.map((c) => [c, c]));

export function tablesOf(oracle: Oracle): EngineTables | Promise<EngineTables> {
  if (isJava(oracle.engine)) return javaTables(oracle.engine === 'java' ? 17 : 25);
  return oracle.engine === 'python'
    ? pythonTables(oracle)
    : oracle.engine === 'pcre'
      ? pcreTables(oracle)
      : goTables(oracle);
}

function javaTables(release: number): EngineTables {
  const upperCased = (names: string[]) => names.map((name) => name.toUpperCase());
  const binary = upperCased([...BINARY_PROPERTIES, ...(release === 25 ? EMOJI_PROPERTIES : [])]);
  const posix = upperCased(POSIX_PROPERTIES);
  const both = (name: string) => [`\\p{${name}}`, `(?i)\\p{${name}}`];
  const patterns = [...GENERAL_PROPERTIES, ...[...binary, ...posix].map((name) => `Is${name}`)].flatMap(both);
  const opens = ['java.lang', release === 25 ? 'jdk.internal.util.regex' : 'java.util.regex'].map(
    (name) => `--add-opens=java.base/${name}=ALL-UNNAMED`,
  );
  const rows = execFileSync(
    findJdk(release),
    [...opens, join(__dirname, 'oracles/UnicodeDump.java'), ...patterns],
    { encoding: 'utf8', maxBuffer: 1 << 28 },
  )
    .split('\n')
    .map((line) => line.split('\t'));

  const table = (name: string) => rows.filter((row) => row[0] === name).map((row) => [row[1], row[2]]);
  const sets = (name: string): Sets =>
    Object.fromEntries(
      table(name).map(([key, bounds]) => [
        key,
        [CharSet.fromBounds(bounds ? bounds.split(',').map(Number) : [])],
      ]),
    );
  const byPattern = sets('pattern');
  const properties = (names: string[], prefix: string): Sets =>
    Object.fromEntries(
      names.map((name) => [name, both(prefix + name).flatMap((pattern) => byPattern[pattern])]),
    );
  const pairs = (name: string) => table(name).map(([from, to]): [number, number] => [+from, +to]);
  const numbered: Record<string, number[]> = {};
  for (const [character, block] of table('numbered')) (numbered[block] ??= []).push(+character);
  return {
    tables: {
      general: properties(GENERAL_PROPERTIES, ''),
      binary: properties(binary, 'Is'),
      posix: properties(posix, 'Is'),
      script: sets('script'),
      block: sets('block'),
      grapheme: sets('grapheme'),
      numbered: Object.fromEntries(
        Object.entries(numbered).map(([block, characters]) => [block, [setOf(characters)]]),
      ),
    },
    mappings: { upper: pairs('upper'), lower: pairs('lower') },
    names: table('name').map(([character, name]) => [name, +character]),
  };
}

/** For each name that the engine takes in the first of its patterns, the sets of those patterns. */
async function setsOf(
  oracle: Oracle,
  names: readonly string[],
  patternsOf: (name: string) => string[],
  flags = '',
): Promise<Sets> {
  const sets: Sets = {};
  for (const name of names) {
    for (const pattern of patternsOf(name)) {
      const set = await oracle.set(pattern, flags);
      if (set) (sets[name] ??= []).push(set);
    }
  }
  return sets;
}

/** Every character that has a case in the running V8, whose Unicode is newer than that of these engines. */
export function casedCharacters(): number[] {
  return charactersOf(propertySet('Changes_When_Casemapped')!.union(propertySet('Changes_When_Casefolded')!));
}

async function folding(oracle: Oracle, flags = ''): Promise<[number, number][]> {
  const cased = casedCharacters();
  const input = String.fromCodePoint(...cased);
  const pairs: [number, number][] = [];
  for (const character of cased) {
    const [, [[first]]] = (await oracle.run({ source: `(?i)${hexOf(character, oracle.engine)}`, flags }, [
      input,
    ]))![0]!;
    if (input.codePointAt(first) !== character) pairs.push([character, input.codePointAt(first)!]);
  }
  return pairs;
}

async function pythonTables(oracle: Oracle): Promise<EngineTables> {
  const facts = await oracle.about<{ names: Record<string, number>; upper: [number, number][] }>('facts');
  const names = Object.entries(facts.names);
  const ideographs = names
    .filter(([name]) => name.startsWith('CJK UNIFIED IDEOGRAPH-'))
    .map(([, character]) => character);
  return {
    tables: {
      posix: await setsOf(oracle, ['digit', 'space', 'word'], (name) => [`\\${name[0]}`]),
      numbered: { CJK: [setOf(ideographs)] },
    },
    mappings: { upper: facts.upper, fold: await folding(oracle) },
    names: names.filter(([name]) => !/^(?:CJK UNIFIED IDEOGRAPH-|HANGUL SYLLABLE )/.test(name)),
  };
}

async function goTables(oracle: Oracle): Promise<EngineTables> {
  const general = await setsOf(oracle, await oracle.about<string[]>('facts'), (name) => [
    `\\p{${name}}`,
    `(?i)\\p{${name}}`,
  ]);
  return { tables: { general }, mappings: { fold: await folding(oracle) } };
}

async function pcreTables(oracle: Oracle): Promise<EngineTables> {
  const names = await oracle.about<string[]>('facts');
  const general = await setsOf(oracle, names, (name) => [`\\p{${name}}`], 'u');
  const script = await setsOf(oracle, names, (name) => [`\\p{sc:${name}}`], 'u');
  const posix = await setsOf(oracle, Object.keys(POSIX_RANGES), (name) => [`[[:${name}:]]`], 'u');
  return {
    tables: { general, script, posix, grapheme: await graphemeTypes(oracle) },
    mappings: { fold: await folding(oracle, 'u') },
  };
}

/** A member of each type. */
// prettier-ignore
const GRAPHEME_SAMPLES = {
  CR: 0x0d, LF: 0x0a, CONTROL: 0x01, EXTEND: 0x301, SPACINGMARK: 0x903, PREPEND: 0x600, L: 0x1100, V: 0x1161, T: 0x11a8,
  LV: 0xac00, LVT: 0xac01, RI: 0x1f1e6, EXTENDED_PICTOGRAPHIC: 0xa9, OTHER: 0x61,
};

/** PCRE has no property for these types, so a character is of the type whose sample `\X` treats alike in every context. */
async function graphemeTypes(oracle: Oracle): Promise<Sets> {
  // The planes of ideographs and of private use are all of the type OTHER, and U+0003 is the separator below.
  const skipped = CharSet.fromBounds([3, 4, 0x20000, 0xe0000, 0xf0000, 0x110000]);
  const contexts = [
    '\r_',
    '_\n',
    'a_',
    '_a',
    '_\u0301',
    '\u1100_',
    '\u1161_',
    '_\u1161',
    '_\u11a8',
    '\u{1f1e6}_',
    '\xa9_\xa9',
  ];
  const characters = charactersOf(ALL['code-point'].subtract(SURROGATES).subtract(skipped));
  const signatures = new Map(characters.map((character) => [character, 0]));
  for (const [bit, context] of contexts.entries()) {
    const [before, after] = context.split('_');
    // A control follows each context, and group 1 is set where one cluster reaches it.
    const source = `\\G(?:(?=\\X\\x03)()|).{${[...context].length}}\\x03`;
    for (let from = 0; from < characters.length; from += 50_000) {
      const part = characters.slice(from, from + 50_000);
      const input = part
        .map((character) => `${before}${String.fromCodePoint(character)}${after}\x03`)
        .join('');
      const [, found] = (await oracle.run({ source, flags: 'su' }, [input]))![0]!;
      found.forEach(
        ([, , start], i) => start >= 0 && signatures.set(part[i], signatures.get(part[i])! | (1 << bit)),
      );
    }
  }
  const like = (sample: number) =>
    setOf(characters.filter((character) => signatures.get(character) === signatures.get(sample)));
  const types = Object.fromEntries(
    Object.entries(GRAPHEME_SAMPLES).map(([type, sample]) => [type, [like(sample)]]),
  );
  if (Object.values(types).reduce((sum, [set]) => sum + set.size, 0) !== characters.length)
    throw new Error('The types of \\X do not add up');
  return { ...types, CONTROL: [types.CONTROL[0].union(CharSet.of(3))], ZWJ: [CharSet.of(0x200d)] };
}
