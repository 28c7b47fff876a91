/** Writes the Java dialect's Unicode data from a JDK 17. With `--check`, fails if the files differ from it. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { NameData } from '../../src/dialects/java/names.js';
import type { UnicodeData } from '../../src/dialects/java/unicode.js';
import { findJdk17 } from './jdk.js';
import { BINARY_PROPERTIES, GENERAL_PROPERTIES, POSIX_PROPERTIES } from './property-names.js';

const DATA_FOLDER = join(__dirname, '../../src/dialects/java/data');

const binary = BINARY_PROPERTIES.map((name) => name.toUpperCase());
const posix = POSIX_PROPERTIES.map((name) => name.toUpperCase());
const patterns = [...GENERAL_PROPERTIES, ...[...binary, ...posix].map((name) => `Is${name}`)].flatMap(
  (name) => [`\\p{${name}}`, `(?i)\\p{${name}}`],
);
const opens = ['java.lang', 'java.util.regex'].map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);
const rows = execFileSync(findJdk17(), [...opens, join(__dirname, 'UnicodeDump.java'), ...patterns], {
  encoding: 'utf8',
  maxBuffer: 1 << 28,
})
  .split('\n')
  .map((line) => line.split('\t'));

function table(name: string): [string, string][] {
  return rows.filter((row) => row[0] === name).map((row) => [row[1], row[2]]);
}

/** The form that `unpack` reads. */
function pack(numbers: readonly number[]): string {
  return numbers.map((n, i) => (n - (numbers[i - 1] ?? 0)).toString(36)).join(' ');
}

const sets: string[] = [];
function setIndex(bounds: string): number {
  const packed = pack(bounds ? bounds.split(',').map(Number) : []);
  return sets.includes(packed) ? sets.indexOf(packed) : sets.push(packed) - 1;
}

const boundsByPattern = new Map(table('pattern'));
function properties(names: readonly string[], prefix: string): Record<string, number[]> {
  const indexes = (name: string) =>
    ['', '(?i)'].map((flag) => setIndex(boundsByPattern.get(`${flag}\\p{${prefix}${name}}`)!));
  return Object.fromEntries(names.map((name) => [name, [...new Set(indexes(name))]]));
}

function partition(name: string): Record<string, number[]> {
  return Object.fromEntries(table(name).map(([key, bounds]) => [key, [setIndex(bounds)]]));
}

function caseMap(name: string): [string, string] {
  const pairs = table(name);
  return [pack(pairs.map(([from]) => +from)), pack(pairs.map(([, to]) => +to))];
}

function names(): NameData {
  const named = table('name');
  const tails = named.map(([, name], i) => {
    let shared = 0;
    while (shared < name.length && name[shared] === named[i - 1]?.[1][shared]) shared++;
    return `${shared}:${name.slice(shared)}`;
  });
  const numbered: Record<string, number[]> = {};
  for (const [character, block] of table('numbered')) {
    const bounds = (numbered[block] ??= []);
    if (bounds.at(-1) === +character) bounds[bounds.length - 1]++;
    else bounds.push(+character, +character + 1);
  }
  return { characters: pack(named.map(([character]) => +character)), names: tails.join(';'), numbered };
}

const unicode: UnicodeData = {
  tables: {
    general: properties(GENERAL_PROPERTIES, ''),
    binary: properties(binary, 'Is'),
    posix: properties(posix, 'Is'),
    script: partition('script'),
    block: partition('block'),
    grapheme: partition('grapheme'),
  },
  sets,
  upper: caseMap('upper'),
  lower: caseMap('lower'),
};

for (const [file, data] of Object.entries({ 'unicode.json': unicode, 'names.json': names() })) {
  const path = join(DATA_FOLDER, file);
  const text = `${JSON.stringify(data)}\n`;
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (readFileSync(path, 'utf8') !== text) throw new Error(`${file} is not what this JDK records.`);
}
