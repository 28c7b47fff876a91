/** Lints files on disk, or text in memory. */
import { resolve } from 'node:path';
import { inputOfFile, inputOfSource, type Source } from '../sources/input.js';
import { Project } from '../sources/project.js';
import { findFiles } from '../sources/walk.js';
import { applyFixes } from './fix.js';
import { type LintOptions, type LintSettings, lintSettingsOf } from './options.js';
import { FIXED, type LintReport } from './report.js';
import { runLint } from './run.js';

const MAX_PASSES = 4;

/** Lints files, folders and globs; the current folder if there are none. */
export async function lint(paths: readonly string[] = [], options?: LintOptions): Promise<LintReport> {
  if (!Array.isArray(paths) || !paths.every((path) => typeof path === 'string')) {
    throw new TypeError('paths must be a list of strings');
  }
  return lintAll(paths.length > 0 ? paths : ['.'], [], options);
}

/** Lints text in memory, as if each source were a file that had been named. */
export async function lintSources(sources: readonly Source[], options?: LintOptions): Promise<LintReport> {
  const isSource = (source: Source | undefined): boolean =>
    typeof source?.file === 'string' && (typeof source.text === 'string' || ArrayBuffer.isView(source.text));
  if (!Array.isArray(sources) || !sources.every(isSource)) {
    throw new TypeError('sources must be a list of { file, text }');
  }
  return lintAll([], sources, options);
}

/** Unless the caller `listsInfo`, nothing is spent on the wording of findings that it only counts. */
export async function lintAll(
  paths: readonly string[],
  sources: readonly Source[],
  options?: LintOptions,
  listsInfo = true,
): Promise<LintReport> {
  const settings = lintSettingsOf(options);
  if (settings.fix && sources.length > 0) throw new TypeError('fix (--fix) works only on files on disk');
  const { cwd } = settings;
  const { files, passedOver } = findFiles(paths, settings);
  const inputs = [
    ...files.map((found) => inputOfFile(found, cwd)),
    ...sources.map((source) => inputOfSource(source)),
  ];
  const project = new Project(cwd, new Map(sources.map(({ file, text }) => [resolve(cwd, file), text])));
  const run = (own: LintSettings): Promise<LintReport> =>
    runLint(inputs, own, project, passedOver, listsInfo);
  if (!settings.fix) return run(settings);

  // A pattern gets one edit in each pass, and what is reported is the state after the last.
  const beforeUpdate = {
    ...settings,
    updateBaseline: false,
    baseline: settings.updateBaseline ? undefined : settings.baseline,
  };
  let report = await run(beforeUpdate);
  const fixed: string[] = [];
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const made = await applyFixes(report, settings, project);
    if (made.length === 0) break;
    fixed.push(...made);
    report = await run(beforeUpdate);
  }
  if (settings.updateBaseline) report = await run(settings);
  if (fixed.length > 0) report.fixed = fixed.length;
  FIXED.set(report, fixed);
  return report;
}
