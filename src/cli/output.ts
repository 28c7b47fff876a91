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
