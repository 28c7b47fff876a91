/** A text file with one pattern a line. */
import { parseLiteral } from '../../api/literal.js';
import { type Occurrence, occurrenceAt, type Reading } from '../occurrence.js';
import type { LintSettings } from '../options.js';
import type { Range, SourceFile } from '../source-file.js';

/** `#` starts many a regex, so only a directive is a comment. */
const DIRECTIVE = /^\s*#\s*regex-equiv-/;

/** Blanks at the same edge of this many lines, and of every line, are layout. */
const PADDED_LINES = 3;

export function readList(file: SourceFile, { dialect, raw }: LintSettings): Reading {
  const lines: { start: number; text: string }[] = [];
  const comments: Range[] = [];
  for (let line = 1; line <= file.lineCount; line++) {
    const [start, end] = file.line(line);
    const text = file.text.slice(start, end);
    if (DIRECTIVE.test(text)) comments.push([start, end]);
    else if (text.trim() !== '') lines.push({ start, text });
  }

  const isRoute = dialect !== 'js' && dialect !== 'java';
  const [indented, trailed] = [/^\s/, /\s$/].map(
    (edge) => !raw && lines.every(({ text }) => edge.test(text)),
  );
  const isLayout = lines.length >= PADDED_LINES;
  let doubtful: Occurrence | undefined;
  const occurrences = lines.map(({ start, text }) => {
    const literal = dialect === 'js' && !raw ? parseLiteral(text.trim()) : undefined;
    // Otherwise blanks around a bare regex are part of it, as for `grep -f`.
    const isTrimmed = isRoute || literal !== undefined;
    const from = isTrimmed || (indented && isLayout) ? text.length - text.trimStart().length : 0;
    let to = isTrimmed || (trailed && isLayout) ? text.trimEnd().length : text.length;
    if (!isTrimmed && to < text.length && text[to - 1] === '\\' && text[to - 2] !== '\\') to++;
    const spec = { ...(literal ?? { source: text.slice(from, to), flags: '' }), dialect };
    const occurrence = occurrenceAt(file, [start + from, start + to], spec, { list: 0 });
    if (!isTrimmed && !isLayout && lines.length > 1 && (indented || trailed)) doubtful ??= occurrence;
    return occurrence;
  });
  const message =
    'Both patterns of this file start or end with blanks, which were read as part of them. ' +
    'Remove the blanks, or confirm them with --raw.';
  return { occurrences, comments, doubts: doubtful && [{ site: doubtful, code: 'AMBIGUOUS', message }] };
}
