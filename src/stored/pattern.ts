/** Patterns as versioned JSON text. */
import { DIALECTS, type PatternSpec } from '../dialects/index.js';
import { NonRegularError, PatternSyntaxError, UnsupportedError } from '../errors.js';
import { ask, loadEncoded } from '../proof/load.js';
import { damaged, fieldsOf } from './format.js';

const FORMAT = { format: 'regex-equiv/pattern', version: 1 } as const;

export function savePattern(spec: PatternSpec): string {
  checkSyntax(spec);
  return JSON.stringify({ ...FORMAT, dialect: spec.dialect, source: spec.source, flags: spec.flags });
}

export function loadPattern(text: string): PatternSpec {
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
  const settings = { mode: 'full', captures: false } as const;
  try {
    ask(settings, (terms) => loadEncoded(terms, spec, settings));
  } catch (error) {
    // A dialect raises these two only for a pattern that is valid.
    if (!(error instanceof NonRegularError || error instanceof UnsupportedError)) throw error;
  }
}
