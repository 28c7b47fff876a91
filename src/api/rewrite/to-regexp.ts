import { convertToRegExp } from '../../rewrite/to-regexp.js';
import { type Options, settingsOf, unlessIndex } from '../options.js';
import { type Pattern, specOf } from '../pattern.js';
import { warnOfSlowdown } from './warn.js';

/**
 * A RegExp that is proven equivalent to a pattern of any dialect, by default in mode `spans`.
 * In mode `full` it is anchored. It has the pattern's groups only if they are proven to capture the same.
 */
export function toRegExp(pattern: Pattern, options?: Options): RegExp {
  const settings = settingsOf(unlessIndex(options));
  const { regexp, warning } = convertToRegExp(specOf(pattern, 'pattern', settings.dialect), settings);
  warnOfSlowdown(warning);
  return regexp;
}
