/** How a pattern was read, for people. */
import type { PatternSpec } from '../dialects/index.js';
import { Flag as JavaFlag } from '../dialects/java/flags.js';
import { literalOf } from '../dialects/js/flags.js';
import { NAMES as PYTHON_FLAGS } from '../dialects/python/flags.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import { DIALECT_TITLES } from '../dialects/titles.js';
import { printable } from '../printable.js';
import type { Style } from './style.js';

const MAX_SHOWN = 120;

/** A JavaScript pattern as a literal, and any other as its source; then its dialect and flags. */
export function readingText(spec: PatternSpec, style: Style): string {
  const { source, flags, dialect } = spec;
  const text = dialect === 'js' ? literalOf(spec) : source;
  const shown = text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN - 40)}…${text.slice(-39)}` : text;
  const given = isRouteDialect(dialect) ? '' : flags ? `, flags ${flagsText(spec)}` : ', no flags';
  return `${printable(shown)}  ${style.faint(`(${DIALECT_TITLES[dialect]}${printable(given)})`)}`;
}

/** The flags as they were given, but an int as the names of its bits: Java's 2 is `CASE_INSENSITIVE`. */
export function flagsText({ flags, dialect }: Pick<PatternSpec, 'flags' | 'dialect'>): string {
  const table = dialect === 'python' ? PYTHON_FLAGS : dialect.startsWith('java') ? JavaFlag : {};
  return String(flags).replace(/\b\d+\b/g, (int) => {
    const named = Object.entries(table).filter(([name, bit]) => name.length > 1 && Number(int) & bit!);
    const isExact = named.length > 0 && named.reduce((bits, [, bit]) => bits | bit!, 0) === Number(int);
    return isExact ? named.map(([name]) => name).join('|') : int;
  });
}

/** A literal to paste, in which an escape of an invisible character means that character. */
export function regExpText(regexp: RegExp): string {
  const byCodePoint = /[uv]/.test(regexp.flags);
  return String(regexp).replace(byCodePoint ? /\\?([^])/gu : /\\?([^])/g, (token, character: string) => {
    const shown = printable(character);
    return shown === character ? token : shown;
  });
}

/** Indented lines, each with its label in a column. */
export function labelled(rows: readonly (readonly [label: string, text: string])[]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`.trimEnd());
}
