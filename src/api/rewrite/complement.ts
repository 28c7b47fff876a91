import { combine } from '../../rewrite/sets/combine.js';
import { type Options, settingsOf } from '../options.js';
import { type Pattern, specOf } from '../pattern.js';

/** A RegExp for the strings that a pattern does not match as a whole; in mode `test`, in which it finds no match. */
export function complement(pattern: Pattern, options?: Options): RegExp {
  const settings = settingsOf(options, ['full', 'test']);
  return combine(undefined, specOf(pattern, 'pattern', settings.dialect), true, settings);
}
