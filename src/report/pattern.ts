/** How a pattern was read, for people. */
import type { PatternSpec } from '../dialects/index.js';
import { literalOf } from '../dialects/js/flags.js';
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
  const given = isRouteDialect(dialect) ? '' : flags ? `, flags ${flags}` : ', no flags';
  return `${printable(shown)}  ${style.faint(`(${DIALECT_TITLES[dialect]}${printable(given)})`)}`;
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
