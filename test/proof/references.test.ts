import fc from 'fast-check';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readJsonLines } from '../../scripts/json-lines.js';
import {
  areEquivalent,
  checkRewrite,
  compare,
  complexity,
  matches,
  NonRegularError,
} from '../../src/index.js';
import { pairs, REFERENCE_THEMES } from '../support/arbitraries.js';
import { Judge, VARIANTS } from '../support/brute-force.js';
import { ROOT } from '../support/built.js';
import { runCommand } from '../support/command.js';
import { runs } from '../support/runs.js';
import { allInputs } from '../support/v8.js';

const backreferences = true;

test('by default they are refused, and the message names the way on', () => {
  expect(() => areEquivalent(/(a)\1/, /aa/)).toThrow(NonRegularError);
  expect(() => matches(/(a)\1/, 'aa')).toThrow(/backreferences: true \(--backreferences\)/);
  expect(() => matches(/a/, 'a', { backreferences: 1 })).toThrow(TypeError);
  expect(runCommand(['compare', '(a)\\1', '(a)a']).status).toBe(2);
  expect(runCommand(['compare', '--backreferences', '(a)\\1', '(a)a']).status).toBe(0);
});

test.each(readJsonLines(join(ROOT, 'corpus/js/references.jsonl')))('$a against $b: $same', (row) => {
  const { flags = '', mode = 'exec', captures = false } = row;
  const [a, b] = [row.a, row.b].map((source) => ({ source, flags }));
  const judge = new Judge(a, b, { mode, captures, backreferences });
  expect(judge.checkReferring(allInputs([...row.letters], 4)) ?? null).toBe(row.same);
});

test.each(Object.entries(REFERENCE_THEMES))(
  'every answer about random pairs holds on the engine: %s',
  (_name, theme) => {
    const inputs = allInputs(theme.pieces, 4);
    const verdicts = new Set();
    const property = fc.property(pairs(theme, 2), ([a, b]) => {
      for (const options of VARIANTS)
        verdicts.add(new Judge(a, b, { ...options, backreferences }).checkReferring(inputs));
    });
    fc.assert(property, runs(1, 8, 8));
    expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
  },
);

test('a relation is given only where each absent region is proven empty', () => {
  expect(compare(/^(\w+) \1$/, /^(\w+) \w+$/, { backreferences }).relation).toBe('subset');
  expect(compare(/(\w+)a\1/, /(\w+)[ab]\1/, { backreferences }).relation).toBe('subset');
  expect(() => compare(/^(a+)\1$/, /^(?:aa)+$/, { backreferences })).toThrow(/neither a proof nor a witness/);
});

test('checkRewrite and complexity take them', () => {
  const options = { backreferences };
  expect(checkRewrite(/(["'])[0-9]+\1/, /(["'])\d+\1/, options)).toEqual({ safe: true, change: 'none' });
  expect(checkRewrite(/(["'])\d+\1/, /(["'])\d+["']/, options)).toMatchObject({ change: 'wider' });
  expect(checkRewrite(/^(["'])\d+\1/, /^(["'])(?:\d+)+\1/, options).slower.growth).toBe('exponential');
  expect(checkRewrite(/<(\w+)>[\w\W]*?<\/\1>/, /<(\w+)>[\s\S]*?<\/\1>/, options).safe).toBe(true);
  expect(complexity(/^(["'])(?:\\?.)*?\1$/, options).growth).toBe('exponential');
  expect(complexity(/^(?:(?=(a+))\1)+$/, options).growth).toBe('linear');
  expect(() => complexity(/(\w+)\1/, options)).toThrow(NonRegularError);
});

test.each(['java', 'python', 'pcre'])(
  'a group with no value fails in %s, and is empty in JavaScript',
  (dialect) => {
    expect(matches('(a)?b\\1', 'b', { backreferences })).toBe(/^(a)?b\1$/.test('b'));
    expect(areEquivalent('(?:(a)|c)b\\1', '(a)ba', { backreferences, dialect })).toBe(true);
  },
);

test('in Java, a reference to a lone surrogate can end inside a pair', () => {
  // On JDK 17, the first of each pair matches '\ud83dx\ud83d\ude00' and the second does not.
  const options = { backreferences, dialect: 'java' };
  expect(() => compare('^(.+)x\\1.$', '^.+x.+.$', options)).toThrow(NonRegularError);
  expect(() => areEquivalent('^(.)x\\1[^😀]$', '^(?!.x😀$)(.)x\\1[^😀]$', options)).toThrow(NonRegularError);
  expect(compare('^(\\w+)x\\1.$', '^\\w+x\\w+.$', options).relation).toBe('subset');
});

test('under a branch reset, a reference before its group is not one after it', () => {
  // In PHP, only the second matches 'bc'.
  const options = { backreferences, dialect: 'pcre', mode: 'full' };
  expect(areEquivalent('(?|(\\w+)a\\1|b()(?!\\1)c)', '(?|(\\w+)a\\1|b(?!\\1)()c)', options)).toBe(false);
});
