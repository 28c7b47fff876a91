/** Lints files on disk, or text in memory. */
import { readFileSync, statSync } from 'node:fs';
import { basename, sep } from 'node:path';
import { type LintOptions, lintSettingsOf } from './options.js';
import { decode } from './read/decode.js';
import { isMinified } from './read/guesses.js';
import { kindOf } from './read/index.js';
import type { LintReport } from './report.js';
import { type Input, runLint } from './run.js';
import { Unreadable } from './source-file.js';
import { findFiles, type Found, isInside, nameFrom } from './walk.js';

/** A file that is not on disk. Its name picks its reader. */
export interface Source {
  file: string;
  /** Bytes are decoded as those of a file are. */
  text: string | Uint8Array;
}

/** A syntax tree takes some fifty times the memory of its text. */
const MAX_MEGABYTES = { script: 8, java: 4, data: 16, list: 64 };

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

function inputOfSource({ file, text }: Source): Input {
  const load = (): string | undefined => {
    checkSize(file, text.length);
    return typeof text === 'string' ? text : textOf(Buffer.from(text), true);
  };
  return { name: file, named: true, load };
}

function inputOfFile({ path, named }: Found, cwd: string): Input {
  const load = (): string | undefined => {
    let bytes: Buffer;
    try {
      checkSize(path, statSync(path).size);
      bytes = readFileSync(path);
    } catch (error) {
      const { syscall, code } = error as NodeJS.ErrnoException;
      throw syscall ? new Unreadable('READ', `The system refuses to read this (${code})`) : error;
    }
    const text = textOf(bytes, named);
    return !named && text && kindOf(path) === 'script' && isMinified(basename(path), text) ? undefined : text;
  };
  return { name: isInside(cwd, path) ? nameFrom(cwd, path) : path.split(sep).join('/'), named, load };
}

function textOf(bytes: Buffer, named: boolean): string | undefined {
  const text = decode(bytes);
  if (text === undefined && named) throw new Unreadable('ENCODING', 'This is a binary file');
  return text;
}

function checkSize(name: string, size: number): void {
  const most = MAX_MEGABYTES[kindOf(name)];
  if (size > most << 20)
    throw new Unreadable('LIMIT', `This file is over ${most} MiB, the most that is read of its kind`);
}
