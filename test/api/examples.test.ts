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
