/** Checks against each engine what is too large to leave to chance: every case rule, named set and character name. */
import { deepStrictEqual } from 'node:assert';
import { Budget } from '../../src/budget.js';
import type { CharSet } from '../../src/charset/char-set.js';
import { SYNTAXES } from '../../src/dialects/index.js';
import { forEachExpression } from '../../src/dialects/perl/expression.js';
import { within } from '../../src/dialects/perl/scanner.js';
import { POSIX_RANGES } from '../../src/dialects/perl/sets.js';
import { allNames, characterWithName } from '../../src/dialects/unicode/names.js';
import { casedCharacters, hexOf } from './engine-tables.js';
import { chosenEngines } from './engines.js';
import { POSIX_PROPERTIES } from './java-properties.js';
import { type EngineName, isJava, type Oracle, Oracles } from './oracle.js';

/** The sets that a source reads, in order; none if it is refused. */
function setsOf(dialect: EngineName, source: string, flags: number | string): CharSet[] {
  const { description } = SYNTAXES[dialect];
  const { root, refusal } = description
    .parser(source, description.bits(flags), new Budget(), within(source))
    .parse();
  const sets: CharSet[] = [];
  forEachExpression(root, (part) => part.kind === 'set' && sets.push(part.set));
  return refusal ? [] : sets;
}

/** Each source reads one character, and may then read the `!` that follows each in the input. */
async function sweep(
  oracle: Oracle,
  sources: string[],
  flags: number | string,
  characters: number[],
): Promise<void> {
  const input = characters.map((character) => `${String.fromCodePoint(character)}!`).join('');
  let checked = 0;
  for (const source of sources) {
    const [set] = setsOf(oracle.engine, source, flags);
    if (!set) continue;
    const [, found] = (await oracle.run({ source, flags }, [input]))![0]!;
    const theirs = new Set(found.map(([start]) => input.codePointAt(start)!));
    const wrong = characters.filter((character) => set.has(character) !== theirs.has(character));
    deepStrictEqual(
      wrong,
      [],
      `${oracle.engine}: ${source} with flags ${flags} is wrong on ${wrong.map((c) => c.toString(16))}`,
    );
    checked++;
  }
  console.log(
    `${oracle.engine}: ${checked} of ${sources.length} sets with flags ${flags} are modelled, and agree on ${characters.length} characters`,
  );
}

async function sweepNames(oracle: Oracle): Promise<void> {
  const { engine } = oracle;
  const listed = [...allNames().keys()].filter((name) => characterWithName(engine, name) !== undefined);
  const workedOut = isJava(engine)
    ? ['CJK Unified Ideographs 4E2D', 'Hangul Syllables AC01']
    : ['CJK UNIFIED IDEOGRAPH-2A6DF', 'HANGUL SYLLABLE A', 'HANGUL SYLLABLE HIH', 'HANGUL SYLLABLE JJWAELB'];
  const source = [...listed.map((name) => name.toLowerCase()), ...workedOut]
    .map((name) => `\\N{${name}}!`)
    .join('');
  const flags = isJava(engine) ? 0 : '';
  const input = setsOf(engine, source, flags).map((set) => String.fromCodePoint(set.single));
  deepStrictEqual((await oracle.run({ source, flags }, [input.join('')]))?.[0]?.[0], true, 'A name is wrong');
  console.log(`${engine}: ${input.length / 2} character names agree`);
}

void Oracles.during(async (oracles) => {
  const cased = casedCharacters();
  const characters = [...Array(0x3100).keys(), 0xfeff];
  for (const engine of chosenEngines(process.argv[2])) {
    const oracle = oracles.of(engine);
    const hex = (character: number) => hexOf(character, engine);
    const forms = (c: number) => [hex(c), `${hex(c)}!`, `[${hex(c)}]`, `[${hex(c)}-${hex(c + 1)}]`];
    const escapes = (letters: string) => [...letters].map((letter) => `\\${letter}`).concat('.');
    if (isJava(engine)) {
      await sweep(oracle, cased.flatMap(forms), 66, cased);
      await sweep(oracle, [...Array(256).keys()].flatMap(forms), 2, cased);
      const properties = [...POSIX_PROPERTIES, 'ASCII', 'L1'].map((name) => `\\p{${name}}`);
      for (const flags of [0, 1, 66, 320, 322])
        await sweep(oracle, [...properties, ...escapes('dDsSwWhHvV')], flags, characters);
    } else {
      // A character on its own is how their tables were recorded.
      const unicode = engine === 'pcre' ? 'u' : '';
      await sweep(
        oracle,
        cased.map((c) => `(?i)[${hex(c)}-${hex(c + 1)}]`),
        unicode,
        cased,
      );
      const posix =
        engine === 'python'
          ? []
          : Object.keys(POSIX_RANGES).flatMap((name) => [`[[:${name}:]]`, `[[:^${name}:]k]`]);
      const named = [
        ...posix,
        ...escapes(engine === 'pcre' ? 'dDsSwWhHvV' : 'dDsSwW'),
        '[\\Wa]',
        '[^\\wa]',
        '[\\w\xe9]',
      ];
      await sweep(
        oracle,
        named.flatMap((source) => [source, `(?i)${source}`]),
        unicode,
        [...new Set([...characters, ...cased])],
      );
    }
    if (isJava(engine) || engine === 'python') await sweepNames(oracle);
  }
});
