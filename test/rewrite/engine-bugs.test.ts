/** Here V8 runs each pattern just as it is written, with all its departures from the specification. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readJsonLines } from '../../scripts/json-lines.js';
import { engineBugsIn } from '../../src/dialects/js/engine-bugs.js';
import { needsNewerEngine } from '../../src/dialects/js/rewrites.js';
import { complement, intersect, simplify, subtract, toRegExp } from '../../src/index.js';
import { BUG_THEMES, checkListed, nativePatterns, onEngine } from '../support/engine-bugs.js';
import { runs } from '../support/runs.js';
import { allInputs } from '../support/v8.js';

function checkWritten(pattern, inputs) {
  const { source, flags } = pattern;
  const whole = { source: `(?<![\\s\\S])(?:${source})(?![\\s\\S])`, flags: flags.replace('y', '') };
  const isWhole = (input) => new RegExp(whole.source, whole.flags).exec(input)?.[0] === input;
  const [simpler, anchored, others] = [
    simplify(pattern),
    toRegExp(pattern, { mode: 'full' }),
    complement(pattern),
  ];
  for (const input of inputs) {
    expect(onEngine(simpler, input), `${simpler}`).toBe(onEngine(pattern, input));
    expect([anchored.test(input), others.test(input)], `${anchored} ${others}`).toEqual([
      isWhole(input),
      !isWhole(input),
    ]);
  }
}

describe('where V8 departs from the specification', () => {
  test.each(readJsonLines(`${__dirname}/../../corpus/js/engine-bugs.jsonl`))(
    '/$source/$flags is listed, and what we write does on V8 what it does',
    ({ input, affects, ...pattern }) => {
      expect(engineBugsIn(pattern).map((bug) => bug.affects)).toContain(affects);
      checkWritten(pattern, [input, '']);
    },
  );

  test.each(Object.entries(BUG_THEMES))('the same holds of random patterns: %s', (_name, theme) => {
    const arbitrary = nativePatterns(theme).filter((pattern) => !needsNewerEngine(pattern));
    const property = fc.property(arbitrary, (pattern) => {
      if (checkListed(pattern, theme) !== 'refused') checkWritten(pattern, allInputs(theme.pieces, 2));
    });
    fc.assert(property, runs(1, 6));
  });

  test('simplify still respells what stands beside such a place, but draws nothing from its meaning', () => {
    expect(simplify(/(?<=(m|km|cm))[0-9]{1,}/)).toEqual(/(?<=(m|km|cm))\d+/);
    expect(simplify(/(?:k|K|\u212a)|\u212a/i).test('\u212a')).toBe(true);
  });

  test('we write no such place of our own', () => {
    const lineEnd = toRegExp({ source: '(?m)$|\\x{1F600}b', dialect: 'java' });
    expect('😀'.search(lineEnd)).toBe(2);
    expect(toRegExp('(?<=(m|(?i:k)m|(?:am)|cm))').exec('am')[1]).toBe('m');
    expect(toRegExp({ source: '(?s:\\B)', flags: 'u' }).test('a😀a')).toBe(false);
  });

  test('an operand that cannot be copied under the flags of the other is refused', () => {
    expect(() => intersect(/k|K|\u212a/i, /k/)).toThrow(/V8 joins alternatives.* cannot be copied/);
  });
});

describe('an anchored result is anchored, whatever the flags', () => {
  const emoji = { source: '\\p{RGI_Emoji}', flags: 'mv' };
  test.each([
    ['subtract', () => subtract(emoji, { source: '😀', flags: 'v' })],
    ['intersect', () => intersect(emoji, { source: '😁|\\p{RGI_Emoji_Flag_Sequence}', flags: 'mv' })],
    ['toRegExp', () => toRegExp(/^😁$/mu, { mode: 'full' })],
  ])('%s', (_name, write) => {
    const result = write();
    expect(['😁', 'x\n😁', '😁\n'].map((input) => result.test(input))).toEqual([true, false, false]);
  });
});
