import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { engineBugsIn } from '../../src/dialects/js/engine-bugs.js';
import { complement, intersect, NonRegularError, subtract } from '../../src/index.js';
import { pairs, patterns } from '../support/arbitraries.js';
import { forAll, hasNoEngineBug, THEME_CASES } from '../support/themes.js';
import { Engine } from '../support/v8.js';

const isSearchedAsSpecified = (pattern) => engineBugsIn(pattern).every(({ affects }) => affects === 'groups');

describe('set operations', () => {
  test.each(THEME_CASES)('give a RegExp whose test agrees with V8: $name', ({ theme, inputs }) => {
    forAll(
      fc
        .oneof(pairs(theme, 2), fc.tuple(patterns(theme, 2), patterns(theme, 2)))
        .filter((pair) => pair.every(hasNoEngineBug)),
      5,
      ([a, b]) => {
        const [inA, inB] = [new Engine(a), new Engine(b)];
        const wrong = (regexp, holds) => inputs.filter((input) => regexp.test(input) !== holds(input));
        expect(wrong(intersect(a, b), (input) => inA.full(input) && inB.full(input))).toEqual([]);
        expect(wrong(subtract(a, b), (input) => inA.full(input) && !inB.full(input))).toEqual([]);
        expect(wrong(complement(a), (input) => !inA.full(input))).toEqual([]);
      },
    );
  });

  test.each(THEME_CASES)('in mode test, combine the answers of V8: $name', ({ theme, inputs }) => {
    const options = { mode: 'test' };
    forAll(
      fc.tuple(patterns(theme, 2), patterns(theme, 2)).filter((pair) => pair.every(isSearchedAsSpecified)),
      4,
      ([a, b]) => {
        const [inA, inB] = [new Engine(a), new Engine(b)];
        const wrong = (regexp, holds) => inputs.filter((input) => regexp.test(input) !== holds(input));
        expect(wrong(intersect(a, b, options), (input) => inA.test(input) && inB.test(input))).toEqual([]);
        expect(wrong(subtract(a, b, options), (input) => inA.test(input) && !inB.test(input))).toEqual([]);
        expect(wrong(complement(a, options), (input) => !inA.test(input))).toEqual([]);
      },
    );
  });

  test('in mode test, refuse only where a match inside a surrogate pair would change the answer', () => {
    expect(/\B/u.test('a😀a')).toBe(true);
    expect(() => complement(/\B/u, { mode: 'test' })).toThrow(/halves of a surrogate pair/);
    expect(intersect(/(?<!a)/u, /b/, { mode: 'test' })).toEqual(/b/);
  });

  test('are readable', () => {
    expect(intersect(/[a-m]+/, /[h-z]+/)).toEqual(/^[h-m]+$/);
    expect(intersect(/\w{3,8}/, /[a-z]\w*/)).toEqual(/^[a-z]\w{2,7}$/);
    expect(intersect(/[a-z]+/, /if|else|for/)).toEqual(/^(?:if|else|for)$/);
    expect(subtract(/\d+/, /0.*/)).toEqual(/^[1-9]\d*$/);
    expect(intersect(/a/, /b/)).toEqual(/^[]$/);
    expect(complement(/[]/)).toEqual(/^.*$/s);
  });

  test('use lookaheads where the plain form is far longer, or beyond the limits', () => {
    expect(subtract(/[a-z]+/, /if|else|for/)).toEqual(/^(?!(?:if|else|for)$)[a-z]+$/);
    expect(complement(/^[ab]*a[ab]{40}$/, { maxStates: 5000 }).test(`b${'a'.repeat(40)}`)).toBe(true);
  });

  test('keep a property of strings as it is written', () => {
    const result = complement({ source: '\\p{RGI_Emoji_Flag_Sequence}', flags: 'v' });
    expect(result.source).toContain('\\p{RGI_Emoji_Flag_Sequence}');
    expect(['🇫🇷', '🇫'].map((input) => result.test(input))).toEqual([false, true]);
  });

  test('do not put a negated class under the flag v, where Node 20 can misread it', () => {
    const result = subtract(/(?:[^b]a)+/u, { source: '\\p{RGI_Emoji_Flag_Sequence}|aa', flags: 'v' });
    expect(['ca', 'ba', 'aa'].map((input) => result.test(input))).toEqual([true, false, false]);
  });

  test('take other dialects, and operands with the same group names', () => {
    expect(intersect({ source: '\\p{XDigit}++', dialect: 'java' }, /[a-z]+/)).toEqual(/^[a-f]+$/);
    expect(intersect(/(?<n>a+)b?/, /(?<n>a)b*/)).toEqual(/^ab?$/);
    expect(subtract('/{a}', '/me', { dialect: 'spring' }).test('/me')).toBe(false);
  });

  test('take an operand whose text is not valid without its groups', () => {
    const quoted = subtract(/(["'])a\1/u, /^"/, { mode: 'test', backreferences: true });
    expect([`'a'`, `"a"`, `'a"`].map((input) => quoted.test(input))).toEqual([true, false, false]);
    expect(['\x001', 'a'].map((input) => complement(/(\0)1/u).test(input))).toEqual([false, true]);
  });

  test('refuse what they cannot prove', () => {
    expect(() => complement(/(a)\1/)).toThrow(NonRegularError);
    expect(() => intersect(/a/, 1)).toThrow(/^b must be/);
    expect(() => subtract(/a/, /b/, { mode: 'spans' })).toThrow(/options\.mode/);
  });
});
