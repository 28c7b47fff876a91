import { examplesOf } from '../proof/examples/index.js';
import { MATCH_MODES } from '../proof/minimal-dfa.js';
import { type Options, settingsOf } from './options.js';
import { type Pattern, specOf } from './pattern.js';

export interface ExampleOptions extends Options {
  /** How many strings to give at most. By default 10, but as many matches as a `cover` takes. */
  count?: number;
  /** `false` gives strings that the pattern does not match. */
  matching?: boolean;
  /** `true` gives matches that show every alternative, optional part and bound; or strings that miss by one edit. */
  cover?: boolean;
}

/**
 * The shortest strings that a pattern matches as a whole (in mode `test`: anywhere), shortest first.
 * Without `cover`, there are fewer than `count` only if those are all.
 */
export function examples(pattern: Pattern, options?: ExampleOptions): string[] {
  const settings = settingsOf(options, MATCH_MODES);
  const {
    matching = true,
    cover = false,
    count = cover && matching ? Number.MAX_SAFE_INTEGER : 10,
  } = options ?? {};
  if (!Number.isInteger(count) || count < 0)
    throw new TypeError('options.count must be a whole number, 0 or more');
  if (typeof matching !== 'boolean') throw new TypeError('options.matching must be a boolean');
  if (typeof cover !== 'boolean') throw new TypeError('options.cover must be a boolean');
  return examplesOf(specOf(pattern, 'pattern', settings.dialect), { count, matching, cover }, settings);
}
