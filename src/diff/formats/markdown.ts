/** A report as a pull request's comment. Users' text stands only in code, where no mention, link or tag takes effect. */
import { printable } from '../../printable.js';
import { legendFor } from '../../report/witness.js';
import type { Kind } from '../kinds.js';
import { type DiffReport, needsLook } from '../report.js';
import { evidenceLines, patternLines, placeText, summaryOf, titleOf } from './wording.js';

/** GitHub takes 65,536 characters in a comment. */
const MAX_LENGTH = 60_000;

export function markdownOf(report: DiffReport, failOn: readonly Kind[]): string[] {
  const entries = [
    ...report.changes
      .filter((change) => needsLook(change, failOn))
      .map((change) => {
        const evidence = evidenceLines(change);
        const lines = [
          ...patternLines(change),
          ...[...evidence, ...legendFor(evidence)].map((line) => `  ${line}`),
        ];
        return `\n**${titleOf(change)}** in ${code(placeText(change))}\n\n${block(lines)}`;
      }),
    ...report.skipped.map(
      ({ file, line, message }) =>
        `\n**skipped** ${code(`${printable(file)}${line ? `:${line}` : ''}`)}: ${code(message)}`,
    ),
  ];
  let length = 0;
  const fitting = entries.filter((entry) => (length += entry.length + 1) <= MAX_LENGTH);
  const left = entries.length - fitting.length;
  return [
    `### ${summaryOf(report)}`,
    ...fitting,
    ...(left > 0 ? [`\n${left} more do not fit in a comment.`] : []),
  ];
}

/** A fence must be longer than any run of backticks inside it. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function code(text: string): string {
  const [fence, space] = [fenceFor(text, 1), /^[` ]|[` ]$/.test(text) ? ' ' : ''];
  return `${fence}${space}${text}${space}${fence}`;
}

function block(lines: readonly string[]): string {
  const fence = fenceFor(lines.join('\n'), 3);
  return [`${fence}diff`, ...lines, fence].join('\n');
}
