/** From the fields of the page to patterns, and from errors back to places in those fields. */
import { canonicalKey } from '../../../api/canonical-key.js';
import { settingsOf } from '../../../api/options.js';
import type { PatternSpec } from '../../../dialects/index.js';
import { DIALECT_TITLES } from '../../../dialects/titles.js';
import { RegexEquivError } from '../../../errors.js';
import { ask, referring } from '../../../proof/load.js';
import type { Side } from '../../../proof/pair.js';
import { readingText } from '../../../report/pattern.js';
import { PLAIN } from '../../../report/style.js';
import { callRefusal, likelierReading, readTyped, type TypedReading } from '../../../sources/typed.js';
import { type FieldPlace, isRefusal, type Reading, type Refusal } from '../protocol.js';
import { type Entry, SIDES } from '../state.js';
import { remembered } from './memo.js';

/** The budget of a first attempt, and of whatever only illustrates. */
export const FEW_STATES = 20_000;
/** The budget of a verdict. Its memory allowance is one that a phone can spare. */
export const MANY_STATES = 300_000;

type Entries = Partial<Record<Side, Entry>>;

const NOTES = {
  slashes: (): string => 'Read as a literal: the outer slashes are not part of the pattern.',
  code: (spec: PatternSpec): string => `Read as ${readingText(spec, PLAIN)}`,
  bare: (): undefined => undefined,
};

/** Throws for code that gives no pattern. */
function typedReadingOf(entry: Entry): TypedReading {
  const { source: text, flags, dialect, reading } = entry;
  return remembered(['typed', entry], () =>
    readTyped({ text, flags, dialect, literal: reading === 'literal', raw: reading === 'raw' }),
  );
}

/** The pattern of an entry whose reading has no refusal. */
export function specFrom(entry: Entry): PatternSpec {
  return typedReadingOf(entry).spec;
}

/** The pattern of each side that has a usable one. */
export function usableSpecs(entries: Readonly<Record<Side, Entry>>): Partial<Record<Side, PatternSpec>> {
  const readings = readingsOf(entries);
  const [a, b] = SIDES.map((side) => (readings[side].refusal ? undefined : specFrom(entries[side])));
  return { a, b };
}

export function readingsOf(entries: Readonly<Record<Side, Entry>>): Record<Side, Reading> {
  const [a, b] = SIDES.map((side) => readingOf(side, entries[side]));
  const reason = !a.refusal && !b.refusal && callRefusal(SIDES.map((side) => typedReadingOf(entries[side])));
  return { a, b: reason ? { ...b, refusal: { code: 'SYNTAX', reason, places: {} } } : b };
}

export function readingOf(side: Side, entry: Entry): Reading {
  return remembered(['reading', side, entry], (): Reading => {
    const typed = orRefusal({}, () => typedReadingOf(entry));
    if (isRefusal(typed)) return { refusal: typed, warnings: [], offers: [] };
    const refusal = refusalOf(side, entry, typed);
    const warnings = typed.signs
      .map(({ message }) => message)
      .filter((message) => !refusal?.reason.includes(message));
    return {
      note: refusal ? undefined : NOTES[typed.form](typed.spec),
      refusal,
      warnings,
      offers: offersOf(entry, typed),
    };
  });
}

function refusalOf(side: Side, entry: Entry, { spec, signs }: TypedReading): Refusal | undefined {
  try {
    canonicalKey(spec);
  } catch (error) {
    if (!(error instanceof RegexEquivError)) throw error;
    return { code: error.code, reason: error.reason, places: { [side]: placeInFlags(entry, error) } };
  }
  const wrapper = signs.find(({ fatal }) => fatal);
  if (wrapper) return { code: 'SYNTAX', reason: wrapper.message, places: {} };
  const settings = settingsOf({ mode: 'full', backreferences: true, maxStates: FEW_STATES });
  const loaded = orRefusal(
    { [side]: entry },
    () => void ask(settings, (terms) => referring(terms, spec, settings)),
  );
  // Any other refusal may hold for this mode or this budget alone.
  return isRefusal(loaded) && (loaded.code === 'SYNTAX' || loaded.code === 'NON_REGULAR')
    ? loaded
    : undefined;
}

function offersOf(entry: Entry, typed: TypedReading): Reading['offers'] {
  const offers: Reading['offers'][number][] = [];
  const meant = likelierReading(typed);
  if (meant) {
    const { source, flags, dialect } = meant;
    const label =
      dialect !== entry.dialect
        ? `Read it as ${DIALECT_TITLES[dialect]}`
        : source === typed.spec.source
          ? `Use the flags ${flags}`
          : 'Use that pattern';
    offers.push({ label, entry: { source, flags: String(flags), dialect } });
  }
  if (typed.signs.some(({ fatal }) => fatal) && !entry.reading) {
    offers.push({ label: 'Keep it as typed', entry: { ...entry, reading: 'raw' } });
  }
  return offers;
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
      // An offset into a pattern says nothing of the code that gave it.
      if (!entry || entry.reading === 'literal' || error.pattern !== specFrom(entry).source) continue;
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
