/** A text file with one pattern a line. */
import { parseLiteral } from '../dialects/js/literal.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import { otherKindOf } from './guesses.js';
import type { Doubt, Occurrence, Reading } from './occurrence.js';
import { ruleAt, withoutForeignRules } from './rule-file.js';
import type { ReadSettings } from './settings.js';
import { type Range, type SourceFile, Unreadable } from './source-file.js';

/** `#` starts many a regex, so only a directive is a comment. */
const DIRECTIVE = /^\s*#\s*regex-equiv-/;

/** Blanks at the same edge of this many lines, and of every line, are layout. */
const PADDED_LINES = 3;

/** Valid flags, or a slip such as `gg` that is no word either. */
const FLAGS = /^(?:[gim]*|[dgimsuvy]{2}|(?!.*(.).*\1)[dgimsuvy]*)$/;

/** How to read a line. `amongPaths` is whether another line of its list is a bare path. */
function formOf(line: string, amongPaths: boolean): 'literal' | 'bare' | 'ambiguous' {
  const literal = parseLiteral(line.trim());
  if (!literal) return 'bare';
  const { source, flags } = literal;
  if (!FLAGS.test(flags)) return flags.length > 2 && !/^\^|\$$/.test(source) ? 'bare' : 'ambiguous';
  const mayBePath = /^[\w/-]+$/.test(source) && !/^[gim]{1,2}$/.test(flags);
  return amongPaths && mayBePath ? 'ambiguous' : 'literal';
}

export function readList(file: SourceFile, settings: ReadSettings): Reading {
  const { dialect = 'js', raw } = settings;
  const lines: { start: number; text: string }[] = [];
  const comments: Range[] = [];
  for (let line = 1; line <= file.lineCount; line++) {
    const [start, end] = file.line(line);
    const text = file.text.slice(start, end);
    if (DIRECTIVE.test(text)) comments.push([start, end]);
    else if (text.trim() !== '') lines.push({ start, text });
  }

  const other =
    !raw &&
    otherKindOf(
      file.name.replace(/^.*\//, ''),
      lines.map(({ text }) => text),
    );
  if (other) {
    const advice = 'To read each line as a pattern all the same, add --raw.';
    throw new Unreadable('UNSUPPORTED', `This looks like ${other}, and is no list of patterns. ${advice}`);
  }

  const isRoute = isRouteDialect(dialect);
  const [indented, trailed] = [/^\s/, /\s$/].map(
    (edge) => !raw && lines.every(({ text }) => edge.test(text)),
  );
  const isLayout = lines.length >= PADDED_LINES;
  let doubtful: Occurrence | undefined;
  const hasLiterals = dialect === 'js' && !raw;
  const amongPaths = lines.some(({ text }) => /^\s*\/[\w.-]+\//.test(text) && formOf(text, false) === 'bare');
  const doubts: Doubt[] = [];
  const occurrences = lines.flatMap(({ start, text }) => {
    const form = hasLiterals ? formOf(text, amongPaths) : 'bare';
    if (form === 'ambiguous') {
      const site = { file, start, end: start + text.length, pattern: text.trim() };
      const message =
        'This line may be a literal, or have slashes of its own. If no line is a literal, add --raw, or for routes --dialect. ' +
        'If it is one, check its flags, or write it as /(?:…)/.';
      doubts.push({ site, code: 'AMBIGUOUS', message });
      return [];
    }
    const literal = form === 'literal' ? parseLiteral(text.trim()) : undefined;
    // Otherwise blanks around a bare regex are part of it, as for `grep -f`.
    const isTrimmed = isRoute || literal !== undefined;
    const from = isTrimmed || (indented && isLayout) ? text.length - text.trimStart().length : 0;
    let to = isTrimmed || (trailed && isLayout) ? text.trimEnd().length : text.length;
    if (!isTrimmed && to < text.length && text[to - 1] === '\\' && text[to - 2] !== '\\') to++;
    const value = text.slice(from, to);
    const written = { range: [start + from, start + to], value, raw: true } as const;
    const occurrence = ruleAt(file, written, literal ?? { source: value }, settings, { list: 0 });
    if (!isTrimmed && !isLayout && lines.length > 1 && (indented || trailed)) doubtful ??= occurrence;
    return occurrence;
  });
  const message =
    'Both patterns of this file start or end with blanks, which were read as part of them. ' +
    'Remove the blanks, or confirm them with --raw.';
  if (doubtful) doubts.push({ site: doubtful, code: 'AMBIGUOUS', message });
  return withoutForeignRules({ occurrences, comments, doubts });
}
