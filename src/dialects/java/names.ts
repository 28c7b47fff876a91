import { characterWithName } from '../unicode/names.js';
import { tablesOf } from './flags.js';
import { unicodeSet } from './unicode.js';

/** What `Character.codePointOf` gives. It names a character that has no name by its block and number. */
export function characterNamed(spelling: string, flags: number): number | undefined {
  const name = trimmed(spelling).toUpperCase();
  const named = characterWithName(tablesOf(flags), name);
  if (named !== undefined) return named;

  const space = name.lastIndexOf(' ');
  const hex = name.slice(space + 1);
  const character = /^[1-9A-F][0-9A-F]*$/.test(hex) ? parseInt(hex, 16) : -1;
  return unicodeSet('numbered', name.slice(0, Math.max(0, space)), flags)?.has(character)
    ? character
    : undefined;
}

/** Java trims control characters too, but no space beyond ASCII. */
function trimmed(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text[start] <= ' ') start++;
  while (start < end && text[end - 1] <= ' ') end--;
  return text.slice(start, end);
}
