/**
 * Proves a port that counts UTF-16 units by parity, one gap at a time. In one piece the proof must follow every guess
 * of a parity at every count of every gap.
 *
 * Without order, captures and atomic groups, a term means the spans that it matches in each input, and those depend
 * only on the spans of its parts. So a part may give way to any term that is proven equivalent to it in mode `spans`.
 * Each gap of the port gives way to a plain repeat over units, and what results is compared with the pattern.
 */
import { Dfa } from '../../automata/lazy/dfa.js';
import { hopcroftKarp } from '../../automata/search/hopcroft-karp.js';
import { finish } from '../../automata/search/race.js';
import type { PatternSpec } from '../../dialects/index.js';
import { mapTerms } from '../../ir/map-terms.js';
import { atomicsOf } from '../../ir/passes/atomics.js';
import { outsidePair, toCodeUnitsFromAnywhere } from '../../ir/passes/code-units.js';
import { Language } from '../../ir/passes/language.js';
import type { Program } from '../../ir/program.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { inCodeUnits, loadEncoded } from '../../proof/load.js';
import type { Settings } from '../../proof/settings.js';
import type { Respelling } from '../copy/respell.js';

/**
 * A program that is proven to mean what `read`, the program of `port`, does. The `gaps` are only hints: one that is
 * wrong, or that is no part of the port as it reads back, replaces nothing.
 */
export function withPlainGaps(
  terms: Terms,
  read: Program,
  gaps: readonly Pick<Respelling, 'from' | 'to'>[],
  { spec, port, settings }: { spec: PatternSpec; port: PatternSpec; settings: Settings },
): Program {
  if (gaps.length === 0 || read.encoding || read.unit !== 'code-point') return read;
  if (settings.mode === 'exec' || atomicsOf(read.term).length > 0) return read;

  const termOf = (side: PatternSpec, source: string): Term =>
    loadEncoded(terms, { ...side, source }, { ...settings, mode: 'spans' }).term;
  const repeats = new Map<Term, Term>();
  for (const { from, to } of gaps) {
    const gap = toCodeUnitsFromAnywhere(terms, termOf(port, to));
    if (repeats.has(gap)) continue;
    const repeat = endingOutsidePairs(terms, termOf(spec, from));
    if (haveSameSpans(terms, gap, repeat)) repeats.set(gap, repeat);
  }
  const lowered = inCodeUnits(terms, read);
  return { ...lowered, term: mapTerms(terms, lowered.term, (part) => repeats.get(part) ?? part) };
}

/** A term over characters stops inside a pair only if it began there, and has read nothing. */
function endingOutsidePairs(terms: Terms, repeat: Term): Term {
  const whole = terms.sequence([repeat, outsidePair(terms)]);
  return repeat.minLength > 0 ? whole : terms.choice([terms.empty, whole], false);
}

/** Of two terms over units. Their states are few, so a race of searches would only multiply the work. */
function haveSameSpans(terms: Terms, ...sides: [Term, Term]): boolean {
  const unit = 'code-unit';
  const roots = sides.map((term) =>
    new Language(terms, { term, unit, groups: [], sticky: false }).of('spans'),
  );
  const dfa = Dfa.for(terms, unit, roots);
  return finish(hopcroftKarp(dfa, dfa.start(roots[0]), dfa.start(roots[1]))) === undefined;
}
