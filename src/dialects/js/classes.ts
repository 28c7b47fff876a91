/**
 * What JavaScript's characters, escapes and classes hold. Each operand is closed under case folding
 * before classes combine or negate it, which is what the specification comes to for every flag.
 */
import { withOtherCases } from '../../charset/case-folding.js';
import { ALL, CharSet } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import type { Scope } from './flags.js';

export const DIGIT = CharSet.range(0x30, 0x39);
export const WORD = CharSet.unionOf([
  DIGIT,
  CharSet.range(0x41, 0x5a),
  CharSet.of(0x5f),
  CharSet.range(0x61, 0x7a),
]);
export const LINE_TERMINATOR = CharSet.of(0x0a, 0x0d, 0x2028, 0x2029);
export const SPACE = CharSet.unionOf([
  LINE_TERMINATOR,
  CharSet.range(0x2000, 0x200a),
  CharSet.of(0x09, 0x0b, 0x0c, 0x20, 0xa0, 0x1680, 0x202f, 0x205f, 0x3000, 0xfeff),
]);
const FOLDED_WORD = WORD.union(CharSet.of(0x17f, 0x212a));

/** The members of a class, or of an operand in one. */
export interface Members {
  readonly characters: CharSet;
  /**
   * Members that are not one character long, each in one spelling of case, with code points joined by
   * commas. It is present, even if empty, where the grammar says that a class may contain strings.
   */
  readonly strings?: ReadonlySet<string>;
}

export function folded(set: CharSet, scope: Scope): CharSet {
  return scope.ignoreCase ? withOtherCases(set, scope.unit) : set;
}

export function complement(set: CharSet, scope: Scope): CharSet {
  return ALL[scope.unit].subtract(set);
}

export function escapeSet(kind: 'digit' | 'space' | 'word', negated: boolean, scope: Scope): CharSet {
  const word = scope.ignoreCase && scope.unit === 'code-point' ? FOLDED_WORD : WORD;
  const set = kind === 'digit' ? DIGIT : kind === 'space' ? SPACE : word;
  return negated ? complement(set, scope) : set;
}

/** `\P{…}` is negated before folding under `u`, and after it under `v`. */
export function propertyEscapeSet(set: CharSet, negated: boolean, scope: Scope): CharSet {
  if (!negated) return folded(set, scope);
  return scope.unicodeSets ? complement(folded(set, scope), scope) : folded(complement(set, scope), scope);
}

/** The members that one string of `\q{…}`, or of a property, stands for. */
export function stringMembers(codePoints: readonly number[], scope: Scope): Members {
  const sets = codePoints.map((c) => folded(CharSet.range(c, c), scope));
  if (sets.length === 1) return { characters: sets[0] };
  return { characters: CharSet.EMPTY, strings: new Set([sets.map((set) => set.bounds[0]).join()]) };
}

export function unionOf(operands: readonly Members[]): Members {
  const characters = CharSet.unionOf(operands.map((operand) => operand.characters));
  if (!operands.some((operand) => operand.strings)) return { characters };
  return { characters, strings: new Set(operands.flatMap((operand) => [...(operand.strings ?? [])])) };
}

export function intersectionOf(a: Members, b: Members): Members {
  const strings = a.strings && b.strings && new Set([...a.strings].filter((text) => b.strings!.has(text)));
  return { characters: a.characters.intersect(b.characters), strings };
}

export function differenceOf(a: Members, b: Members): Members {
  const strings = a.strings && new Set([...a.strings].filter((text) => !b.strings?.has(text)));
  return { characters: a.characters.subtract(b.characters), strings };
}

/** A class tries its longest members first. */
export function classTerm(
  terms: Terms,
  { characters, strings }: Members,
  scope: Scope,
  ordered: boolean,
): Term {
  if (!strings) return terms.set(characters);
  const items = Array.from(strings, (text) => {
    const codePoints = text ? text.split(',').map(Number) : [];
    return terms.sequence(codePoints.map((c) => terms.set(folded(CharSet.range(c, c), scope))));
  });
  items.push(terms.set(characters));
  items.sort((a, b) => b.minLength - a.minLength || a.id - b.id);
  return terms.choice(items, ordered);
}
