import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { type LintOptions, type LintReport, lintSources } from '../../src/lint/index.js';
import { lintSettingsOf } from '../../src/lint/options.js';
import { read } from '../../src/sources/read.js';
import { SourceFile } from '../../src/sources/source-file.js';

export const raw = String.raw;

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Buffer>) {
  const folder = mkdtempSync(join(tmpdir(), 'lint test '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function lintTexts(files: Record<string, string | Buffer>, options: LintOptions = {}) {
  const sources = Object.entries(files).map(([file, text]) => ({ file, text }));
  // Many a small pattern is quadratic, which is beside the point of most tests.
  return lintSources(sources, { config: false, ...options, rules: { slow: 'off', ...options.rules } });
}

export const lintLines = (lines: string[], options?: LintOptions) =>
  lintTexts({ 'list.txt': lines.join('\n') }, options);

export async function occurrencesIn(name: string, text: string, options: LintOptions = {}, named = true) {
  const settings = lintSettingsOf({ config: false, ...options }).settingsFor(name);
  return (await read(new SourceFile(name, text), named, settings, [])).occurrences;
}

export const patternsIn = async (...args: Parameters<typeof occurrencesIn>) =>
  (await occurrencesIn(...args)).map(({ pattern }) => pattern);

export const ofRule = (report: LintReport, rule: string) =>
  report.findings.filter((finding) => finding.rule === rule);

/** Each finding as `rule line line …`. */
export const outline = (report: LintReport) =>
  report.findings.map(({ rule, locations }) => [rule, ...locations.map(({ line }) => line)].join(' '));

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
/** A text as people's editors save it. Its only characters beyond ASCII are those of Latin-1, and `€`. */
export const SAVED_FORMS: Record<string, (text: string) => Buffer> = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'unmarked UTF-16': utf16,
  'UTF-32': (text) => Buffer.from(Uint32Array.from(`\ufeff${text}`, (c) => c.codePointAt(0)!).buffer),
  'Windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
};
