import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare, findOverlap, NonRegularError } from '../../src/index.js';
import { pairs, patterns, THEMES } from '../support/arbitraries.js';
import { runs } from '../support/runs.js';
import { allInputs, Engine } from '../support/v8.js';

const OPTIONS = [{ mode: 'spans' }, { mode: 'full' }, { mode: 'test' }, { mode: 'exec', captures: false }];

test.each(['structure', 'surrogates'])('three patterns overlap where V8 says, and no sooner: %s', (name) => {
  const theme = THEMES[name];
  const inputs = allInputs(theme.pieces, 3);
  const outcomes = new Set();
  const property = fc.property(pairs(theme, 2), patterns(theme, 1), (pair, third) => {
    const engines = [...pair, third].map((pattern) => new Engine(pattern));
    const everyLastIndex = engines.some(({ sticky }) => sticky);
    for (const options of OPTIONS) {
      const common = (input) =>
        engines
          .map((engine) => engine.members(input, options.mode, { captures: false, everyLastIndex }))
          .reduce((kept, members) => kept.filter((member) => members.includes(member)));
      const witness = findOverlap([...pair, third], options);
      outcomes.add(witness === undefined);
      const shorter = inputs.filter(({ length }) => length < (witness?.input.length ?? Infinity));
      expect(shorter.filter((input) => common(input).length > 0)).toEqual([]);
      if (witness) expect(common(witness.input)).not.toEqual([]);
      if (witness?.span) expect(common(witness.input)).toContain(`${witness.lastIndex ?? 0}:${witness.span}`);
    }
  });
  fc.assert(property, runs(7, 30));
  expect(outcomes.size).toBe(2);
});

test('in mode spans they share a piece of the input, and in mode test only the input', () => {
  expect(findOverlap([/\d/, /[a-z]/, /[A-Z]/])).toBeUndefined();
  expect(findOverlap([/\d/, /[a-z]/, /[A-Z]/], { mode: 'test' })).toStrictEqual({ input: 'a0A' });
  expect(findOverlap([/(?<=x)\w+/, /b./, /.\d/])).toStrictEqual({ input: 'xb0', span: [1, 3] });
  expect(findOverlap([/a{2,}/])).toStrictEqual({ input: 'aa', span: [0, 2] });
});

test('in mode exec, a common match has the same groups', () => {
  expect(findOverlap([/(a)/, /(\w)/, /a/], { mode: 'exec' })).toBeUndefined();
  expect(findOverlap([/(a)b/, /(\w)b/, /a(b)/], { mode: 'exec' })).toBeUndefined();
  expect(findOverlap([/(a)b/, /a(b)/, /ab/], { mode: 'exec', captures: false })).toEqual({ input: 'ab' });
});

test('patterns of several dialects meet, even over bytes', () => {
  const [bytes, python] = [
    { source: '^..$', dialect: 'pcre' },
    { source: '\\w', dialect: 'python' },
  ];
  const { input } = findOverlap([/./u, bytes, python], { mode: 'full' });
  expect([input.length, Buffer.byteLength(input), /\p{L}/u.test(input)]).toEqual([1, 2, true]);
  const routes = ['/a/**', '/*/b'];
  expect(findOverlap(routes, { dialect: 'ant', mode: 'full' })).toEqual(
    compare(...routes, { dialect: 'ant', mode: 'full' }).both,
  );
});

test('a wrong argument is named', () => {
  for (const wrong of [[], 'a', /a/, undefined])
    expect(() => findOverlap(wrong)).toThrow(/^patterns must be/);
  expect(() => findOverlap([/a/, 1])).toThrow(/^patterns\[1\] must be/);
  expect(() => findOverlap([/a/, /(a+)\1/])).toThrow(NonRegularError);
});
