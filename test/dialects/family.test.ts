import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  canonicalKey,
  checkRewrite,
  compile,
  complexity,
  deserialize,
  diagnose,
  examples,
  findDifference,
  fingerprint,
  LimitError,
  matches,
  NonRegularError,
  PatternSyntaxError,
  RegexEquivError,
  serialize,
  toRegExp,
  UnsupportedError,
} from '../../src/index.js';
import { runs } from '../support/runs.js';

const { raw } = String;
const DIALECTS = ['python', 'pcre', 'go', 'java25'] as const;
const python = (source: string, flags: string | number = '') => ({
  source,
  flags,
  dialect: 'python' as const,
});
const pcre = (source: string, flags = '') => ({ source, flags, dialect: 'pcre' as const });
const go = (source: string, flags = '') => ({ source, flags, dialect: 'go' as const });

describe('flags', () => {
  test.each([10, '10', 'mi', 're.I|re.M', 're.IGNORECASE | re.MULTILINE | re.U', 42])(
    "Python's %j is im",
    (flags) => {
      expect(canonicalKey(python('a', flags))).toBe(canonicalKey(python('a', 'im')));
    },
  );

  test.each([
    python('a', 'g'),
    python('a', 're.L'),
    python('a', 4),
    python('a', 'au'),
    pcre('a', 'g'),
    pcre('a', '2'),
    go('a', 'i'),
  ])('%j is rejected', (pattern) => expect(() => canonicalKey(pattern)).toThrow(PatternSyntaxError));

  test('keys tell the dialects apart, and stored patterns keep theirs', () => {
    const patterns = [...DIALECTS, 'java' as const].map((dialect) => ({ source: 'a', flags: '', dialect }));
    expect(new Set(patterns.map((pattern) => canonicalKey(pattern))).size).toBe(patterns.length);
    expect(patterns.map((pattern) => deserialize(serialize(pattern)))).toEqual(patterns);
  });
});

describe('errors', () => {
  test.each([
    [pcre('é(a(?1))'), UnsupportedError, 3, 'Recursion'],
    [pcre('(a)(?(1)b)'), UnsupportedError, 3, 'conditional'],
    [pcre('a(*SKIP)'), UnsupportedError, 1, '(*SKIP)'],
    [pcre(raw`(*SKIP)(a)\1`), NonRegularError, 10, 'backreference'],
    [pcre(raw`(*SKIP)(a)\2`), PatternSyntaxError, 10, 'no group 2'],
    [python('(?<n>a)'), PatternSyntaxError, 0, '(?P<name>…)'],
    [python(raw`a\z`), PatternSyntaxError, 1, raw`write \Z`],
    [go('a(?!b)'), PatternSyntaxError, 1, 'no lookarounds'],
  ])('%j is refused by name', (pattern, kind, offset, words) => {
    expect(() => matches(pattern, '')).toThrow(kind);
    expect(() => matches(pattern, '')).toThrow(
      expect.objectContaining({ offset, reason: expect.stringContaining(words) }),
    );
  });

  test.each(['python', 'go'] as const)('endless nesting in %s is a LimitError', (dialect) => {
    expect(() => matches({ source: '('.repeat(20_000), dialect }, '')).toThrow(LimitError);
  });

  // Go 1.19.8 rejects each of these.
  test.each([
    ['a long body under a count', `(?:${'a'.repeat(3400)}){1000}`],
    ['a long prefix of classes', `${'.'.repeat(1001)}ab|${'.'.repeat(1001)}cd`],
    ['nested groups', `${'(a|b'.repeat(400)}${')'.repeat(400)}`],
  ])('%s is too much for Go', (_, source) => {
    expect(() => matches(go(source), '')).toThrow(/too large or too deep for Go/);
  });

  test.each(DIALECTS)('any text ends in an answer or one of our errors in %s', (dialect) => {
    const text = fc.string({
      unit: fc.constantFrom(...'\\\\[]()(){}?*+|^$&-<>=!#:,12PQENgkx aé\n\ud83d'),
      maxLength: 12,
    });
    const ends = (source: string) => {
      try {
        return typeof matches({ source, dialect }, 'a') === 'boolean';
      } catch (error) {
        return error instanceof RegexEquivError;
      }
    };
    fc.assert(fc.property(text, ends), runs(8, 500));
  });

  test('a count that PCRE reads as text is diagnosed', () => {
    expect(diagnose(pcre('a{,2}')).map(({ code }) => code)).toEqual(['FOREIGN_SYNTAX']);
    expect(diagnose(python('a{,2}'))).toEqual([]);
  });
});

describe('engines that read UTF-8', () => {
  test('are given no lone surrogate', () => {
    expect(() => matches(go('.'), '\ud83d')).toThrow(UnsupportedError);
    expect(examples(go(raw`[\x{D7FF}-\x{E000}\x{10FFFF}]`))).toEqual(['\ud7ff', '\ue000', '\u{10ffff}']);
  });

  test('a span inside a character is given in bytes too', () => {
    expect(findDifference(pcre(raw`é|\xC3`), /é/)).toMatchObject({
      span: [0, 1],
      byteSpan: [0, 1],
      matchedBy: 'a',
    });
  });

  test('every function counts bytes without the flag u', () => {
    const two = pcre('^..$', 'sD');
    for (const input of ['', 'a', 'ab', 'é', 'aé', '€', '😀']) {
      const expected = Buffer.byteLength(input) === 2;
      expect([compile(two).matches(input), toRegExp(two, { mode: 'test' }).test(input)], input).toEqual([
        expected,
        expected,
      ]);
    }
    expect(examples(two, { count: 1 }).map((input) => [input.length, Buffer.byteLength(input)])).toEqual([
      [1, 2],
    ]);
    expect(checkRewrite(pcre('[^a]*'), pcre('(?:[^a]+|)')).change).toBe('none');
    expect(complexity(pcre('^(?:é|é)+$')).worstCase!.pumps[0].pump).toMatch(/^é+$/);
  });

  test('equal patterns have one fingerprint, in bytes or not', () => {
    expect(
      new Set([pcre('(?:é)+x'), pcre('é+x', 'u'), go('é+x'), /é+x/].map((p) => fingerprint(p))).size,
    ).toBe(1);
    expect(fingerprint(pcre('[^a]+'))).toBe(fingerprint(pcre('[^a][^a]*')));
    expect(fingerprint(pcre('[^a]+'))).not.toBe(fingerprint(pcre('[^a]+', 'u')));
  });
});
