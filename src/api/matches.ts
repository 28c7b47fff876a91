import { Dfa } from '../automata/lazy/dfa.js';
import { acceptsInput } from '../automata/lazy/run.js';
import { SYNTAXES } from '../dialects/index.js';
import { Language } from '../ir/passes/language.js';
import { ask, referring } from '../proof/load.js';
import { checkString, type Options, settingsOf } from './options.js';
import { type Pattern, specOf } from './pattern.js';

/** Whether a pattern matches all of an input, or in mode `test` some of it. Linear in the input's length. */
export function matches(pattern: Pattern, input: string, options?: Options): boolean {
  const settings = settingsOf(options, ['full', 'test']);
  const spec = specOf(pattern, 'pattern', settings.dialect);
  checkString(input, 'input');
  return ask(settings, (terms) => {
    const prepared = SYNTAXES[spec.dialect].prepare?.(spec, input, { ...settings, terms });
    const program = prepared?.program ?? referring(terms, spec, settings).on([input]);
    const root = new Language(terms, program).of(settings.mode);
    return acceptsInput(
      Dfa.for(terms, program.unit, [root]),
      root,
      prepared?.text ?? program.encoding?.encode(input) ?? input,
    );
  });
}
