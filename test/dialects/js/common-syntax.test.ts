import { RegExpValidator } from '@eslint-community/regexpp';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../scripts/bench/respell.js';
import { type CommonListener, readCommonSyntax } from '../../../src/dialects/js/common-syntax.js';
import { words } from '../../support/arbitraries.js';
import { runs } from '../../support/runs.js';

/** Besides those that the reader sends, the events that would change a pattern's meaning if it left them out. */
const EVENTS = words`DisjunctionEnter DisjunctionLeave AlternativeEnter AlternativeLeave GroupEnter GroupLeave
  CapturingGroupEnter CapturingGroupLeave CharacterClassEnter CharacterClassLeave EdgeAssertion WordBoundaryAssertion
  AnyCharacterSet EscapeCharacterSet LookaroundAssertionLeave Character CharacterClassRange Quantifier
  Backreference AddModifiers RemoveModifiers`;

/** `undefined` if the source was not read to its end. */
function eventsOf(read: (listener: CommonListener) => boolean) {
  let heard = '';
  const listener = {};
  for (const name of EVENTS) listener[`on${name}`] = (...values) => (heard += `${name}(${values}) `);
  return read(listener as CommonListener) ? heard : undefined;
}

/** Whether it read the source. */
function agrees(source: string) {
  const ours = eventsOf((listener) => readCommonSyntax(source, listener));
  if (ours === undefined) return false;
  const theirs = eventsOf((listener) => {
    new RegExpValidator(listener).validatePattern(source);
    return Boolean(new RegExp(source));
  });
  if (ours !== theirs) expect(ours, source).toBe(theirs);
  return true;
}

test('each character, escaped or not, is read as regexpp reads it or left to regexpp', () => {
  const characters = [...Array(0x82).keys(), 0x2028, 0xd83d].map((code) => String.fromCharCode(code));
  const sources = characters.flatMap((c) =>
    [c, `\\${c}`].flatMap((text) => [
      text,
      `a${text}`,
      `[${text}]`,
      `[!-${text}]`,
      `(?${text})`,
      `a{${text}}`,
    ]),
  );
  expect(sources.filter(agrees).length).toBeGreaterThan(900);
});

test('so is any run of tokens', () => {
  const tokens = words`a z 0 12 , - - ^ $ . | * + ? { } {1} {2,} {1,3} {3,1} ( (?: (?= (?! (?<= (?<! (?<n> (?i: ) ) ) [ [ [^ ] ] ]
    () (?:a|) (?=a) (?<!a) [a-z] \b \B \d \W \s \n \- \] \\ \x4 \x41 \u004 \u0041 \1 \0 \cA \k 😀`;
  const { seed, numRuns } = runs(1, 40_000);
  const random = seededRandom(seed);
  const pick = () => tokens[Math.floor(random() * tokens.length)];
  const sources = Array.from({ length: numRuns }, (_, i) =>
    Array.from({ length: 1 + (i % 7) }, pick).join(''),
  );
  expect(sources.filter(agrees).length).toBeGreaterThan(numRuns / 5);
});

test('it reads everyday patterns itself', () => {
  const everyday = [
    /^[\w.+-]+@(?:[a-z\d-]{1,63}\.)+[a-z]{2,}$/,
    /(?<!\\)"(.*?)"|\b0x[\dA-F]+(?=\s)|{\u00e9}/,
  ];
  expect(everyday.map(({ source }) => agrees(source))).toEqual([true, true]);
});
