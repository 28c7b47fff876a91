import { Dfa } from '../automata/dfa.js';
import { type MinimalDfa, minimize } from '../automata/minimize.js';
import { Language } from '../ir/language.js';
import type { Program } from '../ir/program.js';
import { type Options, settingsOf } from './arguments.js';
import { ask, inCodeUnits, load, spellsFreely } from './load.js';
import { type Pattern, specOf } from './pattern.js';

/** The modes in which an input is simply accepted or not. */
export const MATCH_MODES = ['full', 'test'] as const;
export type MatchMode = (typeof MATCH_MODES)[number];

/** The minimal DFA of the inputs that a pattern matches, in mode `full` (the default) or `test`. */
export function minimalDfaOf(pattern: Pattern, options?: Options): MinimalDfa & { readonly mode: MatchMode } {
  const settings = settingsOf(options, MATCH_MODES);
  const spec = specOf(pattern, 'pattern', settings.dialect);
  return ask(settings, (terms) => {
    const build = (program: Program): MinimalDfa => {
      const root = new Language(terms, program).of(settings.mode);
      const dfa = Dfa.for(terms, program.unit, [root]);
      return spellsFreely(dfa.alphabet) ? minimize(dfa, root) : build(inCodeUnits(terms, program));
    };
    return { ...build(load(terms, spec, settings)), mode: settings.mode as MatchMode };
  });
}
