import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readJsonLines } from '../../scripts/json-lines.js';
import { complexity, LimitError, NonRegularError, UnsupportedError } from '../../src/index.js';
import { Backtracker } from '../support/backtracker.js';
import { ROOT } from '../support/built.js';
import { claimedDegree, faster, growsAtLeast, shortFamilies } from '../support/growth.js';
import { checkGrowth, LOOP_THEMES, loopPatterns } from '../support/loops.js';
import { forAll } from '../support/themes.js';
import { allInputs, Engine } from '../support/v8.js';

const THEMES = Object.entries(LOOP_THEMES).map(([name, theme]) => ({ name, theme }));

describe('the counting matcher', () => {
  test.each(THEMES.filter(({ theme }) => !theme.java))('finds what V8 does: $name', ({ theme }) => {
    const inputs = allInputs(theme.pieces, 3);
    forAll(loopPatterns(theme), 15, (pattern) => {
      const [ours, engine] = [new Backtracker(pattern), new Engine(pattern)];
      const spans = (list) => JSON.stringify(list ?? null);
      const differs = (input) => spans(ours.search(input).spans) !== spans(engine.exec(input, 0)?.indices);
      expect(inputs.filter(differs)).toEqual([]);
    });
  });

  test('tells growths apart', () => {
    const family = { pumps: [{ prefix: '', pump: 'a' }], suffix: 'c' };
    const shown = ['^a*b', 'a*b', 'a*a*b', '(a+)+b'].map((source) =>
      [2, 3, 4, Infinity].filter((degree) =>
        growsAtLeast(new Backtracker({ source, flags: '' }), family, degree, 200_000),
      ),
    );
    expect(shown).toEqual([[], [2], [2, 3], [2, 3, 4, Infinity]]);
    expect(faster(new Backtracker({ source: 'a*b', flags: '' }), shortFamilies(['a']), 1)).toBeDefined();
  });
});

test.each(readJsonLines(join(ROOT, 'corpus/complexity.jsonl')))('/$source/$flags is $growth', (row) => {
  const found = complexity(row);
  expect([found.growth, found.degree]).toEqual([row.growth, row.degree]);
  if (row.growth === 'linear') return expect(found).toStrictEqual({ growth: 'linear' });
  expect(growsAtLeast(new Backtracker(row), found.worstCase, claimedDegree(found), 50_000)).toBe(true);
  expect(row.source[found.offset]).toMatch(/[*+{]/);
});

test.each(THEMES)('its worst case shows each growth, and no short pump shows more: $name', ({ theme }) => {
  forAll(loopPatterns(theme), 3, (pattern) => checkGrowth(pattern, theme));
});

test('it blames the repeat that multiplies the paths, and gives the plainest input', () => {
  expect(complexity(/^(?:x(a+)+y)*$/).offset).toBe(9);
  expect(complexity(/\s+$/)).toStrictEqual({
    growth: 'polynomial',
    degree: 2,
    worstCase: { pumps: [{ prefix: '', pump: ' ' }], suffix: 'a' },
    offset: 2,
  });
});

test('mode full asks about a match of the whole input', () => {
  expect(complexity('(a+)+', { dialect: 'java' }).growth).toBe('linear');
  expect(complexity('(a+)+', { dialect: 'java', mode: 'full' }).growth).toBe('exponential');
  expect(complexity(/\s+$/, { mode: 'full' }).growth).toBe('linear');
});

test("an anchor is one step, though Java's \\b is modelled with a loop", () => {
  expect(complexity(String.raw`\bfoo\b|^(?:\w++\s?)*+$`, { dialect: 'java' }).growth).toBe('linear');
});

test('it refuses what it cannot prove', () => {
  expect(() => complexity(/(a+)\1/)).toThrow(NonRegularError);
  expect(() => complexity('/a/**', { dialect: 'ant' })).toThrow(UnsupportedError);
  expect(() => complexity('(?<=a+)b', { dialect: 'java' })).toThrow(/lookbehind/);
  expect(() => complexity(/a{9000}(b+)+c/, { maxStates: 10 })).toThrow(LimitError);
});
