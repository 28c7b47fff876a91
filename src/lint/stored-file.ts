/** Reads the files that lint itself keeps. They are data, and are never run. */
import { existsSync, readFileSync } from 'node:fs';
import { parse, type ParseError } from 'jsonc-parser';
import { RegexEquivError } from '../errors.js';
import { decode } from '../sources/decode.js';
import { SourceFile, Unreadable } from '../sources/source-file.js';

/** The JSON object in a file, once its version is known to be one from 1 to `latest`. `name` and `what` are for messages. */
export function readStored(
  path: string,
  name: string,
  what: string,
  latest: number,
): Record<string, unknown> {
  if (!existsSync(path)) throw new TypeError(`There is no ${what} ${name}`);
  const refuse = (reason: string): never => {
    throw new RegexEquivError('FORMAT', `Cannot read the ${what} ${name}: ${reason}`);
  };
  const errors: ParseError[] = [];
  let text = '';
  let value: unknown;
  try {
    text = (decode(readFileSync(path)) ?? '').replace(/^\ufeff+/, '');
    value = parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof Unreadable || error instanceof RangeError)) throw error;
    refuse(error.message);
  }
  if (errors.length > 0) refuse(`line ${new SourceFile(name, text).lineOf(errors[0].offset)} is not JSON`);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) refuse('it is not a JSON object');
  const stored = value as Record<string, unknown>;
  const version = (stored.version ?? 1) as number;
  if (!Number.isInteger(version) || version < 1 || version > latest) {
    refuse(`its version is ${JSON.stringify(stored.version)}, and this release knows none above ${latest}`);
  }
  return stored;
}
