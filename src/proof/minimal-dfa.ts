import { Dfa } from '../automata/lazy/dfa.js';
import { type MinimalDfa, minimize } from '../automata/minimal/minimize.js';
import type { Limits } from '../budget.js';
import type { PatternSpec } from '../dialects/index.js';
import { Language } from '../ir/passes/language.js';
import type { Program } from '../ir/program.js';
import { ask, inCodeUnits, load, spellsFreely } from './load.js';

/** The modes in which an input is simply accepted or not. */
export const MATCH_MODES = ['full', 'test'] as const;
export type MatchMode = (typeof MATCH_MODES)[number];

/** The minimal DFA of the inputs that a pattern matches in a mode. */
export interface MatchDfa extends MinimalDfa {
  readonly mode: MatchMode;
}

export function minimalDfaOf(spec: PatternSpec, mode: MatchMode, limits: Limits): MatchDfa {
  const settings = { ...limits, mode, captures: false };
  return ask(settings, (terms) => {
    const build = (program: Program): MinimalDfa => {
      const root = new Language(terms, program).of(mode);
      const dfa = Dfa.for(terms, program.unit, [root]);
      return spellsFreely(dfa.alphabet) ? minimize(dfa, root) : build(inCodeUnits(terms, program));
    };
    return { ...build(load(terms, spec, settings)), mode };
  });
}
