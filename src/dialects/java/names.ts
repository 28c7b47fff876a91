/** The character names of `\N{…}`. They are large, so they have a file of their own. */
import { CharSet } from '../../charset/char-set.js';
import { unpack } from './unicode.js';

export interface NameData {
  /** The characters that have a name, packed. */
  readonly characters: string;
  /** Their names, joined by `;`. `5:X` is the first five characters of the name before, then `X`. */
  readonly names: string;
  /** By block, the bounds of the characters that Java names by their block and number. */
  readonly numbered: Record<string, readonly number[]>;
}

let charactersByName: Map<string, number> | undefined;

/** What `Character.codePointOf` gives. */
export function characterNamed(spelling: string): number | undefined {
  const data: NameData = require('./data/names.json') as typeof import('./data/names.json');
  const name = trimmed(spelling).toUpperCase();
  const named = (charactersByName ??= readNames(data)).get(name);
  if (named !== undefined) return named;

  const space = name.lastIndexOf(' ');
  const block = name.slice(0, Math.max(0, space));
  const hex = name.slice(space + 1);
  if (!Object.hasOwn(data.numbered, block) || !/^[1-9A-F][0-9A-F]*$/.test(hex)) return undefined;
  const character = parseInt(hex, 16);
  return CharSet.fromBounds(data.numbered[block]).has(character) ? character : undefined;
}

/** Java trims control characters too, but no space beyond ASCII. */
function trimmed(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text[start] <= ' ') start++;
  while (start < end && text[end - 1] <= ' ') end--;
  return text.slice(start, end);
}

function readNames(data: NameData): Map<string, number> {
  const characters = unpack(data.characters);
  let name = '';
  return new Map(
    data.names.split(';').map((entry, i) => {
      const [shared, tail] = entry.split(':');
      name = name.slice(0, Number(shared)) + tail;
      return [name, characters[i]];
    }),
  );
}
