/** Makes the edits that findings come with. A file is written only once it has been read back as they intend. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { printable } from '../printable.js';
import { decode, editedBytes } from '../sources/decode.js';
import { groupBy } from '../sources/occurrence.js';
import type { Project } from '../sources/project.js';
import { inputOfSource } from '../sources/input.js';
import { type Site, type SourceFile, withoutFileMarks } from '../sources/source-file.js';
import { Files } from './files.js';
import type { LintSettings } from './options.js';
import { replaceFile } from './replace-file.js';
import { FIXES, type LintReport, SITES } from './report.js';
import type { Fix } from './rule.js';
import { brief } from './rules/common.js';

/** A line about each fix that was made. */
export async function applyFixes(
  { findings }: LintReport,
  settings: LintSettings,
  project: Project,
): Promise<string[]> {
  const fixes = new Map<Site, Fix>();
  for (const finding of findings) {
    const [fix, { site }] = [FIXES.get(finding), SITES.get(finding.locations[0])!];
    if (fix && !fixes.has(site)) fixes.set(site, fix);
  }
  const made: string[] = [];
  for (const [file, own] of groupBy(fixes, ([site]) => site.file)) {
    const byStart = new Map(own.map(([{ start }, fix]) => [start, fix]));
    if (!(await fixFile(file, byStart, settings, project))) continue;
    for (const [start, { source }] of byStart)
      made.push(`${printable(file.name)}:${file.lineOf(start)}: fixed: the pattern is now ${brief(source)}`);
  }
  return made;
}

/** Whether the file was written. `fixes` are by the start of their pattern, in order, and lose those that fail. */
async function fixFile(
  file: SourceFile,
  fixes: Map<number, Fix>,
  settings: LintSettings,
  project: Project,
): Promise<boolean> {
  const path = resolve(settings.cwd, file.name);
  const bytes = readFileSync(path);
  const text = decode(bytes) ?? '';
  if (withoutFileMarks(text) !== file.text) return false;
  const shift = /^\ufeff*/.exec(text)![0].length;
  const readBack = async (content: Buffer): Promise<Files> => {
    const files = new Files(settings, project);
    await files.read(inputOfSource({ file: file.name, text: content }));
    return files;
  };
  const before = await readBack(bytes);
  const withFixes = async (some: ReadonlyMap<number, Fix>): Promise<Buffer | undefined> => {
    const edits = [...some.values()].flatMap((fix) => fix.edits);
    const content = editedBytes(
      bytes,
      edits.map(({ start, end, text }) => ({ start: start + shift, end: end + shift, text })),
    );
    const after = await readBack(content);
    const wanted = before
      .occurrences()
      .map(({ start, spec }) => ({ ...spec, source: some.get(start)?.source ?? spec.source }));
    const isAsWanted = isDeepStrictEqual(
      after.occurrences().map(({ spec }) => spec),
      wanted,
    );
    return isAsWanted && after.skipped.length <= before.skipped.length ? content : undefined;
  };

  let edited = await withFixes(fixes);
  if (!edited) {
    for (const fix of fixes) if (!(await withFixes(new Map([fix])))) fixes.delete(fix[0]);
    edited = fixes.size > 0 ? await withFixes(fixes) : undefined;
  }
  // Someone may have saved the file meanwhile.
  if (!edited || !readFileSync(path).equals(bytes)) return false;
  try {
    replaceFile(path, edited);
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall
      ? new TypeError(`Cannot write ${file.name} (${code}), so it is as it was`, { cause: error })
      : error;
  }
  return true;
}
