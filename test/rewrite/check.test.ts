import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkRewrite, complexity, LimitError, NonRegularError } from '../../src/index.js';
import { pairs, THEMES } from '../support/arbitraries.js';
import { Backtracker } from '../support/backtracker.js';
import { Judge } from '../support/brute-force.js';
import { pumped } from '../support/growth.js';
import { isCapturesBehind } from '../support/languages.js';
import { runs } from '../support/runs.js';
import { allInputs, Engine } from '../support/v8.js';

const java = (source) => ({ source, dialect: 'java' });

test.each([
  [/[0-9]+/, /\d+/d, { safe: true, change: 'none' }],
  [java('[0-9]+M'), java('[0-9]++M'), { safe: true, change: 'none' }],
  [/\s+/g, /\s+/, { safe: false, change: 'flags' }],
  [/\s+/d, /\s+/, { safe: false, change: 'flags' }],
  [/^a/, /^a/y, { safe: false, change: 'flags' }],
  [/(a)+/, /(a+)/, { safe: false, change: 'groups', witness: { input: 'aa', matchedBy: 'both' } }],
  [/(?<x>a)/, /(?<y>a)/, { safe: false, change: 'groups', witness: { input: 'a', matchedBy: 'both' } }],
  [/<.+>/, /<.+?>/, { safe: false, change: 'matches', witness: { input: '<a>>', matchedBy: 'both' } }],
  [/^a/g, /a/, { safe: false, change: 'wider', gained: { input: 'ba' } }],
  [/a|b/, /a/, { safe: false, change: 'narrower', lost: { input: 'b' } }],
  [/a/, /b/, { safe: false, change: 'different', gained: { input: 'b' }, lost: { input: 'a' } }],
])('%s to %s', (before, after, expected) => {
  expect(checkRewrite(before, after)).toStrictEqual(expected);
});

test("Java's matches() counts too, with its groups", () => {
  expect(checkRewrite('a|ab', 'a').safe).toBe(true);
  expect(checkRewrite('a|ab', 'a', { dialect: 'java' })).toMatchObject({
    change: 'matches',
    witness: { input: 'ab', matchedBy: 'a' },
  });
  expect(checkRewrite('a|(a)b', 'a|a(b)', { dialect: 'java' })).toMatchObject({
    change: 'groups',
    witness: { input: 'ab' },
  });
});

test('a rewrite that grows faster is not safe', () => {
  expect(checkRewrite(/^a+$/, /^(?:a+)+$/)).toStrictEqual({
    safe: false,
    change: 'none',
    slower: complexity(/^(?:a+)+$/),
  });
  expect(checkRewrite(/^\s+$/, /\s+$/)).toMatchObject({ change: 'wider', slower: { degree: 2 } });
  expect(checkRewrite(java('a+'), java('(?:a+)+')).slower.growth).toBe('exponential');
  for (const [before, after, options] of [
    [/^(?:a+)+$/, /^a+$/],
    [/[0-9]+x/, /\d+x/],
    [/^a+$/, /^(?:a+)+$/, { complexity: false }],
    ['/a/{x}', '/a/{x}', { dialect: 'spring' }],
  ]) {
    expect(checkRewrite(before, after, options)).toStrictEqual({ safe: true, change: 'none' });
  }
  expect(() => checkRewrite(java('(?<=a+)b'), java('(?<=a{1,})b'))).toThrow(/complexity: false/);
  expect(() => checkRewrite(/a/, /a/, { complexity: 0 })).toThrow(TypeError);
});

test.each([
  [/^\s*|\w+$/g, /^\s*|(?:\w+)+$/g, 'exponential'],
  [/(?<=x)a+$/y, /(?<=x)(?:a+)+$/y, 'exponential'],
  [/^\w{1,64}$/, /^(?:\w|\d){1,64}$/, 'linear'],
  [/^(?:b|b){1,8}-a{1,40}$/, /^(?:b|b){1,8}-(?:a|a){1,40}$/, 'linear'],
  [/^a{36}$/, /^(?:(?:a|a){6}){6}$/, 'linear'],
])('later indexes count, and so do bounds: %s to %s', (before, after, growth) => {
  const { safe, change, slower } = checkRewrite(before, after);
  expect({ safe, change, growth: slower?.growth }).toEqual({ safe: false, change: 'none', growth });
  const steps = ({ source, flags }) =>
    new Backtracker({ source, flags }).search(
      pumped(slower.worstCase, 20),
      100_000,
      growth === 'linear' ? 0 : 1,
    ).steps;
  expect(steps(after)).toBeGreaterThan(50 * steps(before));
});

test('it takes options, and refuses what it cannot prove', () => {
  expect(checkRewrite(/(a)+/, /a+/, { captures: false, mode: 'full' }).safe).toBe(true);
  expect(checkRewrite(/(a)+/, /a+/, { mode: 'full' }).change).toBe('groups');
  expect(() => checkRewrite(/(a)\1/, /aa/)).toThrow(NonRegularError);
  expect(() => checkRewrite(/a{999}/, /a{998}/, { maxStates: 9 })).toThrow(LimitError);
  expect(() => checkRewrite(/a/, 1)).toThrow(/^after must be/);
});

test.each(['structure', 'lines'])('the change is the gravest that V8 shows: %s', (name) => {
  const inputs = allInputs(THEMES[name].pieces, 3);
  const property = fc.property(pairs(THEMES[name], 2), ([a, b]) => {
    let found;
    try {
      found = checkRewrite(a, b);
    } catch (error) {
      return expect(isCapturesBehind(error)).toBe(true);
    }
    const { change, gained, lost } = found;
    const [before, after] = [new Engine(a), new Engine(b)];
    const all = [...inputs, ...[gained, lost].flatMap((witness) => witness?.input ?? [])];
    expect(all.some((input) => after.test(input) && !before.test(input))).toBe(gained !== undefined);
    expect(all.some((input) => before.test(input) && !after.test(input))).toBe(lost !== undefined);
    if (gained || lost) return;
    expect(new Judge(a, b, { mode: 'exec', captures: false }).checkAll(inputs)).toBe(change !== 'matches');
    if (change !== 'matches')
      expect(new Judge(a, b, { mode: 'exec' }).checkAll(inputs)).toBe(change !== 'groups');
  });
  fc.assert(property, runs(3, 60));
});
