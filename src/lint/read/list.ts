/** A text file with one pattern a line. */
import { parseLiteral } from '../../api/literal.js';
import { type Occurrence, occurrenceAt, type Reading } from '../occurrence.js';
import type { LintSettings } from '../options.js';
import type { Range, SourceFile } from '../source-file.js';

/** `#` starts many a regex, so only a directive is a comment. */
const DIRECTIVE = /^#\s*regex-equiv-/;

export function readList(file: SourceFile, { dialect, raw }: LintSettings): Reading {
  const occurrences: Occurrence[] = [];
  const comments: Range[] = [];
  const isRegex = dialect === 'js' || dialect === 'java';
  for (let line = 1; line <= file.lineCount; line++) {
    const [start, end] = file.line(line);
    const whole = file.text.slice(start, end);
    const trimmed = whole.trim();
    const from = start + whole.indexOf(trimmed);
    if (trimmed === '') continue;
    if (DIRECTIVE.test(trimmed)) {
      comments.push([start, end]);
      continue;
    }
    const literal = dialect === 'js' && !raw ? parseLiteral(trimmed) : undefined;
    // Blanks around a bare regex are part of it, as for `grep -f`.
    const range: Range = isRegex && !literal ? [start, end] : [from, from + trimmed.length];
    const text = literal ?? { source: file.text.slice(...range), flags: '' };
    occurrences.push(occurrenceAt(file, range, { ...text, dialect }, { list: 0 }));
  }
  return { occurrences, comments, doubts: raw ? [] : paddingOf(occurrences) };
}

/** Blanks on every bare line are more likely layout than pattern, but only the author knows. */
function paddingOf(occurrences: readonly Occurrence[]): Reading['doubts'] {
  const bare = occurrences.filter(({ spec, start, end }) => spec.source.length === end - start);
  const isPadded = (edge: RegExp): boolean => bare.every(({ spec }) => edge.test(spec.source));
  if (bare.length < 2 || !(isPadded(/^\s/) || isPadded(/\s$/))) return [];
  const message =
    'Every bare pattern in this file starts or ends with blanks, which were read as part of it. ' +
    'Remove them, or confirm them with --raw.';
  return [{ site: bare[0], code: 'AMBIGUOUS', message }];
}
