/** A decoded file, and the places in it. */
import { countUpTo } from '../charset/char-set.js';
import { isInvisible, printable } from '../printable.js';

/** `[start, end)`, in UTF-16 units of a file's text. */
export type Range = readonly [start: number, end: number];

/** A piece of a file that a finding can point at. */
export interface Site {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  /** What stands there, as reports show it. Baselines know a site by this and its file. */
  readonly pattern: string;
}

/** Why a file cannot be read. It is listed as skipped, and the run goes on. */
export class Unreadable extends Error {
  constructor(
    readonly code: 'READ' | 'ENCODING' | 'PARSE' | 'UNSUPPORTED' | 'LIMIT',
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** A parser's complaint. It names any invisible character on the line, since the parser's words rarely do. */
export function parseFailure(
  file: SourceFile,
  offset: number,
  language: string,
  complaint: string,
): Unreadable {
  const line = file.lineOf(offset);
  const odd = [...file.text.slice(...file.line(line)).slice(0, 1000)].find(
    (c) => c !== '\t' && isInvisible(c),
  );
  const hint = odd ? `. The line holds the invisible character ${printable(odd)}` : '';
  return new Unreadable('PARSE', `Cannot parse this file as ${language}: ${complaint}${hint}`, line);
}

/** Joined files can leave more than one byte-order mark, and DOS an end-of-file mark. */
export function withoutFileMarks(text: string): string {
  return text.replace(/^\ufeff+|\cZ$/g, '');
}

export class SourceFile {
  private starts: number[] | undefined;

  /** `name` is the path as reports show it, with forward slashes. */
  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  /** Lines count from 1. */
  lineOf(offset: number): number {
    return countUpTo(this.lineStarts(), offset);
  }

  /** Columns count UTF-16 units, from 1. */
  columnOf(offset: number): number {
    return offset - this.lineStarts()[this.lineOf(offset) - 1] + 1;
  }

  /** A line, without its line break. */
  line(line: number): Range {
    const starts = this.lineStarts();
    const start = starts[line - 1];
    let end = starts[line] ?? this.text.length;
    while (end > start && '\r\n'.includes(this.text[end - 1])) end--;
    return [start, end];
  }

  get lineCount(): number {
    return this.lineStarts().length;
  }

  private lineStarts(): number[] {
    if (!this.starts) {
      this.starts = [0];
      for (const found of this.text.matchAll(/\r\n?|\n/g)) this.starts.push(found.index + found[0].length);
    }
    return this.starts;
  }
}

/** `file:line`, or just the line for a message that is about `here`. */
export function placeOf({ file, start }: Site, here?: Site): string {
  return `${here?.file === file ? 'line ' : `${file.name}:`}${file.lineOf(start)}`;
}
