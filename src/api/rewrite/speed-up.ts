import { spedUp } from '../../rewrite/speed-up.js';
import { type Options, settingsOf, unlessIndex } from '../options.js';
import { type Pattern, specOf } from '../pattern.js';

/**
 * A RegExp that is proven the same as the pattern in mode `exec`, groups included, and proven to grow more slowly;
 * `undefined` if the pattern is linear, or none was found.
 */
export function speedUp(pattern: Pattern, options?: Options): RegExp | undefined {
  const settings = settingsOf(unlessIndex(options));
  return spedUp(specOf(pattern, 'pattern', settings.dialect), settings)?.regexp;
}
