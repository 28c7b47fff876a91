/** Runs regexpp over a source. It builds no tree: its events go straight to a listener. */
import { RegExpSyntaxError, RegExpValidator } from '@eslint-community/regexpp';
import { PatternSyntaxError } from '../../errors.js';
import type { Scope } from './flags.js';

/** regexpp reads a source that has named groups twice; `onPatternEnter` announces each reading. */
export type Listener = RegExpValidator.Options;

export function validate(source: string, { unit, unicodeSets }: Scope, listener: Listener): void {
  const unicode = unit === 'code-point' && !unicodeSets;
  try {
    new RegExpValidator(listener).validatePattern(source, 0, source.length, { unicode, unicodeSets });
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const preamble = `Invalid regular expression: /${source}/${unicodeSets ? 'v' : unicode ? 'u' : ''}: `;
    const place = { pattern: source, offset: Math.min(error.index, source.length) };
    throw new PatternSyntaxError(error.message.slice(preamble.length), place);
  }
}
