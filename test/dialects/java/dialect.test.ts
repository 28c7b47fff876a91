import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { java } from '../../../src/dialects/java/index.js';
import {
  areEquivalent,
  canonicalKey,
  LimitError,
  matches,
  NonRegularError,
  PatternSyntaxError,
  RegexEquivError,
  UnsupportedError,
} from '../../../src/index.js';
import { builtPackage } from '../../support/built.js';
import { runs } from '../../support/runs.js';

const pattern = (source: string, flags: string | number = 0) => ({ source, flags, dialect: 'java' as const });

function errorOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error as RegexEquivError;
  }
  throw new Error('Nothing was thrown');
}

describe('flags', () => {
  test.each([
    [10, 'im'],
    [10, 'mii'],
    [10, '10'],
    [10, 'CASE_INSENSITIVE|MULTILINE'],
    [10, 'MULTILINE, CASE_INSENSITIVE'],
    [10, 'Pattern.CASE_INSENSITIVE | java.util.regex.Pattern.MULTILINE'],
    [0, ''],
    [16, 'LITERAL'],
    [256, 'U'],
    [256, 320],
    [495, 'dixmsucU'],
  ])('%j has the key of %j', (bits, spelling) => {
    expect(canonicalKey(pattern('a', spelling))).toBe(canonicalKey(pattern('a', bits)));
  });

  test('the key tells flags, sources and dialects apart', () => {
    const patterns = [pattern('a'), pattern('a', 2), pattern('2:a'), pattern('a', 16), /a/];
    expect(new Set(patterns.map((p) => canonicalKey(p))).size).toBe(patterns.length);
    expect(canonicalKey(pattern('(a)\\1', 'i'))).toBe('java:2:(a)\\1');
  });

  test.each([512, -1, 1.5, NaN, 2 ** 32 + 2, 'g', 'i|GLOBAL', '010', 'constructor'])(
    '%j is rejected',
    (flags) => {
      expect(() => canonicalKey(pattern('a', flags))).toThrow(PatternSyntaxError);
      expect(() => matches(pattern('a', flags), 'a')).toThrow(PatternSyntaxError);
    },
  );

  test('an int means what its inline letter does', () => {
    expect(areEquivalent(pattern('y\\s*e\\s*s|n\\s*o', 2), pattern('(?i)n\\s*o|y\\s*e\\s*s'))).toBe(true);
    expect(areEquivalent(pattern('y\\s*e\\s*s|n\\s*o'), pattern('(?i)n\\s*o|y\\s*e\\s*s'))).toBe(false);
  });
});

describe('errors', () => {
  test.each([
    ['ab(c', PatternSyntaxError, 2],
    ['\\Q((\\E\u{1f600}[z-a]', PatternSyntaxError, 9],
    ['/users/{id}', PatternSyntaxError, 7],
    ['\\b{g}(a)\\1\\y', PatternSyntaxError, 10],
    ['\\b{g}(a)\\1', NonRegularError, 8],
    ['a\\b{g}', UnsupportedError, 1],
    ['b|(?:a{65536}){32768}', UnsupportedError, 2],
  ])('%s points at its cause', (source, kind, offset) => {
    const error = errorOf(() => matches(pattern(source), ''));
    expect(error).toBeInstanceOf(kind);
    expect(error).toMatchObject({ pattern: source, offset });
  });

  test.each(['(', '(?<=', '[', '[a&&'])('endless nesting of %s is a LimitError', (opener) => {
    expect(() => matches(pattern(opener.repeat(20_000)), '')).toThrow(LimitError);
  });

  test('nesting up to the limit is answered', () => {
    expect(matches(pattern(`${'(a'.repeat(499)}${')?'.repeat(499)}`), 'aaa')).toBe(true);
  });

  test('any text ends in an answer or one of our errors', () => {
    const text = fc.string({
      unit: fc.constantFrom(...'\\\\[]()(){}?*+|^$&-<>=!#:,12QENpux a\n\ud83d'),
      maxLength: 12,
    });
    const ends = (source: string, flags: number) => {
      try {
        return typeof matches(pattern(source, flags), 'a') === 'boolean';
      } catch (error) {
        return error instanceof RegexEquivError;
      }
    };
    fc.assert(fc.property(text, fc.nat(511), ends), runs(8, 1500));
  });
});

test('a leading \\G is sticky where a search repeats, and \\A where it does not', () => {
  for (const mode of ['spans', 'exec'] as const) {
    expect(areEquivalent(pattern('\\Ga+'), /a+/y, { mode })).toBe(true);
    expect(areEquivalent(pattern('\\Ga+'), pattern('\\Aa+'), { mode })).toBe(false);
  }
  expect(areEquivalent(pattern('\\Ga+'), pattern('\\Aa+'), { mode: 'test' })).toBe(true);
});

test('alternatives are located in the source as written', () => {
  const source = '\\Q|\\E|( \u{1f600} |[|]|)#|\n|(?i:x|\\Qy\\E)';
  const texts = java.alternations!({ source, flags: 'x' }).map((list) =>
    list.map((ends) => source.slice(...ends)),
  );
  expect(texts).toEqual([
    [' \u{1f600} ', '[|]', ''],
    ['x', '\\Qy\\E'],
    ['\\Q|\\E', '( \u{1f600} |[|]|)#|\n', '(?i:x|\\Qy\\E)'],
  ]);
});

test('the built package holds the Unicode data, and loads only what a pattern needs', () => {
  const script = `
    const { matches } = require(process.argv[1]);
    const loaded = () => Object.keys(require.cache).flatMap((file) => /(unicode|names)\\.json$/.exec(file)?.[1] ?? []);
    const sources = ['(?i)\\\\p{Alpha}\\\\s*$', '\\\\p{IsLatin}', '\\\\N{LATIN SMALL LETTER A}'];
    console.log(JSON.stringify(sources.map((source) => [matches({ source, dialect: 'java' }, 'a'), ...loaded()])));`;
  const output = execFileSync(process.execPath, ['-e', script, builtPackage()], { encoding: 'utf8' });
  expect(JSON.parse(output)).toEqual([[true], [true, 'unicode'], [true, 'unicode', 'names']]);
});
