/** A report as workflow commands, which GitHub shows beside the changed lines. */
import { printable } from '../../printable.js';
import type { Kind } from '../kinds.js';
import { type DiffReport, fails, needsLook } from '../report.js';
import { evidenceLines, patternLines, summaryOf, titleOf } from './wording.js';

export function annotationsOf(report: DiffReport, failOn: readonly Kind[]): string[] {
  const changes = report.changes
    .filter((change) => needsLook(change, failOn))
    .map((change) =>
      command(
        fails(change, failOn) ? 'error' : 'warning',
        { file: change.file, line: change.after?.line, title: `Regex: ${titleOf(change)}` },
        [...patternLines(change), ...evidenceLines(change)].join('\n'),
      ),
    );
  const skipped = report.skipped.map(({ file, line, message }) =>
    command('notice', { file, line, title: 'Regex: skipped' }, message),
  );
  return [...changes, ...skipped, summaryOf(report)];
}

/** The runner undoes just these escapes. A command takes one line, so a `::` in its message is text. */
function command(
  level: string,
  properties: Record<string, string | number | undefined>,
  message: string,
): string {
  const given = Object.entries(properties).flatMap(([name, value]) =>
    value === undefined
      ? []
      : `${name}=${printable(String(value).replace(/[%\r\n:,]/g, encodeURIComponent))}`,
  );
  return `::${level} ${given.join(',')}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
