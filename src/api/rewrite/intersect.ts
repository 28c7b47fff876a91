import { combine } from '../../rewrite/sets/combine.js';
import { type Options, settingsOf } from '../options.js';
import { type Pattern, specOf } from '../pattern.js';

/** A RegExp for the strings that both `a` and `b` match as a whole; in mode `test`, in which both find a match. */
export function intersect(a: Pattern, b: Pattern, options?: Options): RegExp {
  const settings = settingsOf(options, ['full', 'test']);
  return combine(specOf(a, 'a', settings.dialect), specOf(b, 'b', settings.dialect), false, settings);
}
