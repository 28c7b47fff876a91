import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import pinned from '../../corpus/formats/fingerprints-v1.json';
import { areEquivalent, findDifference, fingerprint, LimitError, NonRegularError } from '../../src/index.js';
import { pairs } from '../support/arbitraries.js';
import { forAll, THEME_CASES } from '../support/themes.js';
import { Engine } from '../support/v8.js';

const MODES = ['spans', 'full', 'test'] as const;

describe('fingerprint', () => {
  test.each(THEME_CASES)('is equal exactly when V8 finds no difference: $name', ({ theme, inputs }) => {
    forAll(pairs(theme, 2), 40, ([a, b]) => {
      const engines = [new Engine(a), new Engine(b)];
      const everyLastIndex = engines.some((engine) => engine.sticky);
      for (const mode of MODES) {
        const same = fingerprint(a, { mode }) === fingerprint(b, { mode });
        const difference = findDifference(a, b, { mode });
        expect(same).toBe(!difference);
        const agree = (input) =>
          new Set(engines.map((e) => String(e.members(input, mode, { everyLastIndex })))).size === 1;
        expect((difference ? [difference.input] : inputs).every(agree)).toBe(same);
      }
    });
  });

  test.each(pinned)('keeps the stored value of $pattern.source in mode $mode', ({ pattern, mode, value }) => {
    expect(fingerprint(pattern, { mode })).toBe(value);
  });

  test('hashes the minimal automaton as the docs say', () => {
    const hash = createHash('sha256').update('v1-full\n[[[97,97],[48,57]],[[0,1],[1,1]],[1]]').digest('hex');
    expect(fingerprint(/a\d*/, { mode: 'full' })).toBe(`v1-full-${hash.slice(0, 32)}`);
  });

  test.each([
    [/.+/, /..*/g],
    [/k/iu, /[kK\u212a]/],
    [/😀/u, /\ud83d\ude00/],
    [/^a/y, /^a/],
    [/^./uy, /^./u],
    [/(?<![^])/uy, /^/],
    [/(?:|(?=😀))/uy, /(?:)/uy],
    [{ source: '(?i)\\p{XDigit}', dialect: 'java' }, /[\da-f]/i],
    [{ source: '/users/{id}', dialect: 'spring' }, /^\/users\/[^/]+$/],
  ])('sees through flags, units and dialects: %s and %s', (a, b) => {
    expect(areEquivalent(a, b)).toBe(true);
    expect(fingerprint(a)).toBe(fingerprint(b));
  });

  test('tells modes and stickiness apart', () => {
    expect(new Set(MODES.map((mode) => fingerprint(/[]/, { mode }))).size).toBe(3);
    expect(fingerprint(/a/y)).not.toBe(fingerprint(/a/));
    expect(fingerprint(/a/y, { mode: 'full' })).toBe(fingerprint(/a/, { mode: 'full' }));
    expect([/a/, /b/].map(fingerprint)).toEqual([fingerprint(/a/), fingerprint(/b/)]);
  });

  test('minimizes a long chain in far less than quadratic work', () => {
    const options = { mode: 'full' };
    expect(fingerprint(/a{50000}/, options)).toBe(fingerprint(/(?:aa){24999}aa/, options));
  });

  test('refuses what it cannot prove', () => {
    expect(() => fingerprint(/a/, { mode: 'exec' })).toThrow(/options\.mode/);
    expect(() => fingerprint(/(a)\1/)).toThrow(NonRegularError);
    expect(() => fingerprint(/[ab]*a[ab]{30}/, { maxStates: 2000 })).toThrow(LimitError);
  });
});
