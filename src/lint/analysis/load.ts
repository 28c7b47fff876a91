import type { PatternSpec } from '../../dialects/index.js';
import type { Program } from '../../ir/program.js';
import type { Terms } from '../../ir/terms.js';
import { loadEncoded } from '../../proof/load.js';
import type { Settings } from '../../proof/settings.js';

/** Such a pattern is compared only with others of its kind. */
export function readsBytes({ dialect, flags }: PatternSpec): boolean {
  return dialect === 'pcre' && !String(flags).includes('u');
}

/**
 * A program for all that code can give its engine. Elsewhere inputs are text, and no text has the bytes of PHP's
 * `/^\xFF\xFE/`; but a file may, so here each byte is a character of its own.
 */
export function load(terms: Terms, spec: PatternSpec, settings: Settings): Program {
  const program = loadEncoded(terms, spec, { ...settings, backreferences: true });
  return program.encoding?.bytewise ? { ...program, encoding: undefined } : program;
}
