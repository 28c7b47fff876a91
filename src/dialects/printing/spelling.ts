/**
 * Writes a set as the author of a pattern did. The author's classes are found by their look alone, in any dialect.
 * That is enough, because each piece of text is read in the dialect that is written before it is used.
 */
import { CharSet } from '../../charset/char-set.js';
import type { SetNotation } from './notation.js';
import { classBody, escapesFor, membersOf, printSet } from './set-printer.js';

interface WrittenClass {
  readonly text: string;
  readonly negated: boolean;
  /** Its characters, ranges and escapes, in order. */
  readonly members: readonly string[];
}

/** What is worth keeping of the text of some patterns. */
export interface Spelling {
  /** The names in their `\p{…}`, as JavaScript might spell them. */
  readonly properties: readonly string[];
  readonly classes: readonly WrittenClass[];
  /** The characters and escapes outside classes. */
  readonly atoms: ReadonlySet<string>;
}

/** The characters that some text matches where it is to be written, if it is one character or class. */
export type SetReader = (text: string) => CharSet | undefined;

const MAX_PROPERTIES = 24;
const MAX_CLASSES = 200;
/** A set that is none of the classes is held against each member of this many. */
const MAX_CLASSES_TO_ADAPT = 24;
const MAX_MEMBERS = 64;
const MAX_DRAFTS = 3;

const NAMED = String.raw`\\[pP](?:\{[^}]{0,60}\}|[A-Z])|\\[dhsvwDHSVW]|\[:\^?[a-z]{1,9}:\]`;
const CHARACTER = String.raw`\\[Nux]\{[^}]{0,90}\}|\\x\w\w|\\u\w{4}|\\U\w{8}|\\[0-7]{1,3}|\\c\w|\\?[^]`;
const IS_NAMED = new RegExp(`^(?:${NAMED})`);
const MEMBER = new RegExp(`${NAMED}|(?:${CHARACTER})(?:-(?!${NAMED})(?:${CHARACTER}))?`, 'gu');
/** In JavaScript alone, a `]` that comes first ends the class. */
const JS_TOKEN = /\[(\^?)((?:\\[^]|[^\]])*)\]?|\\?[^]/g;
const TOKEN = /\[(\^?)(\]?(?:\\[^]|\[:\^?[a-z]{1,9}:\]|[^\]])*)\]?|\\?[^]/g;

export function spellingOf(...patterns: readonly { source: string; dialect: string }[]): Spelling {
  const classes = new Map<string, WrittenClass>();
  const atoms = new Set<string>();
  const properties = new Set<string>();
  for (const { source, dialect } of patterns) {
    for (const [text, caret, body] of source.matchAll(dialect === 'js' ? JS_TOKEN : TOKEN)) {
      if (body === undefined) atoms.add(text);
      if (!body || classes.size >= MAX_CLASSES) continue;
      // One `[s]` is no reason to write each `s` so.
      if (caret || body.replace(/^\\(?=\W)/, '').length > 1)
        classes.set(text, { text, negated: caret !== '', members: [...new Set(body.match(MEMBER))] });
    }
    for (const [, key, name] of source.matchAll(/\\[pP]\{(?:Is|(\w{1,20})=)?(\w{1,40})\}/g)) {
      properties.add(name).add(`Script=${name}`);
      if (key) properties.add(`${key}=${name}`);
    }
  }
  return { properties: [...properties].slice(0, MAX_PROPERTIES), classes: [...classes.values()], atoms };
}

/** One of the author's classes if it means this set; or the closest one, changed as far as need be; or `printSet`. */
export function spellSet(set: CharSet, notation: SetNotation, spelling: Spelling, read: SetReader): string {
  const { properties, classes, atoms } = spelling;
  const plain = printSet(set, notation, properties);
  if (set.single >= 0 || set.isEmpty || plain === '.' || atoms.has(plain)) return plain;
  if (/^[a-z]$/.test(plain) && atoms.has(plain.toUpperCase())) return plain.toUpperCase();

  const speller = new Speller(notation, properties, read);
  const same = classes.find((own) => read(own.text)?.equals(set) && speller.isUnderstood(own));
  if (same) return same.text;
  if (!/^[[(]/.test(plain)) return plain;
  const candidates = classes.filter(
    ({ text, members }) => members.length <= MAX_MEMBERS && !text.includes('&&'),
  );
  return speller.adapted(set, candidates.slice(0, MAX_CLASSES_TO_ADAPT), plain) ?? plain;
}

class Speller {
  constructor(
    private readonly notation: SetNotation,
    private readonly properties: readonly string[],
    private readonly read: SetReader,
  ) {}

  isUnderstood({ members }: WrittenClass): boolean {
    return members.every((member) => !/\\[a-z]|^\[:/i.test(member) || this.meaningOf(member));
  }

  /** From the class that needs the least change. `undefined` if that would take about as much new text as `plain`. */
  adapted(set: CharSet, classes: readonly WrittenClass[], plain: string): string | undefined {
    const listedBy = ({ negated }: WrittenClass): CharSet =>
      negated ? this.notation.all.subtract(set) : set;
    const likeness = (own: WrittenClass): number => {
      const listed = listedBy(own);
      const met = own.members.filter((member) => this.meaningOf(member)?.intersects(listed));
      return met.length > 0 ? 2 * met.join('').length - own.members.join('').length : -Infinity;
    };
    const ranked = classes
      .map((own) => ({ own, likeness: likeness(own) }))
      .filter((each) => each.likeness > -Infinity)
      .sort((a, b) => b.likeness - a.likeness)
      .map(({ own }) => own);
    const drafts = ranked.slice(0, MAX_DRAFTS).flatMap((base) => {
      const spare = ranked.flatMap((own) => (own.negated === base.negated ? own.members : []));
      const { members, added, borrowed } = this.changed(listedBy(base), base.members, spare);
      // All of `[^\s,]` fits the consonants, but `[^\s,\WA-Z0-9_aeiou]` is no way to write them.
      const isFlipped = base.negated !== /^\[\^/.test(plain);
      const named = base.members.filter((member) => IS_NAMED.test(member) && !members.includes(member));
      const room = isFlipped
        ? /\\[WDS]/.test(added)
          ? 0
          : plain.length / 2
        : plain.length - 2 + named.join('').length;
      const text = `[${base.negated ? '^' : ''}${classBody(members)}]`;
      return added.length <= room ? { text, effort: text.length + 2 * added.length + borrowed.length } : [];
    });
    return drafts.sort((a, b) => a.effort - b.effort).find(({ text }) => this.read(text)?.equals(set))?.text;
  }

  /**
   * The members of `base` that fit, with what is left of each other one in its place: `[0-9A-F]` without `0` is
   * `[1-9A-F]`. What is still missing comes last, from the `spare` members if they have it.
   */
  private changed(
    listed: CharSet,
    base: readonly string[],
    spare: readonly string[],
  ): { members: string[]; added: string; borrowed: string } {
    const { notation } = this;
    const kept = base.filter((member) => this.fits(member, listed));
    let missing = listed.subtract(CharSet.unionOf(kept.map((member) => this.meaningOf(member)!)));
    // Beside the author's `A-Z0-9_`, what is missing is `a-z` and not `\w`.
    const escapes = escapesFor(listed, notation, this.properties).filter(
      ([text, own]) => text !== '\\w' || missing.contains(own),
    );
    const added: string[] = [];
    const borrowed: string[] = [];
    const write = (part: CharSet, inCapitals = false): string[] => {
      const members = membersOf(missing.intersect(part), listed, notation, escapes).map((member) =>
        inCapitals && /^[a-z-]+$/.test(member) ? member.toUpperCase() : member,
      );
      missing = missing.subtract(part);
      added.push(...members);
      return members;
    };
    // An escape that does not fit may have meant more where it was written, as Python's `\s` does.
    const members = base.flatMap((member) =>
      kept.includes(member)
        ? member
        : write(
            (IS_NAMED.test(member) ? undefined : this.meaningOf(member)) ?? listed,
            notation.folded && /^[A-Z]/.test(member),
          ),
    );
    for (const member of spare) {
      if (!this.fits(member, missing)) continue;
      borrowed.push(member);
      missing = missing.subtract(this.meaningOf(member)!);
    }
    members.push(...borrowed, ...write(listed));
    return {
      members: members.map((member) => member.replace(/^[[\]]/, '\\$&')),
      added: added.join(''),
      borrowed: borrowed.join(''),
    };
  }

  private fits(member: string, set: CharSet): boolean {
    const own = this.meaningOf(member);
    return own !== undefined && !own.isEmpty && set.contains(own);
  }

  /** `undefined` also where the text only happens to be valid: JavaScript takes `\h` for `h`, and Java `[:word:]` for its letters. */
  private meaningOf(member: string): CharSet | undefined {
    if (/^\[:/.test(member)) return undefined;
    const set = this.read(`[${member.replace(/^[[\]^]/, '\\$&')}]`);
    const bare = member.replace(/\\(?=[a-z])/gi, '');
    return set && bare !== member && this.read(`[${bare}]`)?.equals(set) ? undefined : set;
  }
}
