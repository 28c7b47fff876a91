/** From two patterns to the pair that answers for them. */
import type { PatternSpec } from '../dialects/index.js';
import type { Terms } from '../ir/terms.js';
import { ask, referring } from './load.js';
import { Pair } from './pair.js';
import { ReferencePair } from './reference-pair.js';
import type { Referring } from './references.js';
import type { Settings } from './settings.js';

/** Runs one question about two patterns. */
export function askPair<T>(
  a: PatternSpec,
  b: PatternSpec,
  settings: Settings,
  question: (pair: Pair) => T,
): T {
  return ask(settings, (terms) => {
    const first = referring(terms, a, settings);
    return question(
      pairOf(terms, first, areWrittenAlike(a, b) ? first : referring(terms, b, settings), settings),
    );
  });
}

export function areWrittenAlike(a: PatternSpec, b: PatternSpec): boolean {
  return a.source === b.source && a.flags === b.flags && a.dialect === b.dialect;
}

export function pairOf(terms: Terms, a: Referring, b: Referring, settings: Settings): Pair {
  return a.isExact && b.isExact
    ? new Pair(terms, { a: a.program, b: b.program }, settings)
    : new ReferencePair(terms, { a, b }, settings);
}
