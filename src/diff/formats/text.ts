/** A report for a terminal. */
import { printable } from '../../printable.js';
import type { Style } from '../../report/style.js';
import { legendFor } from '../../report/witness.js';
import type { Kind } from '../kinds.js';
import { type DiffReport, fails, needsLook } from '../report.js';
import { evidenceLines, patternLines, placeText, summaryOf, titleOf } from './wording.js';

/** More changes than this, of those that need no look, are only counted. */
const MAX_HARMLESS = 10;

export function textOf(report: DiffReport, failOn: readonly Kind[], style: Style): string[] {
  const shown = report.changes.filter((change) => needsLook(change, failOn));
  const harmless = report.changes.filter((change) => !needsLook(change, failOn));
  const blocks = shown.flatMap((change) => [
    `${style.strong(inert(placeText(change)))}  ${(fails(change, failOn) ? style.bad : style.warn)(titleOf(change))}`,
    ...[...patternLines(change), ...evidenceLines(change)].map((line) => `  ${line}`),
    '',
  ]);
  const brief = (harmless.length > MAX_HARMLESS ? [] : harmless).map((change) => {
    const remark = 'reason' in change && change.reason ? style.faint('  (its growth is not known)') : '';
    return `${inert(placeText(change))}  ${titleOf(change)}  ${patternLines(change).at(-1)!.slice(2)}${remark}`;
  });
  const skipped = report.skipped.map(({ file, line, message }) =>
    style.faint(`${inert(printable(file))}${line ? `:${line}` : ''}  skipped: ${message}`),
  );
  return [...blocks, ...brief, ...skipped, ...legendFor(blocks).map(style.faint), summaryOf(report)];
}

/** In the log of a GitHub job, a line that begins with `::` is a command. */
function inert(name: string): string {
  return /^\s*::/.test(name) ? `./${name}` : name;
}
