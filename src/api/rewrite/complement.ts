import { combine } from '../../rewrite/set-operations.js';
import { type Options, settingsOf } from '../options.js';
import { type Pattern, specOf } from '../pattern.js';

/** Not `[^]*`, which Node 20 misreads under the flag `v`. */
const ANYTHING = { source: '[\\s\\S]*', flags: '', dialect: 'js' } as const;

/** A RegExp for the strings that a pattern does not match as a whole. */
export function complement(pattern: Pattern, options?: Options): RegExp {
  const settings = settingsOf(options, ['full']);
  return combine(ANYTHING, specOf(pattern, 'pattern', settings.dialect), true, settings);
}
