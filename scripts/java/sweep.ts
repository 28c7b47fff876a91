/** Checks against JDK 17 what is too large to leave to chance: every case rule, named set and character name. */
import { deepStrictEqual } from 'node:assert';
import { Budget } from '../../src/budget.js';
import { type Expression, partsOf } from '../../src/dialects/java/expression.js';
import type { NameData } from '../../src/dialects/java/names.js';
import { parse } from '../../src/dialects/java/parser.js';
import { caseMap } from '../../src/dialects/java/unicode.js';
import { javaPattern } from './corpus.js';
import { Oracle } from './oracle.js';
import { POSIX_PROPERTIES } from './property-names.js';

const hex = (character: number) => `\\x{${character.toString(16)}}`;

/** The sets that a source reads, in order. */
function setsOf(source: string, flags: number) {
  const leaves = (expression: Expression): Expression[] =>
    expression.kind === 'set' ? [expression] : partsOf(expression).flatMap(leaves);
  const { root } = parse(source, flags, new Budget(), (offset) => ({ pattern: source, offset }));
  return leaves(root).flatMap((leaf) => (leaf.kind === 'set' ? [leaf.set] : []));
}

/** Each source reads one character, and may then read the `!` that follows each in the input. */
async function sweep(oracle: Oracle, sources: string[], flags: number, characters: number[]): Promise<void> {
  const input = characters.map((character) => `${String.fromCodePoint(character)}!`).join('');
  for (const source of sources) {
    const [, found] = (await oracle.run(javaPattern(source, flags), [input]))![0]!;
    const theirs = new Set(found.map(([start]) => input.codePointAt(start)!));
    const [set] = setsOf(source, flags);
    const wrong = characters.filter((character) => set.has(character) !== theirs.has(character));
    deepStrictEqual(wrong, [], `${source} with flags ${flags} is wrong on ${wrong.map(hex)}`);
  }
  console.log(`${sources.length} sets with flags ${flags} agree on ${characters.length} characters`);
}

async function sweepNames(oracle: Oracle): Promise<void> {
  const data: NameData = require('../../src/dialects/java/data/names.json');
  let name = '';
  const names = data.names
    .split(';')
    .map((entry) => (name = name.slice(0, parseInt(entry)) + entry.split(':')[1]));
  for (const [block, bounds] of Object.entries(data.numbered))
    names.push(`${block} ${bounds[0].toString(16)}`);
  const source = names.map((name) => `\\N{${name.toLowerCase()}}!`).join('');
  const input = setsOf(source, 0).map((set) => String.fromCodePoint(set.single));
  deepStrictEqual(
    (await oracle.run(javaPattern(source), [input.join('')]))?.[0]?.[0],
    true,
    'A name is wrong',
  );
  console.log(`${names.length} character names agree`);
}

async function main(): Promise<void> {
  const oracle = new Oracle();
  try {
    const maps = [caseMap('upper'), caseMap('lower')];
    const cased = [...new Set(maps.flatMap((map) => [...map].flat()))];
    const forms = (c: number) => [hex(c), `${hex(c)}!`, `[${hex(c)}]`, `[${hex(c)}-${hex(c + 1)}]`];
    await sweep(oracle, cased.flatMap(forms), 66, cased);
    await sweep(oracle, [...Array(256).keys()].flatMap(forms), 2, cased);

    const properties = [...POSIX_PROPERTIES, 'ASCII', 'L1'].map((name) => `\\p{${name}}`);
    const named = [...properties, ...[...'dDsSwWhHvV'].map((letter) => `\\${letter}`), '.'];
    const characters = [...Array(0x3100).keys(), 0xfeff];
    for (const flags of [0, 1, 66, 320, 322]) await sweep(oracle, named, flags, characters);
    await sweepNames(oracle);
  } finally {
    oracle.close();
  }
}

void main();
