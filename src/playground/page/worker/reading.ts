/** From the fields of the page to patterns, and from errors back to places in those fields. */
import { canonicalKey } from '../../../api/canonical-key.js';
import { settingsOf } from '../../../api/options.js';
import type { PatternSpec } from '../../../dialects/index.js';
import { parseLiteral } from '../../../dialects/js/literal.js';
import { RegexEquivError } from '../../../errors.js';
import { ask, load } from '../../../proof/load.js';
import type { Side } from '../../../proof/pair.js';
import { type FieldPlace, isRefusal, type Reading, type Refusal } from '../protocol.js';
import { type Entry, SIDES } from '../state.js';
import { remembered } from './memo.js';

/** The budget of a first attempt, and of whatever only illustrates. */
export const FEW_STATES = 20_000;
/** The budget of a verdict. Its memory allowance is one that a phone can spare. */
export const MANY_STATES = 300_000;

type Entries = Partial<Record<Side, Entry>>;

/** As on the command line, JavaScript shaped `/source/flags` is a literal. */
export function specFrom({ source, flags, dialect }: Entry): PatternSpec {
  const literal = dialect === 'js' ? parseLiteral(source) : undefined;
  return literal
    ? { source: literal.source, flags: literal.flags + flags, dialect }
    : { source, flags, dialect };
}

export function readingOf(side: Side, entry: Entry): Reading {
  return remembered(['reading', side, entry], () => {
    const spec = specFrom(entry);
    const literal = spec.source !== entry.source;
    try {
      canonicalKey(spec);
    } catch (error) {
      if (!(error instanceof RegexEquivError)) throw error;
      const places = { [side]: placeInFlags(entry, error) };
      return { literal, refusal: { code: error.code, reason: error.reason, places } };
    }
    const settings = settingsOf({ mode: 'full', maxStates: FEW_STATES });
    const loaded = orRefusal(
      { [side]: entry },
      () => void ask(settings, (terms) => load(terms, spec, settings)),
    );
    // Any other refusal may hold for this mode or this budget alone.
    const final = isRefusal(loaded) && (loaded.code === 'SYNTAX' || loaded.code === 'NON_REGULAR');
    return final ? { literal, refusal: loaded } : { literal };
  });
}

/** The answer to a question about these entries, or why there is none. */
export function orRefusal<T>(entries: Entries, question: () => T): T | Refusal {
  try {
    return question();
  } catch (error) {
    if (!(error instanceof RegexEquivError)) throw error;
    const places: Refusal['places'] = {};
    for (const side of SIDES) {
      const entry = entries[side];
      if (!entry || error.pattern !== specFrom(entry).source) continue;
      places[side] = { field: 'source', offset: error.offset! + (error.pattern === entry.source ? 0 : 1) };
    }
    return { code: error.code, reason: error.reason, places };
  }
}

/** An error in the flags points into a text that ends with them. Those of a literal come first. */
function placeInFlags({ source, flags }: Entry, { pattern, offset }: RegexEquivError): FieldPlace {
  const inFlags = pattern === undefined ? 0 : offset! - (pattern.length - flags.length);
  return inFlags >= 0
    ? { field: 'flags', offset: inFlags }
    : { field: 'source', offset: source.length + inFlags };
}
