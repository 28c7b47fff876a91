/** What several rules do and say alike. */
import { type Edit, edited } from '../../dialects/edit.js';
import { type PatternSpec } from '../../dialects/index.js';
import { Flag } from '../../dialects/java/flags.js';
import { NonRegularError, type RegexEquivError } from '../../errors.js';
import { printable } from '../../printable.js';
import { groupBy, type Occurrence } from '../../sources/occurrence.js';
import { editsInFile } from '../../sources/respell.js';
import type { Site } from '../../sources/source-file.js';
import { type Entry, isInvalid } from '../analysis/catalog.js';
import type { Context, Fix, Suggestion } from '../rule.js';

/** One distinct pattern, and the places where the rule at hand is on. */
export interface Copies {
  readonly entry: Entry;
  readonly places: readonly Occurrence[];
}

export function distinctPatterns(context: Context): Copies[] {
  const entries = new Map<Occurrence, Entry>();
  context.each(context.occurrences, (occurrence) => {
    if (!context.isIgnored(occurrence)) entries.set(occurrence, context.catalog.entryOf(occurrence));
  });
  return Array.from(
    groupBy(entries.keys(), (occurrence) => entries.get(occurrence)!),
    ([entry, places]) => ({ entry, places }),
  );
}

/** The distinct patterns that have a program. Other valid ones are listed as skipped. */
export function modelledPatterns(context: Context): Copies[] {
  return distinctPatterns(context).filter(({ entry, places }) => {
    if (entry.refusal && !isInvalid(entry)) skipAll(context, places, entry.refusal);
    return !entry.refusal;
  });
}

/** `subject` says what stays unknown, where it is not everything. */
export function skipAll(
  context: Context,
  places: readonly Site[],
  error: RegexEquivError,
  subject?: string,
): void {
  const why =
    error instanceof NonRegularError
      ? 'It has a backreference, so only its syntax and its copies are checked'
      : error.reason;
  const reason = subject ? `${subject}: ${why.replace(/^No verdict: /, '')}` : why;
  for (const place of places) context.skip(place, { code: error.code, reason });
}

const MAX_SHOWN = 60;

/** A pattern, or a piece of one, as a message shows it. */
export function brief(text: string): string {
  const cut = text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN - 16)}…${text.slice(-15)}` : text;
  return printable(cut);
}

/** A pattern as a message names it. Only the text of a JavaScript one shows its flags. */
export function nameOf({ pattern, spec: { dialect, flags } }: Occurrence): string {
  if (dialect === 'js' || !flags) return brief(pattern);
  const names = Object.entries(Flag).filter(([, bit]) => Number(flags) & bit);
  const isBits = dialect.startsWith('java') && names.length > 0;
  return `${brief(pattern)} with ${isBits ? names.map(([name]) => name).join('|') : `the flags ${brief(String(flags))}`}`;
}

/** The pattern with one more flag, where a setting or an entry's loader could give it that. */
export function withFlag(spec: PatternSpec, flag: 'i' | 'm'): PatternSpec {
  if (spec.dialect === 'go') return spec;
  return String(spec.flags).includes(flag) ? spec : { ...spec, flags: `${spec.flags}${flag}` };
}

/** The other ways in which a pattern may be compiled, for all that its reader knows. A warning must hold in each. */
export function otherReadings({ spec, assumed = [] }: Occurrence): PatternSpec[] {
  const readings = [
    assumed.includes('flags') ? withFlag(spec, 'i') : spec,
    assumed.includes('version') ? { ...spec, dialect: 'java25' as const } : spec,
  ];
  return readings.filter((other) => other.flags !== spec.flags || other.dialect !== spec.dialect);
}

/** Ends the message of a finding that fails in one of those. */
export function provisoOf({ assumed = [] }: Occurrence): string {
  return assumed.includes('version') ? ', on Java 17 at least' : ', unless it is matched with the flag i';
}

/** None if the source is not written where it could be edited. */
export function fixOf(place: Occurrence, description: string, inSource: readonly Edit[]): Fix | undefined {
  const edits = editsInFile(
    place,
    inSource.toSorted((a, b) => a.start - b.start),
  );
  return edits && { description, edits, source: edited(place.spec.source, inSource) };
}

/** Only a regex literal has its flags where they can be added to. */
export function flagSuggestions({ file, start, end, spec }: Occurrence, flag: string): Suggestion[] {
  const isLiteral = spec.dialect === 'js' && file.text[start] === '/';
  return isLiteral ? [{ description: `Add the flag ${flag}`, edits: [{ start: end, end, text: flag }] }] : [];
}
