import { MATCH_MODES, type MatchMode, minimalDfaOf } from '../../proof/minimal-dfa.js';
import { type Options, settingsOf } from '../options.js';
import { type Pattern, specOf } from '../pattern.js';
import { Automaton, createAutomaton } from './automaton.js';

/** The minimal DFA of the inputs that a pattern matches, in mode `full` (the default) or `test`. */
export function compile(pattern: Pattern, options?: Options): Automaton {
  const settings = settingsOf(options, MATCH_MODES);
  const spec = specOf(pattern, 'pattern', settings.dialect);
  return createAutomaton(minimalDfaOf(spec, settings.mode as MatchMode, settings));
}
