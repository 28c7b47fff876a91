import { simplified } from '../../rewrite/simplify.js';
import { type Options, settingsOf, unlessIndex } from '../options.js';
import { type Pattern, specOf } from '../pattern.js';
import { warnOfSlowdown } from './warn.js';

/**
 * A RegExp that is never longer or slower than the pattern, and is proven equivalent: in the mode given, or else
 * in both `spans` and `exec`. A pattern of another dialect goes through `toRegExp` first.
 */
export function simplify(pattern: Pattern, options?: Options): RegExp {
  const given = unlessIndex(options);
  const settings = settingsOf(given);
  const spec = specOf(pattern, 'pattern', settings.dialect);
  const { regexp, warning } = simplified(
    spec,
    given?.mode ? [settings] : [settings, settingsOf({ ...given, mode: 'exec' })],
  );
  warnOfSlowdown(warning);
  return regexp;
}
