/** Files on disk and text in memory, as inputs that are read and decoded on demand. */
import { readFileSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { decode } from './decode.js';
import { type Kind, kindOf } from './kind.js';
import { isInside, nameFrom } from './paths.js';
import { Unreadable } from './source-file.js';
import type { Found } from './walk.js';

export interface Input {
  readonly name: string;
  /** Whether the user asked for this very file. */
  readonly named: boolean;
  /** Gives no text for binary data that was not named, and throws `Unreadable` for one that is skipped. */
  load(): string | undefined;
}

/** A file that is not on disk. Its name picks its reader. */
export interface Source {
  file: string;
  /** Bytes are decoded as those of a file are. */
  text: string | Uint8Array;
}

/** A syntax tree takes some fifty times the memory of its text. */
const MAX_MEGABYTES: Partial<Record<Kind, number>> = {
  script: 8,
  markup: 8,
  json: 16,
  yaml: 16,
  toml: 16,
  list: 64,
};
const MAX_MEGABYTES_OF_CODE = 4;

export function inputOfSource({ file, text }: Source, named = true): Input {
  const load = (): string | undefined => {
    checkSize(file, text.length);
    return typeof text === 'string' ? text : textOf(Buffer.from(text), named);
  };
  return { name: file, named, load };
}

export function inputOfFile({ path, named }: Found, cwd: string): Input {
  const load = (): string | undefined => {
    let bytes: Buffer;
    try {
      checkSize(path, statSync(path).size);
      bytes = readFileSync(path);
    } catch (error) {
      const { syscall, code } = error as NodeJS.ErrnoException;
      throw syscall ? new Unreadable('READ', `The system refuses to read this (${code})`) : error;
    }
    return textOf(bytes, named);
  };
  return { name: isInside(cwd, path) ? nameFrom(cwd, path) : path.split(sep).join('/'), named, load };
}

function textOf(bytes: Buffer, named: boolean): string | undefined {
  const text = decode(bytes);
  if (text === undefined && named) throw new Unreadable('ENCODING', 'This is a binary file');
  return text;
}

function checkSize(name: string, size: number): void {
  const most = MAX_MEGABYTES[kindOf(name)] ?? MAX_MEGABYTES_OF_CODE;
  if (size > most << 20)
    throw new Unreadable('LIMIT', `This file is over ${most} MiB, the most that is read of its kind`);
}
