import { fingerprintOf } from '../../stored/fingerprint.js';
import { type Options, settingsOf, unlessIndex } from '../options.js';
import { type Pattern, specOf } from '../pattern.js';

/**
 * A short hash that is equal exactly when patterns are equivalent in the mode (`spans`, `full` or `test`),
 * whatever their flags or dialect.
 */
export function fingerprint(pattern: Pattern, options?: Options): string {
  const settings = settingsOf(unlessIndex(options), ['spans', 'full', 'test']);
  const spec = specOf(pattern, 'pattern', settings.dialect);
  return fingerprintOf(spec, settings);
}
