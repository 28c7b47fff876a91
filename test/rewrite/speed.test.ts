import { afterEach, describe, expect, test, vi } from 'vitest';
import { complexity, simplify, speedUp, toRegExp } from '../../src/index.js';
import { Backtracker } from '../support/backtracker.js';
import { runCommand } from '../support/command.js';
import { claimedDegree, growsAtLeast } from '../support/growth.js';
import { LOOP_THEMES, loopPatterns } from '../support/loops.js';
import { forAll } from '../support/themes.js';
import { allInputs, Engine } from '../support/v8.js';

const degree = (pattern, options?) => claimedDegree(complexity(pattern, options));
const java = (source) => ({ source, dialect: 'java' });

function expectSameOnV8(before, after, inputs) {
  const [a, b] = [before, after].map(({ source, flags }) => new Engine({ source, flags }));
  expect(
    inputs.filter((input) => String(a.members(input, 'exec')) !== String(b.members(input, 'exec'))),
  ).toEqual([]);
}

afterEach(() => vi.restoreAllMocks());

describe('speedUp', () => {
  test.each([
    [/^(a+)+$/, /^(a+)$/, 'ab'],
    [/^(\w+\s?)*$/, /^(\w+\b\s?)*$/, 'a -'],
    [/^[01](-*[01]+)*$/, /^[01](-*[01]+\b)*$/, '0-a'],
    [/^(?:\w|\d)+$/, /^\w+$/, 'a0-'],
    [/\s+$/g, /(?<!\s)\s+$/g, 'a '],
    [/\w+@/, /\b\w+@/, 'a@-'],
    [/^\d*\.?\d+$/, /^(?:\d*\.)?\d+$/, '0.a'],
    [/\s*,\s*/, /(?:(?<!\s)\s+)?,\s*/, ' ,a'],
    [/^[ab]*(?:a*)c$/, /^[ab]*c$/, 'abc'],
    [/a*a*a*b/, /(?<!a)a*b/, 'abc'],
    [/a+x|b+y/i, /(?<!a)a+x|(?<!b)b+y/i, 'aBxy'],
  ])('repairs %s as %s', (slow, fast, letters) => {
    expect(speedUp(slow)).toEqual(fast);
    expectSameOnV8(slow, fast, allInputs([...letters], 5));
    expect(growsAtLeast(new Backtracker(fast), complexity(slow).worstCase, 2)).toBe(false);
    expect(degree(fast)).toBe(1);
  });

  test('has nothing for a pattern that is linear, or that needs all its attempts', () => {
    expect([/^a+$/, /\/\*[^]*?\*\//].map(speedUp)).toEqual([undefined, undefined]);
  });

  test('gives a JavaScript regex for another dialect', () => {
    expect(speedUp(java('\\A(a+)+\\z'))).toEqual(/^(a+)$/);
    expect(speedUp(java('\\A(?:\\w|\\d)+\\z'))).toEqual(/^\w+$/);
  });

  test.each(['plain', 'lookaheads', 'lines'])('changes nothing on V8, and lowers the growth: %s', (name) => {
    const theme = LOOP_THEMES[name];
    const slow = loopPatterns(theme).filter((pattern) => degree(pattern) > 1);
    forAll(slow, 6, (pattern) => {
      const fast = speedUp(pattern);
      expect(fast === undefined || degree(fast) < degree(pattern)).toBe(true);
      if (fast) expectSameOnV8(pattern, fast, allInputs(theme.pieces, 4));
    });
  });
});

describe('what we write is no slower', () => {
  test.each([/^(?:\w+\b\s?)*$/, /^(?:\w{1,30}\b\s?){1,30}$/, /(?<!\s)\s+$/])(
    'simplify keeps the guard of %s',
    (guarded) => {
      expect(simplify(guarded, { mode: 'test' })).toEqual(guarded);
    },
  );

  test.each([
    /^\s*|(?:\w+\b\s?)+$/g,
    /(?<=:)(?:\w+\b\s?)+$/y,
    /^(?:(?:(\d)|(?!\d)(\w)){6}){6}$/,
    /x(a+)+y|^(?:\w+\b\s?)*$/,
  ])('simplify keeps a guard whose work the growth from index 0 does not show: %s', (guarded) => {
    expect(simplify(guarded)).toEqual(guarded);
  });

  test.each([undefined, 'test', 'full'])('simplify in mode %s', (mode) => {
    forAll(loopPatterns(LOOP_THEMES.lookaheads), 8, (pattern) => {
      const result = simplify(pattern, { mode });
      expect(degree(result)).toBeLessThanOrEqual(degree(pattern));
      expect(degree(result, { mode })).toBeLessThanOrEqual(degree(pattern, { mode }));
    });
  });

  test.each(['spans', 'full', 'test', 'exec'])(
    'toRegExp keeps what a possessive repeat is there for: %s',
    (mode) => {
      const warn = vi.spyOn(process, 'emitWarning');
      const regexp = toRegExp(java('^(?:\\w++\\s?)*+$'), { mode });
      const family = { pumps: [{ prefix: '', pump: 'a' }], suffix: '!' };
      expect(growsAtLeast(new Backtracker(regexp), family, 2)).toBe(false);
      expect(degree(regexp)).toBe(1);
      expect(warn).not.toHaveBeenCalled();
    },
  );

  test('toRegExp warns where it finds no such form, and so does the command', () => {
    const source = 'a|(?>.*x.*y)z';
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    expect(degree(toRegExp(java(source)))).toBeGreaterThan(degree(java(source)));
    expect(warn).toHaveBeenCalledWith(
      expect.stringContaining('slower'),
      expect.objectContaining({ code: 'REGEX_EQUIV_SLOWER' }),
    );
    expect(runCommand(['convert', '--dialect', 'java', source])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning: The result is slower/),
    });
  });
});
