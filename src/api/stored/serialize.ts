import { savePattern } from '../../stored/pattern.js';
import { type Options, settingsOf, unlessIndex } from '../options.js';
import { type Pattern, specOf } from '../pattern.js';

/** The source, flags and dialect of any valid pattern, backreferences included, as JSON text. */
export function serialize(pattern: Pattern, options?: Pick<Options, 'dialect'>): string {
  const { dialect } = settingsOf(unlessIndex(options));
  return savePattern(specOf(pattern, 'pattern', dialect));
}
