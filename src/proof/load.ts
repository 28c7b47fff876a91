/** From a pattern to a program, and what every question must do around that. */
import { Budget } from '../budget.js';
import type { Alphabet } from '../charset/alphabet.js';
import { SURROGATES } from '../charset/char-set.js';
import type { Purpose } from '../dialects/dialect.js';
import { foreignSyntaxIn } from '../dialects/foreign-syntax.js';
import { type PatternSpec, SYNTAXES } from '../dialects/index.js';
import { LimitError, PatternSyntaxError } from '../errors.js';
import { toCodeUnits } from '../ir/passes/code-units.js';
import type { Program } from '../ir/program.js';
import { Terms } from '../ir/terms.js';
import type { WrittenTerms } from '../ir/written-terms.js';
import { decoded, undecodable } from './decode.js';
import { type Loader, Referring } from './references.js';
import type { Settings } from './settings.js';

/** Runs one question, with terms and a budget of its own: nothing outlives it. */
export function ask<T>(settings: Settings, question: (terms: Terms) => T): T {
  try {
    return question(new Terms(new Budget(settings)));
  } catch (error) {
    // Nesting is limited so that this takes a caller whose own stack is nearly full.
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    throw new LimitError(
      'No verdict: the pattern nests too deeply for the call stack. Flatten it, or raise --stack-size.',
    );
  }
}

/** The program of a pattern over characters, with as much order and as many captures as the settings can see. */
export function load(terms: Terms, spec: PatternSpec, settings: Settings): Program {
  const program = loadEncoded(terms, spec, settings);
  const text = program.encoding?.bytewise ? decoded(terms, program, settings) : program;
  if (!text) throw undecodable(settings.mode);
  return text;
}

/** As `load`, for a caller that minds `encoding`: the program may read bytes. */
export function loadEncoded(terms: Terms, spec: PatternSpec, settings: Settings): Program {
  return referring(terms, spec, settings).exact();
}

/** As `loadEncoded`, for a caller that can cope with a reference to a group with many values. */
export function referring(terms: Terms, spec: PatternSpec, settings: Settings): Referring {
  const aim = { ordered: settings.mode === 'exec', captures: settings.captures };
  return new Referring(terms, loaderOf(terms, spec, settings), aim, settings.backreferences);
}

/** As `loadEncoded`, with the choices and repeats as their author wrote them, and no captures. */
export function loadWritten(
  terms: WrittenTerms,
  spec: PatternSpec,
  { mode, backreferences }: Pick<Settings, 'mode' | 'backreferences'>,
): Program {
  const loader: Loader = (resolve) => {
    const loaded = translate(spec, { terms, mode, captures: resolve !== undefined, resolve });
    return { ...loaded, term: terms.unmarked(loaded.term) };
  };
  return new Referring(terms, loader, { ordered: true, captures: false }, backreferences).exact();
}

export function loaderOf(terms: Terms, spec: PatternSpec, { mode, captures }: Settings): Loader {
  return (resolve) => {
    const program = translate(spec, { terms, mode, captures: captures || resolve !== undefined, resolve });
    if (captures) return program;
    const term = mode === 'exec' ? terms.unmarked(program.term) : terms.plain(program.term);
    return term === program.term ? program : { ...program, term };
  };
}

/** A syntax error at another engine's construct names that engine, and this dialect's spelling. */
export function translate(spec: PatternSpec, purpose: Purpose): Program {
  try {
    return SYNTAXES[spec.dialect].translate(spec, purpose);
  } catch (error) {
    if (!(error instanceof PatternSyntaxError) || error.pattern !== spec.source) throw error;
    const foreign = foreignSyntaxIn(spec).find(
      ({ offset, text }) => offset <= error.offset && error.offset <= offset + text.length,
    );
    if (!foreign) throw error;
    throw new PatternSyntaxError(`${error.reason.replace(/\.?$/, '.')} ${foreign.message}`, error);
  }
}

export function inCodeUnits(terms: Terms, program: Program): Program {
  if (program.unit === 'code-unit') return program;
  return { ...program, term: toCodeUnits(terms, program.term), unit: 'code-unit' };
}

/**
 * Whether every sequence of this alphabet's samples is a possible input. Among code points, a lone lead
 * surrogate before a lone trail is not, since the two would be read as one; such questions need code units.
 */
export function spellsFreely(alphabet: Alphabet): boolean {
  return alphabet.unit === 'code-unit' || !alphabet.samples.some((sample) => SURROGATES.has(sample));
}
