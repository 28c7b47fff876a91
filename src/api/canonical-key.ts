import { SYNTAXES } from '../dialects/index.js';
import { type Options, settingsOf, unlessIndex } from './options.js';
import { type Pattern, specOf } from './pattern.js';

/**
 * A cheap identity: equal keys mean the same pattern, and different keys say nothing.
 * The source is not parsed, so this also serves patterns with backreferences.
 */
export function canonicalKey(pattern: Pattern, options?: Pick<Options, 'dialect'>): string {
  const { dialect } = settingsOf(unlessIndex(options));
  const spec = specOf(pattern, 'pattern', dialect);
  return SYNTAXES[spec.dialect].key(spec);
}
