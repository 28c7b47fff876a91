/** Lints files on disk, or text in memory. */
import { inputOfFile, inputOfSource, type Source } from '../sources/input.js';
import { findFiles } from '../sources/walk.js';
import { type LintOptions, lintSettingsOf } from './options.js';
import type { LintReport } from './report.js';
import { runLint } from './run.js';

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

export function lintAll(
  paths: readonly string[],
  sources: readonly Source[],
  options?: LintOptions,
): Promise<LintReport> {
  const settings = lintSettingsOf(options);
  const { cwd, isExcluded } = settings;
  const files = findFiles(paths, cwd, isExcluded).map((found) => inputOfFile(found, cwd));
  return runLint([...files, ...sources.map(inputOfSource)], settings);
}
