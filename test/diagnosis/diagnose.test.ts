import fc from 'fast-check';
import { expect, test } from 'vitest';
import { realRegexes } from '../../scripts/bench/real-regexes.js';
import { readJsonLines } from '../../scripts/json-lines.js';
import { DIALECTS } from '../../src/dialects/index.js';
import { areEquivalent, diagnose } from '../../src/index.js';
import { runs, swept } from '../support/runs.js';

test.each(readJsonLines(`${__dirname}/../../corpus/diagnosis.jsonl`))(
  '$source has $codes',
  ({ source, flags, dialect, codes }) => {
    expect(diagnose({ source, flags, dialect }).map(({ code }) => code)).toEqual(codes);
  },
);

test('a sign has its place, and names the likelier reading', () => {
  expect(diagnose('a\\z')).toEqual([
    { code: 'FOREIGN_SYNTAX', offset: 1, message: expect.stringMatching(/Java.*write \$/) },
  ]);
  expect(diagnose('"^\\\\d+$"')[0].message).toMatch(/the quotes.*You may mean \^\\d\+\$$/);
  expect(diagnose(/a$\nb/)[0].message).toContain('flag m');
});

test('at most one real regex in a hundred gets a warning', () => {
  const sample = swept(realRegexes().filter((_, i) => i % 4 === 0));
  expect(sample.filter((regex) => diagnose(regex).length > 0).length).toBeLessThan(sample.length / 100);
});

test('no text makes it throw', () => {
  const pieces = fc.constantFrom(
    ...'"\'`/#\\^$()[]{}|+?; a\n',
    '\\\\',
    '(?',
    'r"',
    '\\Q',
    'new RegExp(',
    '\\p{L}',
    '\\1',
  );
  const flags = fc.constantFrom('', 'u', 'iv', 'zz', 2);
  const property = fc.property(
    fc.array(pieces),
    flags,
    fc.constantFrom(...DIALECTS),
    (source, flags, dialect) => {
      expect(diagnose({ source: source.join(''), flags, dialect })).toBeInstanceOf(Array);
    },
  );
  fc.assert(property, runs(1, 500));
  expect(diagnose('('.repeat(100_000) + ')'.repeat(100_000))).toEqual([]);
});

test.each([
  ['(?P<n>a)', /Python.*\(\?<name>…\)/],
  ['(?i)a', /Java.*java.*\/…\/i/],
  ['a++', /Java.*java.*a\+\(\?!a\)/],
  [{ source: '\\Aa', flags: 'u' }, /Java.*write \^/],
  [{ source: '(?P<n>a)', dialect: 'java' }, /Python.*In Java 17, write \(\?<name>…\)/],
])('a syntax error in %j names the dialect that has it, and our spelling', (pattern, message) => {
  expect(() => areEquivalent(pattern, 'a')).toThrow(
    expect.objectContaining({ code: 'SYNTAX', reason: expect.stringMatching(message) }),
  );
});

test('a dialect may go by another name', () => {
  expect(areEquivalent('a+', { source: 'a{1,}', dialect: 'JDK17' }, { dialect: 'javascript' })).toBe(true);
});
