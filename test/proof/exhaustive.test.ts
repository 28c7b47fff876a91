import { expect, test } from 'vitest';
import { DeadlineError, withDeadline } from '../support/deadline.js';
import { allPatterns, checkExhaustively } from '../support/exhaustive.js';
import { ALL_SETTINGS } from '../support/languages.js';

test.each(ALL_SETTINGS)(
  'all patterns up to size 3 behave as on V8: $mode, captures $captures',
  (settings) => {
    const { patterns, refused, equivalent, different } = checkExhaustively(allPatterns(3), settings);
    expect(patterns).toBeGreaterThan(950);
    expect(refused).toBe(0);
    expect(Math.min(equivalent, different)).toBeGreaterThan(10);
  },
);

test('the oracle is interrupted where V8 would backtrack for years', () => {
  expect(() => withDeadline(() => /^(?:a+)+$/.test(`${'a'.repeat(60)}!`), 20)).toThrow(DeadlineError);
});
