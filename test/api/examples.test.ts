import { describe, expect, test } from 'vitest';
import { examples, LimitError } from '../../src/index.js';
import { patterns } from '../support/arbitraries.js';
import { forAll, THEME_CASES } from '../support/themes.js';
import { Engine } from '../support/v8.js';

describe('examples', () => {
  test.each(THEME_CASES)('are distinct, right and the shortest, as V8 judges: $name', ({ theme, inputs }) => {
    forAll(patterns(theme), 30, (pattern) => {
      const engine = new Engine(pattern);
      for (const [mode, matching] of [
        ['full', true],
        ['full', false],
        ['test', true],
        ['test', false],
      ]) {
        const found = examples(pattern, { mode, matching, count: 6 });
        const lengths = found.map((text) => text.length);
        expect(new Set(found).size).toBe(found.length);
        expect(lengths).toEqual(lengths.toSorted((a, b) => a - b));
        expect(found.filter((text) => engine[mode](text) !== matching)).toEqual([]);
        const covered = inputs.filter((input) => found.length < 6 || input.length < lengths[5]);
        expect(covered.filter((input) => engine[mode](input) === matching && !found.includes(input))).toEqual(
          [],
        );
      }
    });
  });

  test('are readable and varied', () => {
    expect(examples(/.+/, { count: 3 })).toEqual(['a', 'b', 'c']);
    expect(examples(/(GET|PUT) \w+/, { count: 3 })).toEqual(['GET a', 'PUT a', 'GET b']);
    expect(examples(/\0x|[a-b]y/)).toEqual(['ay', 'by', '\0x']);
  });

  test('end with a finite language, whatever loops its automaton has', () => {
    expect(examples(/[a-c]/)).toEqual(['a', 'b', 'c']);
    expect(examples(/x|(?=a*b)a*/)).toEqual(['x']);
    expect(examples(/[^]+/, { matching: false })).toEqual(['']);
    expect(examples(/a*/, { count: 0 })).toEqual([]);
  });

  test('need neither the whole automaton nor a deep stack', () => {
    expect(examples(/[ab]*a[ab]{40}/, { count: 1, maxStates: 1000 })).toEqual(['a'.repeat(41)]);
    expect(examples(/a{30000}/)).toEqual(['a'.repeat(30000)]);
  });

  test('stay within the limits, and check their options', () => {
    expect(() => examples(/.*/, { count: 1e9, maxStates: 1000 })).toThrow(LimitError);
    expect(() => examples(/a/, { count: -1 })).toThrow(/options\.count/);
    expect(() => examples(/a/, { matching: 'no' })).toThrow(/options\.matching/);
  });
});

describe('with cover', () => {
  const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(25[0-5]|2[0-4]\d|1?\d?\d)$/;
  const cover = (pattern, options = {}) => examples(pattern, { cover: true, ...options });

  test.each(THEME_CASES)('matches match on V8, and near misses do not: $name', ({ theme, inputs }) => {
    forAll(patterns(theme), 15, (pattern) => {
      const engine = new Engine(pattern);
      for (const mode of ['full', 'test']) {
        const found = cover(pattern, { mode });
        expect(found.filter((text) => !engine[mode](text))).toEqual([]);
        if (found.length === 0) expect(inputs.filter((input) => engine[mode](input))).toEqual([]);
        expect(cover(pattern, { mode, matching: false }).filter((text) => engine[mode](text))).toEqual([]);
      }
    });
  });

  // Each group stands for a case, and V8 says which of them an example shows.
  test.each([
    /^(?:(#)|())(?:([\da-f]{3})|([\da-f]{6}))$/,
    /^(?:(GET)|(PUT)|(POST)) \/(?:(a)|(b(?:(c)|(d))))?$/,
    /^(?=.*\d)(?=.*[A-Z])(?:(\w{8})|(-\w+))$/,
    /^(?!a-c)(?:(a)|(b))-(?:(c)|(d))$/,
    /^(?:(a)|(b)|x^)(?<!b)(?:(c)|(d))$|^b(?:(c)|(d))$/,
  ])('every alternative that a match can take is shown: %s', (pattern) => {
    const shown = (texts) =>
      new Set(
        texts.flatMap((text) =>
          [...pattern.exec(text).entries()].flatMap(([i, group]) => (group === undefined ? [] : i)),
        ),
      );
    const found = cover(pattern);
    expect([...shown(examples(pattern, { count: 300 }))].filter((group) => !shown(found).has(group))).toEqual(
      [],
    );
    expect(found.length).toBeLessThanOrEqual(6);
  });

  test('both bounds are shown, in a lookahead too, and one step beyond each misses', () => {
    for (const pattern of [/^\w{3,16}$/, /^(?=.{3,16}$)[a-z]+$/, { source: '\\w{3,16}+', dialect: 'java' }]) {
      expect(cover(pattern).map(({ length }) => length)).toEqual(expect.arrayContaining([3, 16]));
      expect(cover(pattern, { matching: false }).map(({ length }) => length)).toEqual(
        expect.arrayContaining([2, 17]),
      );
    }
  });

  test('a near miss is one edit from a match', () => {
    for (const pattern of [IPV4, /^#[\da-f]{6}$/, /^[\w.]+@\w+\.[a-z]{2,}$/, /^(?=.*\d)(?=.*[a-z]).{4,6}$/]) {
      const misses = cover(pattern, { matching: false, count: 30 });
      const isNear = (text) =>
        Array.from({ length: text.length + 1 }).some((_, at) =>
          ['', ...'a012.#@'].some((put) =>
            [0, 1].some((cut) => pattern.test(text.slice(0, at) + put + text.slice(at + cut))),
          ),
        );
      expect(misses.length).toBeGreaterThan(3);
      expect(misses.filter((text) => pattern.test(text) || !isNear(text))).toEqual([]);
    }
    expect(cover(IPV4, { matching: false })).toContain('0.0.0.256');
  });

  test('count cuts the list, and a long list of words is whole', () => {
    const words = Array.from({ length: 200 }, (_, i) => `w${i}x`);
    expect(cover(words.join('|'))).toEqual(words);
    expect(cover(words.join('|'), { count: 2 })).toEqual(words.slice(0, 2));
    expect(() => examples(/a/, { cover: 1 })).toThrow(/options\.cover/);
  });
});
