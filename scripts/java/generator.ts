/** Seeded random Java patterns and inputs. Each theme keeps to few characters, so that its patterns often match. */
import type { JavaPattern } from './oracle.js';
import { BINARY_PROPERTIES, GENERAL_PROPERTIES, POSIX_PROPERTIES } from './property-names.js';

export interface Theme {
  readonly name: string;
  readonly atoms: readonly string[];
  readonly characters: readonly string[];
  readonly flags: readonly number[];
  /** Whether atoms are strung together with no regard for grammar. */
  readonly soup?: boolean;
  /** How deep groups nest, if not the default. */
  readonly depth?: number;
}

const raw = (text: TemplateStringsArray): string[] => text.raw[0].trim().split(/\s+/);

const CASED = [
  ...'aAkKsSiI\u212a\u017f\u0130\u0131\xdf\u1e9e\xb5\u03bc\u039c\xff\u0178\xe5\u212b\xe9\xc9\u01c5\u01c6\u03c2\u03a3\u1f80\u1f88\u{10400}\u{10428}',
];
const PROPERTIES = [
  ...GENERAL_PROPERTIES.flatMap((name) => [name, `Is${name}`, `gc=${name}`]),
  ...BINARY_PROPERTIES.flatMap((name) => [`Is${name}`, `Is${name.toLowerCase()}`, name]),
  ...POSIX_PROPERTIES.flatMap((name) => [name, name, `Is${name}`, name.toUpperCase(), `gc=${name}`]),
  ...raw`ASCII L1 IsL1 IsLatin IsGREEK sc=Hani Script=common InGreek InBasic_Latin blk=latin-1supplement InLowSurrogates
    InSurrogates_Area IsUnknown sc=Zzzz isLatin scx=Latn InLatin __proto__ Isconstructor`,
];

export const THEMES: readonly Theme[] = [
  {
    name: 'structure',
    atoms: raw`a a a b b c ab [ab] . ^ $ (?:) \G`,
    characters: [...'aabbc'],
    flags: [0],
    depth: 3,
  },
  {
    name: 'captures',
    atoms: raw`a b (a) (b) (a) (.) (ab) () (a|b) c ^ $`,
    characters: [...'aabbc'],
    flags: [0],
  },
  {
    name: 'lines',
    atoms: raw`a \r \n \R \R . ^ $ ^ $ \A \z \Z \s \v \V \h \H (?m) (?d) (?s) (?-m) \x85 \u2028`,
    characters: [...'a\r\n\r\n\x85\u2028\v '],
    flags: [0, 0, 1, 8, 9, 32, 40],
  },
  {
    name: 'surrogates',
    atoms: [
      ...raw`a a . . . [^a] \S \p{So} \p{Cs} \x{1F600} \uDE00 \uD83D \uD83D\uDE00 \uDE00aaa [\uDC00-\uDFFF] \B \b ^ $
        (?<=.) (?<!.) (?<=^.) (?<=[^a]) (?<=a.{0,2}) (?<=.a?) (?=.) (?!a) [a-\x{1F600}] \X`,
      '\u{1f600}',
    ],
    characters: ['a', 'a', '-', '\u{1f600}', '\u{1f600}', '\u{1d400}', '\ud83d', '\ude00'],
    flags: [0, 0, 2, 32],
  },
  {
    name: 'lookbehinds',
    atoms: raw`a b . (?<=a+) (?<=a*b?c?) (?<!a+b*) (?<=(?:a|bc)b+) (?<=a+?) (?<=ba+?) (?<=a++) (?<=\R.) (?<=.*a.*b.*) (?<=^.{1,3})
      (?<=(a)) (?<!(?:a+|b)) (?<=a*bc?) (?<=(?>a*)b) (?<=a{2}|.) (?<=a*.*b*.*aabcc?) (?<=\X) (?<=(?:ab)?c*)`,
    characters: [...'aabbc\u{1f600}'],
    flags: [0],
  },
  {
    name: 'words',
    atoms: raw`\b \b \B \w \W \d a _ . \u0301 \p{Mn} (?U) (?-U)`,
    characters: [...'a_- \xe9\u0301\u0301\u0663\u0903\u{1d400}\u{1d167}'],
    flags: [0, 0, 256],
  },
  {
    name: 'graphemes',
    atoms: raw`\X \X \X . \z`,
    characters: [
      ...'a\r\n\u0301\u200d\u0600\u0903\u1100\u1161\u11a8\uac00\uac01\u{1f1eb}\u{1f469}\u{1f469}\u200d',
    ],
    flags: [0],
    depth: 0,
  },
  {
    name: 'case',
    atoms: [
      ...CASED.flatMap((c) => [c, c + c, `[${c}]`, `[${c}-${c}]`, `[^${c}]`]),
      ...raw`[a-z] [A-Z] [Z-a] [^a-z] \w \p{Lu} \P{Ll} \p{Lower} \p{IsTitlecase} (?i) (?-i) (?u) (?-u) (?U) (?-U)`,
    ],
    characters: CASED,
    flags: [2, 66, 66, 66, 64, 258, 82],
    depth: 0,
  },
  {
    name: 'properties',
    atoms: PROPERTIES.flatMap((name) => [`\\p{${name}}`, `[\\P{${name}}&&[^a]]`]),
    characters: [
      ...'\0\t\v\x1c !$+-09AFGZ_afgz~\x7f\x85\xa0\xaa\xb2\xc9\xff\u01c5\u02b0\u0301\u0378\u03b1\u0663\u180e\u200d\u2028\u2160\u4e2d\ude00\ue000\ufeff\uff21\uffff\u{1d400}\u{1fae0}',
    ],
    flags: [0, 0, 2, 256, 258],
    depth: 0,
  },
  {
    name: 'class-syntax',
    atoms: [
      ...raw`[ [ [ [^ ] ] ] ] && && & - - ^ a b c a-c \d \v \] \Q \E \p{L} [ab] [^b] \u0100 # \x2d`,
      ' ',
      '\n',
    ],
    characters: [...'abcd&-^[]1 #\v\n\u0100'],
    flags: [0, 0, 4, 2],
    soup: true,
  },
  {
    name: 'syntax',
    atoms: [
      ...raw`a a b 1 2 0 7 , ( ( ) ) ) (? (?: (?< (?<n> (?= (?<= (?<! (?> (?x) (?-x) (?i) (?c) x i - : > = | * + ? { } {2} {1, {0,1}
        {2147483647} {2147483648} [ ] [a] ^ $ . # \ \ \Q \Q \E \E \0 \x \x4 \x{ \u \u006 \uD83D \uDE00 \c \p \pL \p{ L \k \k<n> \1 \b {g} g
        \N{ \N{space} \e \t \y`,
      ...' \n\0\u2028\u{1f600}',
      ' ',
      '\\N{ Latin Small Letter A }',
      '\\N{CJK UNIFIED IDEOGRAPHS 4E2D}',
    ],
    characters: [...'aaabAB120, #{}\n\0!\u2028\u4e2d\u{1f600}'],
    flags: [0, 0, 0, 4, 4, 4, 5, 16, 128],
    soup: true,
  },
];

const OPENERS = raw`( ( ( (?: (?: (?: (?> (?= (?! (?<= (?<! (?i:`;
const COUNTS = raw`* * + + ? ? {2} {0,2} {1,2} {2,} {2,3} {0} {1} {0,1}`;
const GREEDS = ['', '', '', '?', '+'];

/** Edits that often keep the meaning, and sometimes only seem to. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/([ab.])\+/g, '$1$1*'],
  [/([ab.])\*/g, '(?:$1+|)'],
  [/([ab.]|\\R)\?/g, '(?:$1|)'],
  [/([ab.]|\\R)\{2\}/g, '$1$1'],
  [/(\w+)\|(\w+)/g, '$2|$1'],
  [/([*+}])(?![?+])/g, '$1+'],
  [/([*+}])(?![?+])/g, '$1?'],
  [/([*+?}])[+?]/g, '$1'],
  [/\(\?:/g, '(?>'],
  [/\(\?>/g, '(?:'],
  [/\((?!\?)/g, '(?:'],
  [/\./g, '[^\\n\\r\\x85\\u2028\\u2029]'],
  [/\./g, '(?s:.)'],
  [/\\R/g, '(?:\\r\\n|\\v)'],
  [/\$/g, '\\z'],
  [/\$/g, '(?=\\R?\\z)'],
  [/\^/g, '(?<!(?s:.))'],
  [/\\B/g, '(?!\\b)'],
  [/a/g, '[^\\x00-`b-\\x{10FFFF}]'],
  [/[ab]/g, '(?:$&|$&)'],
  [/^/g, '.*'],
  [/$/g, '|\\p{L}\\A'],
];

export class Generator {
  constructor(private state: number) {}

  /** A whole number below `bound`. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % bound;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  pattern(theme: Theme): JavaPattern {
    const source = theme.soup
      ? this.soup(theme)
      : this.alternatives(theme, this.below((theme.depth ?? 2) + 1));
    return { source, flags: this.pick(theme.flags), dialect: 'java' };
  }

  /** The pattern with one edit, if some edit applies. */
  respell(pattern: JavaPattern): JavaPattern {
    for (let tries = 0; tries < 10; tries++) {
      const [what, replacement] = this.pick(RESPELLINGS);
      const places = [...pattern.source.matchAll(what)];
      if (places.length === 0) continue;
      const atOnePlace = new RegExp(what.source, 'y');
      atOnePlace.lastIndex = this.pick(places).index;
      return { ...pattern, source: pattern.source.replace(atOnePlace, replacement) };
    }
    return pattern;
  }

  /** Random inputs, which favour the characters that the source holds. */
  inputs(theme: Theme, source: string, count: number): string[] {
    const own = theme.characters.filter((character) => source.includes(character));
    const character = () => this.pick(own.length > 0 && this.below(3) === 0 ? own : theme.characters);
    return [...new Set(this.some(count, () => this.some(this.below(1 + this.below(9)), character).join('')))];
  }

  /** Every input over a few of the theme's characters, up to a length. */
  allInputs(theme: Theme, width: number, length: number): string[] {
    const alphabet = [...new Set(this.some(4 * width, () => this.pick(theme.characters)))].slice(0, width);
    let inputs = [''];
    for (let i = 0; i < length; i++)
      inputs = ['', ...inputs.flatMap((input) => alphabet.map((c) => input + c))];
    return inputs;
  }

  private some<T>(count: number, make: () => T): T[] {
    return Array.from({ length: count }, make);
  }

  private soup(theme: Theme): string {
    const text = this.some(1 + this.below(7), () => this.pick(theme.atoms)).join('');
    return theme.name === 'class-syntax' ? `[${text}]` : text;
  }

  private alternatives(theme: Theme, depth: number): string {
    const sequence = () =>
      this.some(this.pick([0, 1, 1, 1, 1, 2, 2, 2, 3]), () => this.item(theme, depth)).join('');
    return this.some(this.pick([1, 1, 1, 1, 2, 2, 3]), sequence).join('|');
  }

  private item(theme: Theme, depth: number): string {
    const nests = depth > 0 && this.below(2) === 0;
    const atom = nests
      ? `${this.pick(OPENERS)}${this.alternatives(theme, depth - 1)})`
      : this.pick(theme.atoms);
    const isFlag = /^\(\?[-a-zU]+\)$/.test(atom);
    return !isFlag && this.below(5) < 2 ? atom + this.pick(COUNTS) + this.pick(GREEDS) : atom;
  }
}
