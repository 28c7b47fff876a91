/** The character names of `\N{…}`. They are large, so they have a file of their own. A name never changes, so one list serves all versions. */
import { type Engine, unicodeSet, unpack } from './tables.js';

export interface NameData {
  /** The characters that have a name, packed. */
  readonly characters: string;
  /** Their names, joined by `;`. `5:X` is the first five characters of the name before, then `X`. */
  readonly names: string;
}

let charactersByName: Map<string, number> | undefined;

/** `name` is in upper case. */
export function characterWithName(engine: Engine, name: string): number | undefined {
  const character = unicodeSet(engine, 'alias', name)?.single;
  if (character !== undefined) return character;
  const listed = allNames().get(name);
  return listed !== undefined && unicodeSet(engine, 'named', 'all')!.has(listed) ? listed : undefined;
}

export function allNames(): ReadonlyMap<string, number> {
  if (charactersByName) return charactersByName;
  const data: NameData = require('./data/names.json') as typeof import('./data/names.json');
  const characters = unpack(data.characters);
  let name = '';
  return (charactersByName = new Map(
    data.names.split(';').map((entry, i) => {
      const [shared, tail] = entry.split(':');
      name = name.slice(0, Number(shared)) + tail;
      return [name, characters[i]];
    }),
  ));
}
