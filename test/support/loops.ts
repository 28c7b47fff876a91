/** Random patterns that are rich in loops, for the tests of cost. */
import assert from 'node:assert';
import fc from 'fast-check';
import { complexity } from '../../src/index.js';
import { isValid, words } from './arbitraries.js';
import { Backtracker } from './backtracker.js';
import { claimedDegree, faster, growsAtLeast, shortFamilies } from './growth.js';
import type { JsPattern } from './v8.js';

export interface LoopTheme {
  atoms: string[];
  groups: string[];
  flags: string[];
  pieces: string[];
  /** For `Backtracker`. */
  java?: boolean;
}

export const LOOP_THEMES: Record<string, LoopTheme> = {
  plain: {
    atoms: words`a a b [ab] . ab (?:)`,
    groups: words`(?: (`,
    flags: ['', '', 'y'],
    pieces: ['a', 'b', 'c'],
  },
  lookaheads: {
    atoms: words`a a b . \b $`,
    groups: words`(?: (?: (?= (?!`,
    flags: [''],
    pieces: ['a', 'b', '-'],
  },
  lookbehinds: {
    atoms: words`a a b . ^ \B`,
    groups: words`(?: ( (?<= (?<= (?<! (?= (?!`,
    flags: [''],
    pieces: ['a', 'b', '-'],
  },
  lines: {
    atoms: words`a A . \s \n [^] ^ $`,
    groups: words`(?: (`,
    flags: words`i m s ms`,
    pieces: ['a', 'A', '\n'],
  },
  surrogates: {
    atoms: words`. 😀 [\ud83d] [\ude00] [^😀] \W`,
    groups: words`(?: (?: (?<=`,
    flags: ['', 'u', 'u'],
    pieces: ['a', '\ud83d', '\ude00'],
  },
  atomic: {
    atoms: words`a a b [ab] [^b] ab (?![^c])`,
    groups: words`(?: (?<atomic> (?<atomic> (?=`,
    flags: [''],
    pieces: ['a', 'b', 'c'],
    java: true,
  },
};

/** Counting a higher degree takes too long. */
const MAX_DEGREE_TO_ATTACK = 3;
const QUANTIFIERS = words`* * + + *? +? ? {2} {2,}`;

export function loopPatterns({ atoms, groups, flags, java }: LoopTheme): fc.Arbitrary<JsPattern> {
  const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
  const atom = fc.constantFrom(...atoms);
  const quantifier = fc.constantFrom(...QUANTIFIERS);
  const sources = (depth: number): fc.Arbitrary<string> => {
    const leaf = fc.oneof(atom, joined(atom, quantifier));
    if (depth === 0) return leaf;
    const inner = sources(depth - 1);
    const body = fc.oneof(inner, joined(inner, inner), joined(inner, fc.constant('|'), inner));
    const group = joined(fc.constantFrom(...groups), body, fc.constant(')'));
    return fc.oneof(leaf, group, joined(group, quantifier));
  };
  const ends = java ? ['', 'c', 'b'] : ['', '$', 'b'];
  const source = joined(fc.constantFrom('', '^'), sources(2), sources(1), fc.constantFrom(...ends)).map(
    (text) => text.replace(/<atomic>/g, (_, offset) => `<atomic${offset}>`),
  );
  return fc.record({ source, flags: fc.constantFrom(...flags) }, { noNullPrototype: true }).filter(isValid);
}

/** Fails unless counting bears out a pattern's growth, from below and from above. Returns its degree. */
export function checkGrowth(pattern: JsPattern, { java, pieces }: LoopTheme) {
  const inJava = { source: pattern.source.replace(/\(\?<atomic\d*>/g, '(?>'), dialect: 'java' } as const;
  const found = complexity(java ? inJava : pattern);
  const degree = claimedDegree(found);
  const matcher = new Backtracker(pattern, java);
  const claim = `${JSON.stringify(pattern)} is called ${JSON.stringify(found)}`;
  assert(
    degree === 1 || growsAtLeast(matcher, found.worstCase!, degree),
    `${claim}, but that input shows less`,
  );
  const family = degree < MAX_DEGREE_TO_ATTACK && faster(matcher, shortFamilies(pieces), degree);
  assert(!family, `${claim}, but grows faster on ${JSON.stringify(family)}`);
  return degree;
}
