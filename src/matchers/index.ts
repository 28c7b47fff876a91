/** Assertions about what regexes mean, for vitest, Jest and `node:test`. None of those is imported. */
// These two only let the augmentations below be checked; the build leaves no trace of them.
import type {} from '@vitest/expect';
import type {} from 'expect';
import { areEquivalent } from '../api/are-equivalent.js';
import { canonicalKey } from '../api/canonical-key.js';
import type { Options } from '../api/options.js';
import { isRegExp, type Pattern, specOf } from '../api/pattern.js';
import { NonRegularError, RegexEquivError } from '../errors.js';
import {
  type Claim,
  equivalence,
  type Outcome,
  overlap,
  refuseWrapped,
  safeRewrite,
  subset,
} from './claims.js';

/** The methods that `expect.extend(matchers)` adds. */
export interface RegexMatchers<R = void> {
  /** The received regex can stand wherever `before` did, as `checkRewrite` judges it. */
  toBeSafeRewriteOf(before: Pattern, options?: Options): R;
  /** No input tells the received regex and `expected` apart. */
  toBeEquivalentRegex(expected: Pattern, options?: Options): R;
  /** `expected` matches all that the received regex does. */
  toBeSubsetOfRegex(expected: Pattern, options?: Options): R;
  /** The received regex and `expected` have a match in common. */
  toOverlapRegex(expected: Pattern, options?: Options): R;
}

type Matcher = (
  this: { readonly isNot?: boolean } | void,
  received: unknown,
  expected: Pattern,
  options?: Options,
) => { pass: boolean; message(): string };

function matcherOf(claim: Claim): Matcher {
  return function (received, expected, options) {
    specOf(expected, 'expected');
    try {
      specOf(received as Pattern, 'The received value');
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      // It fails with and without `.not`, but does not throw: a mock's other calls may have any arguments.
      return { pass: Boolean(this && this.isNot), message: () => error.message };
    }
    return claim(received as Pattern, expected, options);
  };
}

/** For `expect.extend` in vitest and Jest. */
export const matchers: Record<keyof RegexMatchers, Matcher> = {
  toBeSafeRewriteOf: matcherOf(safeRewrite),
  toBeEquivalentRegex: matcherOf(equivalence),
  toBeSubsetOfRegex: matcherOf(subset),
  toOverlapRegex: matcherOf(overlap),
};

/**
 * For `expect.addEqualityTesters`: two RegExps are equal if they are equivalent in mode `spans`. A pair with a
 * backreference that is not decided is left to the runner, which compares their text.
 */
export function regexEquality(a: unknown, b: unknown): boolean | undefined {
  if (!isRegExp(a) || !isRegExp(b) || canonicalKey(a) === canonicalKey(b)) return undefined;
  refuseWrapped(a, b);
  for (const backreferences of [false, true]) {
    try {
      return areEquivalent(a, b, { backreferences });
    } catch (error) {
      if (!(error instanceof (backreferences ? RegexEquivError : NonRegularError))) throw error;
    }
  }
  return undefined;
}

/** Throws an `AssertionError` with the witness unless the two are equivalent. */
export function assertEquivalent(actual: Pattern, expected: Pattern, options?: Options): void {
  check(equivalence(actual, expected, options), actual, expected, assertEquivalent);
}

/** Throws an `AssertionError` that says what changed, unless `after` can stand wherever `before` did. */
export function assertSafeRewrite(after: Pattern, before: Pattern, options?: Options): void {
  check(safeRewrite(after, before, options), after, before, assertSafeRewrite);
}

function check(outcome: Outcome, actual: Pattern, expected: Pattern, caller: typeof assertEquivalent): void {
  if (outcome.pass) return;
  const details = { actual, expected, operator: caller.name };
  const message = outcome.message();
  // Not an import, so that this module also loads in a browser.
  const assert = globalThis.process?.getBuiltinModule?.('node:assert');
  if (assert) throw new assert.AssertionError({ ...details, message, stackStartFn: caller });
  throw Object.assign(new Error(message), { ...details, name: 'AssertionError', code: 'ERR_ASSERTION' });
}

// In a declaration file, TypeScript passes over the augmentation of a module that is not installed.
/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace, @typescript-eslint/no-explicit-any */
declare global {
  /** Read by `@types/jest`, and for `expect(…)` by vitest too. */
  namespace jest {
    interface Matchers<R> extends RegexMatchers<R> {}
    interface Expect extends RegexMatchers<any> {}
    interface InverseAsymmetricMatchers extends RegexMatchers<any> {}
  }
}

declare module '@vitest/expect' {
  interface AsymmetricMatchersContaining extends RegexMatchers<any> {}
}

/** Behind `@jest/globals`. */
declare module 'expect' {
  interface Matchers<R> extends RegexMatchers<R> {}
  interface AsymmetricMatchers extends RegexMatchers<any> {}
}
