/**
 * Writes `src/dialects/unicode/data` from the engines. That takes all of them, since they share one pool of sets.
 * With `--check`, it holds the data against each engine that is there.
 */
import { ok } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CharSet } from '../../src/charset/char-set.js';
import { characterWithName, type NameData } from '../../src/dialects/unicode/names.js';
import { caseMap, type Mapping, type Table, unicodeSet } from '../../src/dialects/unicode/tables.js';
import { type EngineTables, tablesOf } from './engine-tables.js';
import { chosenEngines } from './engines.js';
import { type EngineName, ENGINES, Oracles } from './oracle.js';

const DATA_FOLDER = join(__dirname, '../../src/dialects/unicode/data');

/** The form that `unpack` reads. */
function pack(numbers: readonly number[]): string {
  return numbers.map((n, i) => (n - (numbers[i - 1] ?? 0)).toString(36)).join(' ');
}

class Pool {
  readonly texts: string[] = [];
  private readonly sets: CharSet[] = [];
  private readonly indexes = new Map<string, number>();

  /** A new set is stored as its changes to the earlier one that makes it shortest. */
  indexOf(set: CharSet): number {
    const whole = pack(set.bounds);
    if (!this.indexes.has(whole)) {
      const changes = this.sets.map(
        (base, i) => `${i}:${pack(set.subtract(base).union(base.subtract(set)).bounds)}`,
      );
      this.texts.push(changes.reduce((best, text) => (text.length < best.length ? text : best), whole));
      this.indexes.set(whole, this.sets.push(set) - 1);
    }
    return this.indexes.get(whole)!;
  }
}

function packedNames(named: NonNullable<EngineTables['names']>): NameData {
  const tails = named.map(([name], i) => {
    let shared = 0;
    while (shared < name.length && name[shared] === named[i - 1]?.[0][shared]) shared++;
    return `${shared}:${name.slice(shared)}`;
  });
  return { characters: pack(named.map(([, character]) => character)), names: tails.join(';') };
}

const mapValues = <A, B>(object: Readonly<Record<string, A>>, map: (value: A) => B): Record<string, B> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));

/** The newest engine gives the list of names. Another's names are those of the list that it has, and its aliases. */
function write(all: Record<string, EngineTables>): void {
  const list = new Map(all.java25.names);
  const pool = new Pool();
  const engines = mapValues(all, ({ tables, mappings, names }) => {
    const isListed = ([name, character]: [string, number]) => list.get(name) === character;
    const naming = names && {
      named: { all: [CharSet.fromRanges(names.filter(isListed).map(([, c]) => [c, c]))] },
      alias: Object.fromEntries(
        names.filter((entry) => !isListed(entry)).map(([name, c]) => [name, [CharSet.of(c)]]),
      ),
    };
    return {
      tables: mapValues({ ...tables, ...naming }, (table) =>
        mapValues(table, (sets) => [...new Set(sets.map((set) => pool.indexOf(set)))]),
      ),
      mappings: mapValues(mappings, (pairs) => [
        pack(pairs.map(([from]) => from)),
        pack(pairs.map(([from, to]) => to - from)),
      ]),
    };
  });
  const files = { 'unicode.json': { sets: pool.texts, engines }, 'names.json': packedNames([...list]) };
  for (const [file, data] of Object.entries(files))
    writeFileSync(join(DATA_FOLDER, file), `${JSON.stringify(data)}\n`);
}

function check(engine: EngineName, { tables, mappings, names = [] }: EngineTables): void {
  for (const [table, sets] of Object.entries(tables)) {
    for (const [name, [plain, folded = plain]] of Object.entries(sets)) {
      const same = [plain, folded].every((set, i) =>
        unicodeSet(engine, table as Table, name, i > 0)?.equals(set),
      );
      ok(same, `${engine} has another ${table} set ${name}`);
    }
  }
  for (const [mapping, pairs] of Object.entries(mappings)) {
    ok(
      String([...caseMap(engine, mapping as Mapping)]) === String(pairs),
      `${engine} has another mapping ${mapping}`,
    );
  }
  for (const [name, character] of names)
    ok(characterWithName(engine, name) === character, `${engine} has another ${name}`);
  console.log(`The Unicode tables of ${engine} are as recorded`);
}

void Oracles.during(async (oracles) => {
  const all: Record<string, EngineTables> = {};
  if (process.argv.includes('--check')) {
    for (const engine of chosenEngines()) check(engine, await tablesOf(oracles.of(engine)));
    return;
  }
  for (const engine of ENGINES) all[engine] = await tablesOf(oracles.of(engine));
  write(all);
});
