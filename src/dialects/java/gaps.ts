/**
 * Lookbehinds such as `(?<=key.{0,1000})`, Java's idiom for "somewhere before". The JDK's reach makes the
 * gap count UTF-16 units, so over units it stays one counted repeat, which the automata handle well.
 */
import { ALL, ASTRAL, type CharSet, SURROGATES } from '../../charset/char-set.js';
import { outsidePair } from '../../ir/passes/code-units.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import type { Expression } from '../perl/expression.js';

/** Shorter gaps are cheap to spell out, and that keeps the pattern over code points. */
const MIN_LONG_GAP = 8;

export interface Gap {
  /** Holds every surrogate and supplementary character, so it need not tell a half from a whole. */
  readonly set: CharSet;
  readonly min: number;
  readonly max: number;
  /** What stands before the gap, and what after. */
  readonly around: readonly (readonly Expression[])[];
}

export function longGapIn(body: Expression): Gap | undefined {
  const items = body.kind === 'sequence' ? body.items : [];
  for (const [i, item] of items.entries()) {
    if (item.kind !== 'repeat' || item.body.kind !== 'set' || item.greed === 'possessive') continue;
    const { min, max } = item;
    const { set } = item.body;
    if (min <= 1 && max >= MIN_LONG_GAP && max < Infinity && set.contains(SURROGATES.union(ASTRAL))) {
      return { set, min, max, around: [items.slice(0, i), items.slice(i + 1)] };
    }
  }
  return undefined;
}

/** The body over units, if what stands around the gap has one length and so leaves it a known room. */
export function gapWithinReach(
  terms: Terms,
  before: Term,
  gap: Gap,
  after: Term,
  reach: number,
): Term | undefined {
  const room = reach - before.maxLength - after.maxLength;
  const fixed = before.minLength === before.maxLength && after.minLength === after.maxLength;
  if (!fixed || room < 1 || room > gap.max) return undefined;
  const units = terms.repeat(terms.set(gap.set.intersect(ALL['code-unit'])), gap.min, room, 'any');
  const body = terms.sequence([before, units, outsidePair(terms), after]);
  // The gap can end inside a pair only where nothing has been read yet.
  return gap.min === 0 && before.minLength === 0
    ? terms.choice([body, terms.sequence([before, after])], false)
    : body;
}
