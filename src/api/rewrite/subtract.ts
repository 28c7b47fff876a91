import { combine } from '../../rewrite/sets/combine.js';
import { type Options, settingsOf } from '../options.js';
import { type Pattern, specOf } from '../pattern.js';

/** A RegExp for the strings that `a` matches as a whole, and `b` does not; in mode `test`, in which only `a` finds a match. */
export function subtract(a: Pattern, b: Pattern, options?: Options): RegExp {
  const settings = settingsOf(options, ['full', 'test']);
  return combine(specOf(a, 'a', settings.dialect), specOf(b, 'b', settings.dialect), true, settings);
}
