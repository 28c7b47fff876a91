/** A report for people: each finding with its source line, then what was not judged, then the totals. */
import { columns, printable } from '../../printable.js';
import type { Style } from '../../report/style.js';
import { groupBy } from '../../sources/occurrence.js';
import {
  type Finding,
  FIXED,
  type LintReport,
  type Location,
  SITES,
  type Skipped,
  TOTALS,
} from '../report.js';
import { brief } from '../rules/common.js';

const MAX_OTHER_PLACES = 10;
const MAX_SKIPPED_ALIKE = 5;
const WIDTH = 100;
const LEAD_IN = 30;

export function textOf(report: LintReport, style: Style, listsInfo: boolean): string[] {
  const { findings, skipped, passedOver = [], hints = [] } = report;
  const listed = findings.filter((finding) => listsInfo || isAlwaysListed(finding));
  const notes = [
    ...(passedOver.length > 0
      ? [`Passed over: ${passedOver.map(({ what, count }) => counted(count, what)).join(', ')}.`]
      : []),
    ...hints,
    ...(listed.length < findings.length ? ['Add --info to list the minor findings too.'] : []),
  ];
  return [
    ...(FIXED.get(report) ?? []),
    ...listed.flatMap((finding) => findingLines(finding, style)),
    ...skippedLines(skipped, listsInfo ? Infinity : MAX_SKIPPED_ALIKE, style),
    ...(skipped.length > 0 ? [''] : []),
    ...notes.map(style.faint),
    summaryOf(report, style),
  ];
}

function isAlwaysListed({ severity, rule, complexity }: Finding): boolean {
  return severity !== 'info' || rule === 'suspicious' || complexity?.growth === 'exponential';
}

/** `things` is in the plural. */
function counted(count: number, things: string): string {
  return `${count} ${count === 1 ? things.replace(/(?<=file|folder|pattern|route|controller|call|error|warning)s\b/, '') : things}`;
}

function placeText({ file, line, column }: Location): string {
  return `${printable(file)}:${line}:${column}`;
}

function findingLines({ rule, severity, message, locations }: Finding, style: Style): string[] {
  const paint = { error: style.bad, warning: style.warn, info: style.faint }[severity];
  const [culprit, ...others] = locations;
  const lines = [
    `${style.strong(placeText(culprit))}: ${paint(severity)}: ${message} ${style.faint(`[${rule}]`)}`,
  ];
  const [source, underline] = excerptOf(culprit);
  const gutter = String(culprit.line).padStart(5);
  lines.push(`${style.faint(`${gutter} |`)} ${source}`);
  lines.push(`${style.faint(`${' '.repeat(gutter.length)} |`)} ${paint(underline)}`);
  for (const other of others.slice(0, MAX_OTHER_PLACES)) {
    const pattern = other.pattern === culprit.pattern ? '' : `  ${brief(other.pattern)}`;
    lines.push(`  ${style.faint('see')} ${placeText(other)}${pattern}`);
  }
  const more = others.length - MAX_OTHER_PLACES;
  if (more > 0) lines.push(style.faint(`  and ${more} more, which --format json lists`));
  return [...lines, ''];
}

/** The part of the source line around the culprit, and a line that marks it. */
function excerptOf(location: Location): [string, string] {
  const known = SITES.get(location);
  if (!known) return [brief(location.pattern), '^'];
  const { file } = known.site;
  const [lineStart, lineEnd] = file.line(location.line);
  const isOnLine = known.focus && known.focus[0] < lineEnd;
  const [start, end] = isOnLine ? known.focus! : [known.site.start, known.site.end];
  const from = Math.min(end, lineEnd) - lineStart > WIDTH ? Math.max(lineStart, start - LEAD_IN) : lineStart;
  const to = Math.min(lineEnd, from + WIDTH);
  const show = (a: number, b: number): string => printable(file.text.slice(a, b).replaceAll('\t', ' '));
  const before = from > lineStart ? `…${show(from, start)}` : show(from, start).trimStart();
  const marked = show(start, Math.min(end, to));
  const after = show(Math.min(end, to), to) + (to < lineEnd ? '…' : '');
  return [
    (before + marked + after).trimEnd(),
    ' '.repeat(columns(before)) + '^'.repeat(columns(marked) || 1),
  ];
}

function skippedLines(skipped: readonly Skipped[], most: number, style: Style): string[] {
  const hidden = new Set(
    [...groupBy(skipped, ({ message }) => message).values()].flatMap((alike) => alike.slice(most)),
  );
  const lines = skipped
    .filter((item) => !hidden.has(item))
    .map(
      ({ file, line, message }) =>
        `${printable(file)}${line === undefined ? '' : `:${line}`}: ${style.faint('skipped')}: ${message}`,
    );
  return hidden.size > 0
    ? [...lines, style.faint(`and ${hidden.size} more like these, which --info lists`)]
    : lines;
}

function summaryOf(report: LintReport, style: Style): string {
  const { files, known = 0 } = TOTALS.get(report) ?? {};
  const graded = (severity: string): number =>
    report.findings.filter((item) => item.severity === severity).length;
  const [errors, warnings, infos] = ['error', 'warning', 'info'].map(graded);
  const parts = [
    errors > 0 && style.bad(counted(errors, 'errors')),
    warnings > 0 && style.warn(counted(warnings, 'warnings')),
    infos > 0 && `${infos} info`,
    report.findings.length === 0 &&
      (report.patterns > 0 ? style.good('no findings') : style.warn('no pattern was read')),
    report.fixed && `${report.fixed} fixed`,
    known > 0 && `${known} in the baseline`,
    report.skipped.length > 0 && `${report.skipped.length} skipped`,
  ];
  const scope =
    counted(report.patterns, 'patterns') + (files === undefined ? '' : ` in ${counted(files, 'files')}`);
  return `${scope}: ${parts.filter(Boolean).join(', ')}`;
}
