import { expect, test } from 'vitest';
import { readJsonLines } from '../../scripts/json-lines.js';
import { lint, type LintOptions } from '../../src/lint/index.js';
import { folderWith } from '../support/lint.js';

/** A small project, and all that lint should say of it. Model-labelled. */
interface Case {
  about: string;
  files: Record<string, string>;
  /** Whether each file is named, rather than their folder. */
  named?: boolean;
  options?: LintOptions;
  /** As `grade rule file:line`. Polynomial growth is left out, unless it is all there is to find. */
  findings: string[];
  /** Part of the first one's message. */
  says?: string;
  skipped?: string[];
  passedOver?: Record<string, number>;
  hints?: string[];
}

test.each(readJsonLines<Case>(`${__dirname}/../../corpus/lint/cases.jsonl`))('$about', async (row) => {
  const { files, named, options, findings, says = '', skipped = [], passedOver = {}, hints = [] } = row;
  const report = await lint(named ? Object.keys(files) : [], { cwd: folderWith(files), ...options });
  const wantsSlow = findings.some((finding) => finding.includes(' slow '));
  const found = report.findings.filter(({ complexity }) => wantsSlow || complexity?.growth !== 'polynomial');
  expect({
    findings: found.map(
      ({ severity, rule, locations: [{ file, line }] }) => `${severity} ${rule} ${file}:${line}`,
    ),
    skipped: report.skipped.map(({ code, file, line }) => `${code} ${file}${line ? `:${line}` : ''}`),
    passedOver: Object.fromEntries(report.passedOver?.map(({ what, count }) => [what, count]) ?? []),
    hints: report.hints ?? [],
    says: found[0]?.message ?? '',
  }).toEqual({
    findings,
    skipped,
    passedOver,
    hints: hints.map((hint) => expect.stringContaining(hint)),
    says: expect.stringContaining(says),
  });
});
