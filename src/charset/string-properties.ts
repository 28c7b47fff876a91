/**
 * Properties of strings, such as `RGI_Emoji`. An engine cannot list their members, so a data package
 * proposes them and the running engine picks those that its Unicode version has.
 */
import { CharSet } from './char-set.js';
import { propertySet } from './properties.js';

export interface StringProperty {
  readonly characters: CharSet;
  /** The members of two or more code points. */
  readonly strings: readonly string[];
}

interface Proposal {
  characters: { toArray(): number[] };
  strings: string[];
}

const known = new Map<string, StringProperty>();

/** The members of `\p{name}`, or `undefined` if the engine is newer than the data, or lacks the `v` flag. */
export function stringProperty(name: string): StringProperty | undefined {
  let property = known.get(name);
  if (property) return property;
  // Every other property of strings is a part of this one.
  const proposal: Proposal = require('regenerate-unicode-properties/Property_of_Strings/RGI_Emoji.js');
  const proposed = proposal.characters.toArray();
  if (!engineIsNoNewer(proposed, proposal.strings)) return undefined;
  const member = new RegExp(`^\\p{${name}}$`, 'v');
  property = {
    characters: CharSet.of(...proposed.filter((c) => member.test(String.fromCodePoint(c)))),
    strings: proposal.strings.filter((text) => member.test(text)),
  };
  known.set(name, property);
  return property;
}

/**
 * Every Unicode version adds emoji characters, and each is a member or part of one. So a character that the data
 * lacks gives a newer engine away.
 */
function engineIsNoNewer(characters: readonly number[], strings: readonly string[]): boolean {
  const used = CharSet.of(...characters).union(CharSet.from(strings.join('')));
  return 'unicodeSets' in RegExp.prototype && used.contains(propertySet('Emoji')!);
}
