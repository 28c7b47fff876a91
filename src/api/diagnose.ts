import { type Diagnostic, signsIn } from '../diagnosis/signs.js';
import { type Options, settingsOf, unlessIndex } from './options.js';
import { type Pattern, specOf } from './pattern.js';

/** Signs that a pattern is not what its author meant. A bad pattern is no error here, and an ordinary one has none. */
export function diagnose(pattern: Pattern, options?: Options): Diagnostic[] {
  const settings = settingsOf(unlessIndex(options));
  return signsIn(specOf(pattern, 'pattern', settings.dialect), settings).map(({ code, message, offset }) => ({
    code,
    message,
    ...(offset !== undefined && { offset }),
  }));
}
