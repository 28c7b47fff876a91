import { optimize, parse } from 'regexp-tree';
import { describe, expect, test } from 'vitest';
import { NonRegularError, PatternSyntaxError, simplify } from '../../src/index.js';
import { construct } from '../../src/rewrite/prover.js';
import { patterns } from '../support/arbitraries.js';
import { forAll, THEME_CASES } from '../support/themes.js';
import { Engine } from '../support/v8.js';

describe('simplify', () => {
  test.each(THEME_CASES)('never lengthens a pattern, or changes what V8 does: $name', ({ theme, inputs }) => {
    forAll(patterns(theme).filter(construct), 6, (pattern) => {
      for (const mode of [undefined, 'test']) {
        const result = simplify(pattern, { mode });
        expect(result.source.length).toBeLessThanOrEqual(construct(pattern).source.length);
        expect(result.flags.replace(/[^dgy]/g, '')).toBe(pattern.flags.replace(/[^dgy]/g, ''));
        const [before, after] = [
          new Engine(pattern),
          new Engine({ source: result.source, flags: result.flags }),
        ];
        for (const each of mode ? [mode] : ['spans', 'exec']) {
          const differs = (input) =>
            String(before.members(input, each)) !== String(after.members(input, each));
          expect(inputs.filter(differs)).toEqual([]);
        }
      }
    });
  });

  test.each([
    [/[0-9][0-9]*/g, /\d+/g],
    [/[a-zA-Z_0-9]{1,}/dy, /\w+/dy],
    [/^(?:foo|bar|foo)\b$/i, /^(?:foo|bar)$/i],
    [/\d+/imsu, /\d+/],
    [/\w+|foo/, /\w+/],
    [/(?=a)a{2}?/, /a{2}/],
    [/(?<n>[a])(?:)/, /(?<n>a)/],
    [{ source: '(?:[a]){1,}', flags: 'v' }, /a+/],
    [{ source: '(?:a|a)[0-9]', dialect: 'java' }, /a\d/],
    [parse('/a{0,1}/'), /a?/],
  ])('shortens %s to %s', (pattern, expected) => {
    expect(simplify(pattern)).toEqual(expected);
  });

  test("rejects the optimizer's wrong rewrites", () => {
    const pattern = /(?:a|ab)?(?:a|ab)/;
    const found = (regexp) => ['ab', 'aba', 'abab'].map((input) => regexp.exec(input)[0]);
    expect(found(optimize(pattern).toRegExp())).not.toEqual(found(pattern));
    expect(found(simplify(pattern))).toEqual(found(pattern));
    expect(simplify(/😀+/u).exec('😀😀')[0]).toBe('😀😀');
  });

  test('drops more where the mode sees less', () => {
    expect(simplify(/^(a)+?$/)).toEqual(/^(a)+$/);
    expect(simplify(/^(a)+?$/, { captures: false })).toEqual(/^a+$/);
    expect(simplify(/^(a)+?$/, { mode: 'full' })).toEqual(/a+/);
  });

  test('keeps what is proven when the budget or the time runs out', () => {
    const result = simplify(/[0-9]{1,}(?:[ab]*a[ab]{30}|[ab]*aa[ab]{29}c?)/, { maxStates: 300 });
    expect(result.source).toMatch(/^\\d\+/);
    expect(simplify(/a+/, { timeoutMs: 0 })).toEqual(/a+/);
  });

  test('finds a repeated keyword in a list too long to try dropping each', () => {
    // No two have a start in common, which would be factored.
    const words = Array.from({ length: 800 }, (_, i) => `${String.fromCharCode(0x4e00 + i)}${i}x`);
    const source = [words[0], ...words].join('|');
    expect(simplify(source, { maxStates: 10_000 }).source).toBe(words.join('|'));
  });

  test('refuses invalid patterns and backreferences', () => {
    expect(() => simplify('(')).toThrow(PatternSyntaxError);
    expect(() => simplify(/(a)\1/)).toThrow(NonRegularError);
  });
});
