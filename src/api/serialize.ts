/** Patterns as versioned JSON text. */
import { type Dialect, DIALECTS } from '../dialects/index.js';
import { NonRegularError, PatternSyntaxError, UnsupportedError } from '../errors.js';
import { type Options, settingsOf, unlessIndex } from './arguments.js';
import { ask, load } from './load.js';
import { type Pattern, type PatternSpec, specOf } from './pattern.js';
import { damaged, fieldsOf } from './stored.js';

const FORMAT = { format: 'regex-equiv/pattern', version: 1 } as const;

/** The source, flags and dialect of any valid pattern, backreferences included, as JSON text. */
export function serialize(pattern: Pattern, options?: Pick<Options, 'dialect'>): string {
  const { dialect } = settingsOf(unlessIndex(options));
  const spec = specOf(pattern, 'pattern', dialect);
  checkSyntax(spec);
  return JSON.stringify({ ...FORMAT, dialect: spec.dialect, source: spec.source, flags: spec.flags });
}

/** The pattern that `serialize` was given. Any other text is an error of code `FORMAT`. */
export function deserialize(text: string): { source: string; flags: string | number; dialect: Dialect } {
  if (typeof text !== 'string') throw new TypeError('text must be a string');
  const { source, flags, dialect } = fieldsOf(text, FORMAT) as unknown as PatternSpec;
  if (typeof source !== 'string') throw damaged(FORMAT, '"source" must be a string');
  if (typeof flags !== 'string' && typeof flags !== 'number') {
    throw damaged(FORMAT, '"flags" must be a string or a number');
  }
  if (!DIALECTS.includes(dialect)) throw damaged(FORMAT, `"dialect" must be one of ${DIALECTS.join(', ')}`);
  try {
    checkSyntax({ source, flags, dialect });
  } catch (error) {
    if (!(error instanceof PatternSyntaxError || error instanceof TypeError)) throw error;
    const reason = error instanceof PatternSyntaxError ? error.reason : error.message;
    throw damaged(FORMAT, `its pattern is invalid (${reason})`);
  }
  return { source, flags, dialect };
}

function checkSyntax(spec: PatternSpec): void {
  const settings = settingsOf({ mode: 'full' });
  try {
    ask(settings, (terms) => load(terms, spec, settings));
  } catch (error) {
    // A dialect raises these two only for a pattern that is valid.
    if (!(error instanceof NonRegularError || error instanceof UnsupportedError)) throw error;
  }
}
