/** Random JavaScript patterns for fast-check. Each theme has few letters, so that brute force can cover it. */
import fc from 'fast-check';
import { Engine, type JsPattern } from './v8.js';

export interface Theme {
  atoms: string[];
  /** Drawn one from each list, and joined. */
  flags: string[][];
  /** What inputs are made of, and how many pieces the longest has. */
  pieces: string[];
  length: number;
  /** What every pattern begins and ends with. */
  around?: string[];
  /** How groups open, if not in every way. */
  groups?: string[];
}

/** Node 20 departs from the specification under `iv`. */
const ENGINE_FOLDS_CLASS_SETS = new RegExp('[a&&A]', 'iv').test('a');

export const words = (text: TemplateStringsArray) => text.raw[0].trim().split(/\s+/);

export const THEMES = {
  structure: {
    atoms: words`a a a b b [ab] . ab (?:) [^a]`,
    flags: [['', '', '', '', 'y', 'g', 'd']],
    pieces: ['a', 'b', 'c'],
    length: 5,
  },
  gaps: {
    atoms: words`a b .{0,3} .{1,4} [ab]{2,4} a{0,3}? (?:ab){0,2} (?:a|ab){1,3} (?:aa|ab|ba|b|abb|bab|) (?:b|ab|a|aab|ac|ba)`,
    flags: [['']],
    pieces: ['a', 'b', 'c'],
    length: 5,
  },
  backwards: {
    atoms: words`a b (.) (a|ba) (ba|a) (?:a|[ab]a) (?:[ab]a|a|ab) (a+) (?:a|[ab]a)(?:a|[ab]a)? (?:ab|b)?(?:ab|b)`,
    flags: [['']],
    pieces: ['a', 'b'],
    length: 6,
    around: ['(?<=(', '))'],
  },
  // Patterns that seldom or never match, so that little but a lookbehind's tracker tells their states apart.
  rare: {
    atoms: words`a b (?=a)b (?<=aa) (?<=ab) (?<!a.) (?<=^a+) (?<=b.a) (?!a)a (?=ba) \b\B`,
    flags: [['']],
    pieces: ['a', 'b', '-'],
    length: 4,
  },
  lines: {
    atoms: words`a a A \n . \w \W \s \S [^] [] [^\n] - \d`,
    flags: [
      ['', 'i'],
      ['', 'm'],
      ['', 's'],
      ['', '', '', 'y'],
      ['', '', 'u'],
    ],
    pieces: ['a', 'A', '\n', '-', '1'],
    length: 3,
  },
  surrogates: {
    atoms: words`a . . 😀 \ud83d \ude00 [^a] [😀] [^😀] \u{1F600} [\ud800-\udbff] [\udc00-\udfff] \W \P{L} \p{Cs} [^]`,
    flags: [
      ['', 'u', 'u', 'v'],
      ['', '', '', 'y'],
      ['', 's'],
    ],
    pieces: ['a', '\ud83d', '\ude00', '😀', '😁'],
    length: 3,
  },
  folding: {
    atoms: words`k K \u212a s ſ ß ẞ \w \W [^k] [^\W] [a-z] [^A-Z] \p{Lu} \P{Lu} [^\p{Ll}] [^\P{Ll}] 𐐀 [\u017f-\u212a]`,
    flags: [
      ['', 'i', 'i'],
      ['', 'u', 'u', 'v'],
    ],
    pieces: ['k', 'K', '\u212a', 's', 'ſ', 'ß', 'ẞ', '-', '\u{10400}', '\u{10428}'],
    length: 2,
  },
  classSets: {
    atoms: words`a b [\q{ab|a}] [\q{|b}a] [\q{ab|ba|aba}--\q{ab}] [[ab]&&[^b]] [\w--a] [^[^a]b] [\q{aB}&&\q{Ab}]
      [\p{Ll}--[a]] [^\q{a}] [a-b\q{bb}] [\p{Emoji_Keycap_Sequence}a] [\P{Lu}&&[aA]] [^\w--[^a]]`,
    flags: [['v'], ['', '', 'i']],
    pieces: ['a', 'b', 'A', '1\ufe0f\u20e3'],
    length: 3,
  },
  annexB: {
    atoms: words`a { } ] \8 \k \c \cA \c1 [\c1] [\c] \01 \001 \141 \x6 \u61 \a \- [\d-a] [a-\d] [\b] a{,1} \p{L} - 8 \\ c`,
    flags: [['', '', 'i']],
    pieces: ['a', '{', ']', '8', 'k', '\\', 'c', '\x01', '\x11', '-'],
    length: 2,
  },
} satisfies Record<string, Theme>;

const REFERRING = { groups: words`(?: (?: ( ( ( (?= (?! (?<=`, pieces: ['a', 'b', 'A'], length: 5 };

/** For the questions that take `backreferences`. The first has groups with few values. */
export const REFERENCE_THEMES = {
  fewValues: {
    ...REFERRING,
    atoms: words`a b \1 \1 \1 \2 (a|b) ([ab]) (a|ab) (a?) (b)?`,
    flags: [['', '', '', 'i', 'y']],
  },
  afterGroup: {
    ...REFERRING,
    atoms: words`a b . \1 \1 (?!\1)`,
    flags: [['', '', 'i', 'u']],
    around: ['(a|[ab]b?)', ''],
  },
  manyValues: {
    ...REFERRING,
    atoms: words`a b . \1 \1 \2 (?!\1) (a+) (.) ([ab]*?)`,
    flags: [['', '', '', 'i']],
  },
  afterLoop: {
    ...REFERRING,
    atoms: words`a b . \1 \1 (?!\1) [ab]`,
    flags: [['', '', 'y']],
    around: ['([ab]+)', ''],
  },
} satisfies Record<string, Theme>;

const ASSERTIONS = words`^ $ \b \B`;
const QUANTIFIERS = words`* + ? *? +? ?? {2} {0,2} {1,2} {2,} {1,3}? {2,3} {0} {1} {0,2}?`;
const GROUPS = words`(?: (?: (?: (?: ( ( ( ( (?= (?= (?! (?! (?<= (?<= (?<! (?<! (?<n> (?<m> (?i: (?-i: (?ms: (?i-s: (?-m:`;

/** A pattern as a tree of its text, so that a part of it can be swapped. */
type Tree = string | Tree[];

const textOf = (tree: Tree): string => (typeof tree === 'string' ? tree : tree.map(textOf).join(''));

const sourceOf = ({ around = ['', ''] }: Theme, tree: Tree) => around.join(textOf(tree));

function trees(theme: Theme, depth: number): fc.Arbitrary<Tree> {
  const atom = fc.constantFrom(...theme.atoms);
  const quantifier = fc.constantFrom(...QUANTIFIERS);
  const leaf = fc.oneof(atom, atom, fc.tuple(atom, quantifier), fc.constantFrom(...ASSERTIONS, ''));
  if (depth === 0) return leaf;
  const inner = trees(theme, depth - 1);
  const body = fc.oneof(inner, fc.tuple(inner, fc.constant('|'), inner));
  const group = fc.tuple(fc.constantFrom(...(theme.groups ?? GROUPS)), body, fc.constant(')'));
  return fc.oneof(
    leaf,
    fc.array(inner, { minLength: 2, maxLength: 3 }),
    fc.tuple(inner, fc.constant('|'), inner),
    group,
    fc.tuple(group, quantifier),
  );
}

export function isValid(pattern: JsPattern) {
  try {
    return new Engine(pattern) instanceof Engine;
  } catch {
    return false;
  }
}

/** The cases left out for want of an oracle are in the corpus, with the specification's answers. */
function hasOracle(pattern: JsPattern) {
  const { source, flags } = pattern;
  if (source.includes('\\k') && source.includes('(?<')) return false;
  if (flags.includes('v') && (flags.includes('i') || source.includes('(?i'))) {
    // Node 24 does not fold a one-character string, and `desugar` folds no strings at all.
    const unfolded = /\(\?[ims-]/.test(source) ? /\\q/ : /\\q\{(?:[^}]*\|)?[^|}][|}]/;
    if (!ENGINE_FOLDS_CLASS_SETS || unfolded.test(source)) return false;
  }
  return isValid(pattern);
}

const flagsOf = (theme: Theme) =>
  fc.tuple(...theme.flags.map((list) => fc.constantFrom(...list))).map((flags) => flags.join(''));

/** Valid patterns without backreferences. Some need `Engine` to run, as they use syntax that Node 20 lacks. */
export function patterns(theme: Theme, depth = 3, fits = hasOracle): fc.Arbitrary<JsPattern> {
  return fc
    .record(
      { source: trees(theme, depth).map((tree) => sourceOf(theme, tree)), flags: flagsOf(theme) },
      { noNullPrototype: true },
    )
    .filter(fits);
}

/** Mostly near misses: the second is the first with one part replaced, moved or repeated, or with other flags. */
export function pairs(theme: Theme, depth = 3): fc.Arbitrary<[JsPattern, JsPattern]> {
  const edits = fc.tuple(
    fc.array(fc.nat(5), { maxLength: 4 }),
    fc.nat(6),
    trees(theme, 1),
    fc.constantFrom(...QUANTIFIERS),
  );
  return fc
    .tuple(trees(theme, depth), edits, flagsOf(theme), fc.option(flagsOf(theme), { freq: 2 }))
    .map(([tree, [path, kind, other, quantifier], flags, otherFlags]): [JsPattern, JsPattern] => {
      const edit = (part: Tree): Tree => {
        if (typeof part === 'string' && QUANTIFIERS.includes(part)) return quantifier;
        const reversed = typeof part === 'string' || part.includes(')') ? part : part.toReversed();
        return [other, reversed, reversed, [part, other], [part, part], ['(?:', part, '|', other, ')'], part][
          kind
        ];
      };
      const edited = (part: Tree, [step, ...rest]: number[]): Tree =>
        step === undefined || typeof part === 'string'
          ? edit(part)
          : part.with(step % part.length, edited(part[step % part.length], rest));
      return [
        { source: sourceOf(theme, tree), flags },
        { source: sourceOf(theme, edited(tree, path)), flags: otherFlags ?? flags },
      ];
    })
    .filter((pair) => pair.every(hasOracle));
}
