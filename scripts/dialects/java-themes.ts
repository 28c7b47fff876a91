/** The themes of the Java dialects. */
import { BINARY_PROPERTIES, GENERAL_PROPERTIES, POSIX_PROPERTIES } from './java-properties.js';
import { CASED, raw, type Theme } from './theme.js';

const PROPERTIES = [
  ...GENERAL_PROPERTIES.flatMap((name) => [name, `Is${name}`, `gc=${name}`]),
  ...BINARY_PROPERTIES.flatMap((name) => [`Is${name}`, `Is${name.toLowerCase()}`, name]),
  ...POSIX_PROPERTIES.flatMap((name) => [name, name, `Is${name}`, name.toUpperCase(), `gc=${name}`]),
  ...raw`ASCII L1 IsL1 IsLatin IsGREEK sc=Hani Script=common InGreek InBasic_Latin blk=latin-1supplement InLowSurrogates
    InSurrogates_Area IsUnknown sc=Zzzz isLatin scx=Latn InLatin __proto__ Isconstructor`,
];

export const JAVA_THEMES: readonly Theme[] = [
  {
    name: 'structure',
    weight: 20,
    atoms: raw`a a a b b c ab [ab] . ^ $ (?:)`,
    characters: [...'aabbc'],
    flags: [0],
    depth: 3,
  },
  {
    name: 'captures',
    weight: 20,
    atoms: raw`a b (a) (b) (a) (.) (ab) () (a|b) c ^ $`,
    characters: [...'aabbc'],
    flags: [0],
  },
  {
    name: 'lines',
    weight: 10,
    atoms: raw`a \r \n \R \R . ^ $ ^ $ \A \z \Z \s \v \V \h \H (?m) (?d) (?s) (?-m) \x85 \u2028 \G`,
    characters: [...'a\r\n\r\n\x85\u2028\v '],
    flags: [0, 0, 1, 8, 9, 32, 40],
  },
  {
    name: 'surrogates',
    weight: 10,
    atoms: [
      ...raw`a a . . . [^a] \S \p{So} \p{Cs} \x{1F600} \uDE00 \uD83D \uD83D\uDE00 \uDE00aaa [\uDC00-\uDFFF] \B \b ^ $
        (?<=.) (?<!.) (?<=^.) (?<=[^a]) (?<=a.{0,2}) (?<=.a?) (?<=\B.{0,8}) (?=.) (?!a) [a-\x{1F600}]`,
      '\u{1f600}',
    ],
    characters: ['a', 'a', '-', '\u{1f600}', '\u{1f600}', '\u{1d400}', '\ud83d', '\ude00'],
    flags: [0, 0, 2, 32],
  },
  {
    name: 'lookbehinds',
    weight: 10,
    atoms: raw`a b . (?<=a+) (?<=a*b?c?) (?<!a+b*) (?<=(?:a|bc)b+) (?<=a+?) (?<=ba+?) (?<=a++) (?<=\R.) (?<=.*a.*b.*) (?<=^.{1,3})
      (?<=(a)) (?<=a.{0,8}) (?<!^[^b]{1,8}b) (?<=\B.{0,8}.) (?<=.{0,8}\uDE00)
      (?<!(?:a+|b)) (?<=a*bc?) (?<=(?>a*)b) (?<=a{2}|.) (?<=a*.*b*.*aabcc?) (?<=(?:ab)?c*)`,
    characters: [...'aabbc\u{1f600}', '\u{1f600}\u{1f600}'],
    flags: [0],
  },
  {
    name: 'words',
    weight: 2,
    atoms: raw`\b \b \B \w \W \d a _ . \u0301 \p{Mn} (?U) (?-U)`,
    characters: [...'a_- \xe9\u0301\u0301\u0663\u0903\u{1d400}\u{1d167}'],
    flags: [0, 0, 256],
  },
  {
    name: 'graphemes',
    weight: 1,
    atoms: raw`\X \X \X . \z (?<=\X.) (?<!\X)`,
    characters: [
      ...'a\r\n\u0301\u200d\u0600\u0903\u1100\u1161\u11a8\uac00\uac01\u{1f1eb}\u{1f469}\u{1f469}\u200d',
    ],
    flags: [0],
    depth: 0,
  },
  {
    name: 'case',
    weight: 10,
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
    weight: 3,
    atoms: PROPERTIES.flatMap((name) => [`\\p{${name}}`, `[\\P{${name}}&&[^a]]`]),
    characters: [
      ...'\0\t\v\x1c !$+-09AFGZ_afgz~\x7f\x85\xa0\xaa\xb2\xc9\xff\u01c5\u02b0\u0301\u0378\u03b1\u0663\u180e\u200d\u2028\u2160\u4e2d\ude00\ue000\ufeff\uff21\uffff\u{1d400}\u{1fae0}',
    ],
    flags: [0, 0, 2, 256, 258],
    depth: 0,
  },
  {
    name: 'class-syntax',
    weight: 20,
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
    weight: 40,
    atoms: [
      ...raw`a a b 1 2 0 7 , ( ( ) ) ) (? (?: (?< (?<n> (?= (?<= (?<! (?> (?x) (?-x) (?i) (?c) x i - : > = | * + ? { } {2} {1, {0,1}
        {0,2147483647} {2147483648} [ ] [a] ^ $ . # \ \ \Q \Q \E \E \0 \x \x4 \x{ \u \u006 \uD83D \uDE00 \c \p \pL \p{ L \k \k<n> \1 \b {g} g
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
