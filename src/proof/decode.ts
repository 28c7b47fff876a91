/** From a program over bytes to one over characters, for the questions that have no other pattern to meet in bytes. */
import { Dfa } from '../automata/lazy/dfa.js';
import { decide } from '../automata/search/decide.js';
import { finish } from '../automata/search/race.js';
import { UnsupportedError } from '../errors.js';
import { asText } from '../ir/passes/as-text.js';
import { Language } from '../ir/passes/language.js';
import { UTF8_BYTES, UTF8_TEXT } from '../ir/passes/utf8.js';
import { overWholeCharacters } from '../ir/passes/whole-characters.js';
import type { Mode, Program } from '../ir/program.js';
import type { Term } from '../ir/term.js';
import type { Terms } from '../ir/terms.js';
import { anchored } from '../ir/whole-input.js';
import type { Settings } from './settings.js';

/**
 * A program that is proven to mean the same in this mode; `undefined` if none was found. With `captures` in mode
 * `full`, the groups of a whole match are the same too.
 */
export function decoded(terms: Terms, bytes: Program, { mode, captures }: Settings): Program | undefined {
  const language = (program: Program): Term =>
    mode === 'full' && captures
      ? new Language(terms, { ...program, term: anchored(terms, program.term, program.unit) }).of('exec')
      : new Language(terms, program).of(mode);
  const proven = (text: Program): Program | undefined => {
    const possible = UTF8_BYTES.possible(terms, 'code-unit');
    const [a, b] = [language(bytes), UTF8_BYTES.restate(terms, language(text), 'code-point')].map((root) =>
      terms.sequence([possible, root]),
    );
    const dfa = Dfa.for(terms, 'code-unit', [a, b]);
    return finish(decide(dfa, 'difference', [dfa.start(a), dfa.start(b)]))
      ? undefined
      : { ...text, encoding: UTF8_TEXT };
  };

  const term = asText(terms, bytes.term, bytes);
  const likely = term && { ...bytes, term, unit: 'code-point' as const };
  // What reads only ASCII, and at least one character of it, stays clear of the insides of characters.
  if (likely && term === bytes.term && term.minLength > 0) return { ...likely, encoding: UTF8_TEXT };
  const exact = (): Program | undefined => {
    const text =
      !captures && (mode === 'full' || mode === 'test') ? overWholeCharacters(terms, bytes, mode) : undefined;
    return text && proven(text);
  };
  return (likely && proven(likely)) ?? exact();
}

export function undecodable(mode: Mode): UnsupportedError {
  const located = mode === 'spans' || mode === 'exec';
  return new UnsupportedError(
    `Without the flag u, this pattern can stop inside a character, and no equal of that in text was found for mode ${mode}. ` +
      `Add u${located ? ', or use mode test or full' : ''}`,
  );
}
