import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import regexpTree from 'regexp-tree';
import { describe, expect, test } from 'vitest';
import * as library from '../../src/index.js';
import { areEquivalent, canonicalKey, compare, findDifference, isSubset, matches } from '../../src/index.js';
import { runs } from '../support/runs.js';

const thrown = (task) => {
  try {
    task();
  } catch (error) {
    return error;
  }
  throw new Error('It did not throw');
};

describe('answers', () => {
  test('a comparison has the shortest, most readable witness of each region', () => {
    expect(compare(/^\d+(\.\d+)?$/, /^\d*\.?\d+$/)).toStrictEqual({
      mode: 'spans',
      relation: 'subset',
      onlyB: { input: '.0', span: [0, 2] },
      both: { input: '0', span: [0, 1] },
    });
    expect(findDifference(/[^a-z]/, /[]/, { mode: 'full' })).toStrictEqual({ input: '0', matchedBy: 'a' });
    expect(findDifference(/\s/, /[]/, { mode: 'test' }).input).toBe(' ');
    expect(compare(/[^/]+$/, /[^/]+$/u, { mode: 'full' }).both).toStrictEqual({ input: 'a' });
  });

  test('a witness is shortest in UTF-16 units', () => {
    expect(findDifference(/😀😀|abc/u, /[]/u).input).toBe('abc');
  });

  test('in mode exec, a later match names the search that found it', () => {
    expect(findDifference(/a|^b/, /a|b/, { mode: 'exec' })).toStrictEqual({
      input: 'ab',
      lastIndex: 1,
      matchedBy: 'b',
    });
    expect(findDifference(/a|ab/, /ab|a/, { mode: 'exec' })).toStrictEqual({
      input: 'ab',
      matchedBy: 'both',
    });
    expect(areEquivalent(/(a)+/, /(a+)/, { mode: 'exec', captures: false })).toBe(true);
  });

  test("a caller's RegExp is neither changed nor run", () => {
    const regex = /a+/gy;
    regex.lastIndex = 3;
    regex.exec = regex.test = () => expect.unreachable();
    Object.freeze(regex);
    expect([
      compare(regex, 'a', { mode: 'exec' }).relation,
      matches(regex, 'aa'),
      canonicalKey(regex),
    ]).toEqual(['overlap', true, '/a+/gy']);
    expect(regex.lastIndex).toBe(3);
  });

  test('a pattern may be an AST, or a RegExp of another realm', () => {
    expect(areEquivalent(regexpTree.parse('/a+|[b-d]/i'), /[B-D]|aa*/i)).toBe(true);
    expect(areEquivalent(regexpTree.parse('/😀+/u'), /(?:😀)+/)).toBe(true);
    expect(areEquivalent(regexpTree.parse('//'), '')).toBe(true);
    expect(areEquivalent(runInNewContext('/\\s/'), /\s/, { dialect: 'java' })).toBe(true);
  });
});

describe('canonicalKey', () => {
  test('is shared by every form of one pattern, and needs no parse', () => {
    const forms = [
      /a\/b/gi,
      new RegExp('a/b', 'ig'),
      { source: 'a/b', flags: 'ig' },
      regexpTree.parse('/a\\/b/gi'),
    ];
    expect(forms.map(canonicalKey)).toEqual(Array(4).fill('/a\\/b/gi'));
    expect([/(a)\1/, '(', ''].map(canonicalKey)).toEqual(['/(a)\\1/', '/(/', '/(?:)/']);
  });

  test('escapes a source as the engine does', () => {
    const sources = fc.array(
      fc.constantFrom('a', '/', '\\/', '[/', '[', '\\[', ']', '\n', '\\\n', '\u2028', '\r', '\\\\'),
    );
    const property = fc.property(sources, (pieces) => {
      const source = `${pieces.join('')}]`;
      expect(canonicalKey(source)).toBe(String(new RegExp(source)));
    });
    fc.assert(property, runs(6, 300));
  });
});

describe('errors', () => {
  test('a backreference is refused, even between identical patterns', () => {
    const error = thrown(() => areEquivalent(/(a)\1/, /(a)\1/));
    expect(error).toBeInstanceOf(library.NonRegularError);
    expect(error).toBeInstanceOf(library.RegexEquivError);
    expect(error).toMatchObject({
      name: 'NonRegularError',
      code: 'NON_REGULAR',
      pattern: '(a)\\1',
      offset: 3,
    });
    expect(error.message).toMatch(/canonicalKey.*\n {2}\(a\)\\1\n {5}\^$/);
    expect(thrown(() => matches(/\k<x>(?<x>a)/, '')).code).toBe('NON_REGULAR');
  });

  test('captures in a lookbehind are refused only where they count', () => {
    const pattern = /(?<=(a?)+)b/;
    expect(thrown(() => areEquivalent(pattern, /()b/, { mode: 'exec' }))).toMatchObject({
      code: 'UNSUPPORTED',
      offset: 0,
    });
    expect(areEquivalent(pattern, /b/, { mode: 'exec', captures: false })).toBe(true);
    expect(areEquivalent(pattern, /b/)).toBe(true);
  });

  test('an AST whose count cannot be printed is refused', () => {
    expect(thrown(() => areEquivalent(regexpTree.parse(`/a{${10n ** 21n}}/`), /a\{1e+21\}/)).code).toBe(
      'LIMIT',
    );
  });

  test('a message shows control characters as text', () => {
    expect(thrown(() => matches('\x1b[2J\u202e', '')).message).toBe(
      'Unterminated character class\n  \\u001B[2J\\u202E\n        ^',
    );
  });

  test.each([
    [() => areEquivalent(1, 'a'), /^a must be/],
    [() => isSubset('a', null), /^b must be/],
    [() => compare('a', { source: 'a', flags: [] }), /^b\.flags/],
    [() => compare({ source: 'a', flags: 2 }, 'a'), /^flags must be a string/],
    [() => compare({ source: 'a', dialect: 'perl' }, 'a'), /^a\.dialect/],
    [() => compare({ type: 'RegExp', body: { type: 'Nope' }, flags: '' }, 'a'), /^a is not/],
    [() => compare('a', 'a', 'full'), /^options must/],
    [() => compare('a', 'a', { mode: 'same' }), /^options\.mode/],
    [() => compare('a', 'a', { dialect: 'constructor' }), /^options\.dialect/],
    [() => compare('a', 'a', { captures: 0 }), /^options\.captures/],
    [() => compare('a', 'a', { maxStates: NaN }), /^options\.maxStates/],
    [() => compare('a', 'a', { timeoutMs: -1 }), /^options\.timeoutMs/],
    [() => compare('a', 'A', { flags: 'i' }), /^options\.flags/],
    [() => matches('a', 1), /^input/],
    [() => matches('a', 'a', { mode: 'spans' }), /^options\.mode/],
  ])('a wrong argument is a TypeError that names it: %#', (task, message) => {
    expect(task).toThrow(TypeError);
    expect(task).toThrow(message);
  });
});
