/** What several rules do and say alike. */
import { NonRegularError, type RegexEquivError } from '../../errors.js';
import { printable } from '../../printable.js';
import { groupBy, listsOf, type Occurrence } from '../../sources/occurrence.js';
import type { Range, Site } from '../../sources/source-file.js';
import { type Entry, isInvalid } from '../analysis/catalog.js';
import type { Context } from '../rule.js';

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

/** A pattern as a message names it. The text of a Java one does not show its flags. */
export function nameOf({ pattern, spec: { dialect, flags } }: Occurrence): string {
  return brief(pattern) + (dialect === 'java' && flags ? ` with flags ${brief(String(flags))}` : '');
}

/** Where a piece of a pattern's source lies in its file, if it is written there without escapes. */
export function focusOn({ file, start, end, spec }: Occurrence, [from, to]: Range): Range | undefined {
  const offset = file.text.slice(start, end).indexOf(spec.source);
  const isWhole = offset === 0 || (offset > 0 && '/"\'`'.includes(file.text[start + offset - 1]));
  return !isWhole ? undefined : [start + offset + from, start + offset + to];
}

/** Whether they all take their text from one named constant, so that there is nothing to merge. */
export function shareOrigin(places: readonly Occurrence[]): boolean {
  const [{ file, origin }] = places;
  return origin !== undefined && places.every((place) => place.file === file && place.origin === origin);
}

/** Whether two of them are entries of one list of data. An array in code may just as well hold the parts of a pattern. */
export function shareList(places: readonly Occurrence[]): boolean {
  const entries = places.filter(({ list, origin }) => list !== undefined && origin === undefined);
  return listsOf(entries).length < entries.length;
}

/** Whether each has an ordered list of one file to itself: tables that answer different questions about one input. */
export function inSeparateTables(places: readonly Occurrence[], context: Context): boolean {
  const { file } = places[0];
  return context.isOrdered(file) && fileCount(places) === 1 && listsOf(places).length === places.length;
}

export function fileCount(places: readonly Occurrence[]): number {
  return new Set(places.map(({ file }) => file)).size;
}

const MAX_TINY_LENGTH = 12;
const MAX_TINY_CLASS = 16;
const MAX_TINY_ATOMS = 4;
const TOKEN = /\\[^]|\[(?:\\[^]|[^\]\\])*\]|\(\?<?[:=!]|\{[\d,]+\}|[^]/g;
const OPERATOR = /^(?:[()|^$*+?]|\\[bB])/;

/** The characters, classes and counts of a pattern that nobody would give a name, such as `\s+`, `[{}();]` or `class`; else none. */
export function tinyAtoms({ spec: { source, dialect } }: Occurrence): string[] | undefined {
  if (source.length > MAX_TINY_CLASS || (dialect !== 'js' && dialect !== 'java')) return undefined;
  const tokens = source.match(TOKEN) ?? [];
  const atoms = tokens.filter((token) => !OPERATOR.test(token));
  const isPlainText = tokens.every((token) => /^(?:[^.()|*+?]|\\[\Wb])$/.test(token));
  const isShort = source.length <= MAX_TINY_LENGTH && (atoms.length <= MAX_TINY_ATOMS || isPlainText);
  return isShort || tokens.length === 1 ? atoms : undefined;
}
