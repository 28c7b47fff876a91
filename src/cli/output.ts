/** What every command prints through, and how it ends. */
import { COLOURED, PLAIN, type Style } from '../report/style.js';

/** As with `diff`. */
export const Exit = { Same: 0, Different: 1, Trouble: 2 } as const;

/** A mistake in how the command was called, or in what it was pointed at. */
export class UsageError extends Error {}

export function styleFor(stream: { isTTY?: boolean }): Style {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb' ? COLOURED : PLAIN;
}

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

/** `JSON.stringify` leaves alone some characters that steer a terminal, or the direction of its text. */
const UNSAFE = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

export function printJson(value: unknown): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  printLines([JSON.stringify(value, null, 2).replace(UNSAFE, escape)]);
}

export interface Warning {
  readonly code: string;
  readonly side?: 'a' | 'b';
  readonly message: string;
}

/** They are held back, so that they come last, or as part of the JSON. */
let warnings: Warning[] = [];
let nextCommand: string | undefined;

/** `command` asks what the user more likely meant. */
export function warn(found: readonly Warning[], command?: string): void {
  warnings.push(...found);
  nextCommand ??= command;
}

/** Prints a result or an error as JSON, with the warnings if there are some. */
export function printResult(result: object): void {
  const told = warnings.map((warning) =>
    nextCommand ? { ...warning, message: `${warning.message}\nTry: ${nextCommand}` } : warning,
  );
  warnings = [];
  printJson(told.length > 0 ? { ...result, warnings: told } : result);
}

/** A line for people, beside the result. */
export function printNote(text: string): void {
  process.stderr.write(`${styleFor(process.stderr).warn('warning:')} ${text}\n`);
}

/** Prints the warnings that no result has taken, and that the text of an `error` does not hold already. */
export function printWarnings(error = ''): void {
  for (const { side, message } of warnings) {
    if (!error.includes(message)) printNote(side ? `${side}: ${message}` : message);
  }
  if (warnings.length > 0 && nextCommand) process.stderr.write(`Try: ${nextCommand}\n`);
  [warnings, nextCommand] = [[], undefined];
}
