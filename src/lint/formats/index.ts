import { oneOf } from '../../one-of.js';
import { PLAIN } from '../../report/style.js';
import type { LintReport } from '../report.js';
import { sarifOf } from './sarif.js';
import { textOf } from './text.js';

export type Format = 'text' | 'json' | 'sarif';

/** A report as the command prints it, without colour. Text lists all that is `info` only if asked to. */
export function formatReport(report: LintReport, format: Format = 'text', { info = false } = {}): string {
  if (!Array.isArray(report?.findings) || !Array.isArray(report.skipped)) {
    throw new TypeError('report must be what lint gives, once awaited');
  }
  if (oneOf(format, ['text', 'json', 'sarif'], 'format') === 'text')
    return textOf(report, PLAIN, info).join('\n');
  return JSON.stringify(format === 'json' ? report : sarifOf(report), null, 2);
}
