/** Users' text made safe to print: nothing in it can hide, or steer a terminal. */

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const BEYOND_ASCII = /[^ -~]/gu;
let invisible: RegExp | undefined;

/** Whether a character shows as nothing, as a plain space, or only on top of its neighbour. */
export function isInvisible(character: string): boolean {
  if (character >= ' ' && character <= '~') return false;
  // Built on first use, since property classes cost a millisecond to compile.
  invisible ??= new RegExp('[\\p{C}\\p{Z}\\p{M}\\p{Default_Ignorable_Code_Point}\\u2800]', 'u');
  return invisible.test(character);
}

function escaped(character: string): string {
  const hex = character.codePointAt(0)!.toString(16).toUpperCase();
  return SHORT_ESCAPES[character] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`);
}

/** The text with each invisible character spelled as a JavaScript escape. */
export function printable(text: string): string {
  return text.replace(BEYOND_ASCII, (character) => (isInvisible(character) ? escaped(character) : character));
}

/**
 * The text as a JavaScript string literal. Characters that pass for others, such as the Kelvin sign,
 * are escaped too: they are often the very point of a witness.
 */
export function quoted(text: string): string {
  const plain = printable(text.replace(/["\\]/g, '\\$&'));
  return `"${plain.replace(BEYOND_ASCII, (c) => (c.normalize() === c ? c : escaped(c)))}"`;
}

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

/** How many terminal columns printable text takes. An astral character counts two, as most are wide. */
export function columns(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

const EXCERPT_REACH = 50;

/** Two lines: the text around `offset`, and a caret under that place. */
export function excerpt(text: string, offset: number): [string, string] {
  const start = Math.max(0, offset - EXCERPT_REACH);
  const end = offset + EXCERPT_REACH;
  const before = (start > 0 ? '…' : '') + printable(text.slice(start, offset));
  const after = printable(text.slice(offset, end)) + (end < text.length ? '…' : '');
  return [before + after, `${' '.repeat(columns(before))}^`];
}
