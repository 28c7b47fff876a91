import { shortestExamples } from '../proof/examples.js';
import { MATCH_MODES } from '../proof/minimal-dfa.js';
import { type Options, settingsOf } from './options.js';
import { type Pattern, specOf } from './pattern.js';

export interface ExampleOptions extends Options {
  /** How many strings to give at most; 10 by default. */
  count?: number;
  /** `false` gives strings that the pattern does not match. */
  matching?: boolean;
}

/**
 * The shortest strings that a pattern matches as a whole (in mode `test`: anywhere), shortest first.
 * There are fewer than `count` only if those are all.
 */
export function examples(pattern: Pattern, options?: ExampleOptions): string[] {
  const settings = settingsOf(options, MATCH_MODES);
  const { count = 10, matching = true } = options ?? {};
  if (!Number.isInteger(count) || count < 0)
    throw new TypeError('options.count must be a whole number, 0 or more');
  if (typeof matching !== 'boolean') throw new TypeError('options.matching must be a boolean');
  const spec = specOf(pattern, 'pattern', settings.dialect);
  return shortestExamples(spec, count, matching, settings);
}
