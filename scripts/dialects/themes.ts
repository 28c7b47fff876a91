/** The themes of each dialect. Python, PCRE and Go share theirs, and each is also given what only the others take. */
import { POSIX_RANGES } from '../../src/dialects/perl/sets.js';
import { EMOJI_PROPERTIES } from './java-properties.js';
import { JAVA_THEMES } from './java-themes.js';
import { type EngineName, isJava } from './oracle.js';
import { CASED, raw, type Theme } from './theme.js';

const POSIX = Object.keys(POSIX_RANGES).flatMap((name) => [`[:${name}:]`, `[:^${name}:]`]);
const PROPERTIES =
  raw`L Lu Ll Lt L& M Mn N Nd P Po S Z Zs C Cn Cs Any Greek Latin Han Common sc=Greek scx:grek Xan Xsp Xwd Xuc
  Alpha Upper bc=L ^Lu ^Greek lu`.flatMap((name) => [`\\p{${name}}`, `\\P{${name}}`]);
const VARIED = [
  ...'\0\t\v\x1c !$+-09AFZ_afz~\x7f\x85\xa0\xaa\xb2\xc9\xe0\xff\u017f\u01c5\u0301\u0342\u0345\u0378\u03b1\u0663\u180e\u2028\u212a\u4e2d\ufeff\u{1d400}\u{1fae0}',
];

function familyThemes(dialect: 'python' | 'pcre' | 'go'): Theme[] {
  const pick = <T>(python: T, pcre: T, go: T): T => ({ python, pcre, go })[dialect];
  const flags = (python: string, pcre: string) => pick(python, pcre, '').split(',');
  const grammar = {
    openers: pick(
      raw`( ( ( (?: (?: (?: (?> (?= (?! (?<= (?i:`,
      raw`( ( ( (?: (?: (?: (?> (?= (?! (?<= (?i: (?|`,
      raw`( ( (?: (?: (?i: (?U:`,
    ),
    greeds: ['', '', '', '?', pick('+', '+', '')],
  };
  const themes: Theme[] = [
    {
      name: 'structure',
      weight: 20,
      atoms: raw`a a a b b c ab [ab] . ^ $ (?:)`,
      characters: [...'aabbc'],
      flags: flags('', ',,u,U,A'),
      depth: 3,
    },
    {
      name: 'captures',
      weight: 20,
      atoms: raw`a b (a) (b) (a) (.) (ab) () (a|b) (a*) (|a) c ^ $`,
      characters: [...'aabbc'],
      flags: flags('', ',u'),
    },
    {
      name: 'lines',
      weight: 10,
      atoms: [
        ...raw`a \r \n . . ^ $ ^ $ \A \s \S \v (?m:^) (?m:$) (?s:.)`,
        ...pick(raw`\Z`, raw`\z \Z \R \R \V \h \H \N \G \K (?m) (?^)`, raw`\z (?m) (?s) (?-m)`),
      ],
      characters: [...'a\r\n\r\n\x85\xa0\u2028\v '],
      flags: flags(',m,s,ms,a', ',,m,s,D,mD,u,mu'),
    },
    {
      name: 'encoding',
      weight: 10,
      atoms: [
        ...raw`a . . . [^a] [^a]+ \S \B \b ^ $ \xC3 \xA9 [\x80-\xBF] [\x80-\xFF]`,
        ...['\xe9', '[\xe9]', '\u{1f600}', '[^\u{1f600}]'],
        ...pick(raw`\uD83D \uDE00 (?<=.) (?<!^.)`, raw`\C (?<=.) (?<!^..) \xC3\xA9`, raw`\x{FFFD} \x{D83D}`),
      ],
      characters: [
        'a',
        'a',
        '-',
        '\xe9',
        '\xe9',
        '\xc3',
        '\ufffd',
        '\u{1f600}',
        ...pick(['\ud83d', '\ude00'], [], []),
      ],
      flags: flags(',s', ',,s,u'),
    },
    {
      name: 'words',
      weight: 3,
      atoms: [
        ...raw`\b \b \B \w \W \d a _ .`,
        ...pick(raw`(?a:\b) (?a:\W) (?u:\w) (?a:[^\d]) (?a:\w)`, raw`[[:<:]] [[:>:]]`, raw`(?i)`),
      ],
      characters: [...'a_- \xe9\u017f\u0301\u0663\u{1d400}'],
      flags: flags(',a,i', ',u,iu'),
    },
    {
      name: 'case',
      weight: 10,
      atoms: [
        ...CASED.flatMap((c) => [
          c,
          c + c,
          `[${c}]`,
          `[${c}1]`,
          `[${c}-${c}]`,
          `[^${c}]`,
          `[${c}-\u{10410}]`,
        ]),
        ...raw`[a-z] [A-Z] [Z-a] [^a-z] \w [\Wa] [^\Wk] (?-i:k) (?-i:K)`,
      ],
      characters: [...CASED, '\u0149', '\u0345', '\u03b9'],
      flags: flags('i,i,ai', 'i,iu,iu'),
      depth: pick(0, 0, 1),
      ...pick({}, {}, { openers: ['(?i:'] }),
    },
    {
      name: 'prefixes',
      weight: pick(2, 2, 10),
      atoms: raw`A A a b B [Aa] [Aa] [Bb] (?i:a) (?i:ab) (?:a|A) . 1`,
      characters: [...'aAbB1'],
      flags: [''],
      depth: 1,
    },
    {
      name: 'sets',
      weight: 6,
      atoms: [
        ...raw`\d \D \s \S \w \W [\d\s] [^\d\S] [^\W\d] [\D\xe9]`.flatMap((atom) =>
          Array(pick(1, 6, 3)).fill(atom),
        ),
        ...pick(
          [],
          [...PROPERTIES, ...raw`\h \H \v \V \R \N . [\H] [^\V]`],
          PROPERTIES.filter((atom) => /\{\^?(?:[A-Z][a-z]?|Any|Greek|Latin|Han)\}/.test(atom)),
        ),
        ...pick([], POSIX, POSIX).flatMap((name, i) => [
          `[${name}]`,
          `[^${name}${POSIX[(7 * i) % POSIX.length]}\u03b1]`,
        ]),
      ],
      characters: VARIED,
      flags: flags(',a,i', ',i,u,u,iu'),
      depth: 0,
    },
    {
      name: 'possession',
      weight: pick(0, 10, 0),
      atoms: [
        ...raw`\d \D \s \S \w \W \h \H \v \V \R \X . [^a] k $ \z [\pL] [^\s]`,
        ...raw`L N P Z C Lu Nd Pc Po Cf Cc L& Xan Xuc Greek sc=Greek Common Inherited Latin Alpha`.flatMap(
          (name) => [`\\p{${name}}`, `\\P{${name}}`],
        ),
      ].flatMap((atom) => [atom, `${atom}+`]),
      characters: [...'aAk1_! \r\n\x85\xa0\u0342\u0363\u03b1\u180e\u4e2d'],
      flags: ['', 'u', 'iu'],
      soup: true,
    },
    {
      name: 'empty-atomics',
      weight: dialect === 'go' ? 0 : 4,
      atoms: raw`a+ a+ a* [ab]{1,2} . a a b \B $ (?:b)?+ (?:b)?+ (?>|b) (?>b?|c) (?>(b)*) (?:b|){2}+ (?:b)*+ (?:a)+`,
      characters: [...'aaabc'],
      flags: [''],
      soup: true,
    },
    {
      name: 'class-syntax',
      weight: 15,
      atoms: [
        ...raw`[ [ ^ ] ] - - - a b c a-c \d \b \v \] \Q \E \pL [:alpha:] [:^digit:] [:no:] [: :] [. .] [= \x2d \1 \8 \g \N \\ #`,
        ' ',
        '\xe9',
      ],
      characters: [...'abcdg:.=-^[]\\18 #\b\v\x01\xe9'],
      flags: flags(',x,i', ',,x,i,u'),
      soup: true,
    },
    {
      name: 'syntax',
      weight: 40,
      atoms: [
        ...raw`a a b 1 2 0 7 , ( ( ) ) ) (? (?: (?P<n> (?P=n) (?<n> (?= (?<= (?<! (?> (?# (?x) (?i) (?-i) x i s - : > = | * + ? { } {2} {1, {,2}
          {0,1} {01} {1001} {65536} [ ] [a] ^ $ . # \ \ \Q \E \0 \x \x4 \x{ \p \pL \1 \b \t \y (a) (?(1)`,
        ...pick(
          raw`(?a) (?u) (?a: (?L) u \u \u006 \U0000006 \N{ \N{space} \N{NBSP} \N{LF} (?P< (?(n)`,
          raw`(?xx) (?^) (?n) (?J) (?U) (?| (?' ' (?1) (?R) (?&n) (?C) (* (*F) (*pla: (*atomic: \c \e \o{ \g \g{ \g{-1} \k<n> \N \N{U+61} \R \K \8 \12`,
          raw`(?U) (?s: (?P< \z \C \_ \8 \12 {500}`,
        ),
        ...' \n\0\x85\u2028\xe9\u{1f600}',
        ...pick(['\\N{HANGUL SYLLABLE GAG}', '\\N{CJK UNIFIED IDEOGRAPH-4E2D}'], ['(?xx)[ ^a - c]'], []),
      ],
      characters: [...'aaabAB120, #{}\n\0!\u2028\u4e2d\uac01\xe9\u{1f600}'],
      flags: flags(',,x,a', ',,x,x,u,xu,n'),
      soup: true,
    },
  ];
  const graphemes = JAVA_THEMES.filter(({ name }) => dialect === 'pcre' && name === 'graphemes').map(
    (theme) => ({
      ...theme,
      atoms: raw`\X \X \X . \z`,
      characters: [...theme.characters, '\u{1f1eb}', '\xa9'],
      flags: ['u', 'u', ''],
    }),
  );
  return [...themes, ...graphemes].map((theme) => ({ ...grammar, ...theme }));
}

/** What changed between JDK 17 and 25. */
const JAVA_25_THEMES: readonly Theme[] = [
  {
    name: 'conjuncts',
    weight: 2,
    atoms: raw`\X \X . \z`,
    characters: [...'\u0915\u0915\u094d\u094d\u093c\u200d\u200c\u0903\u0600a'],
    flags: [0],
    depth: 0,
  },
  {
    name: 'emoji',
    weight: 2,
    atoms: [
      ...EMOJI_PROPERTIES.flatMap((name) => [`\\p{Is${name}}`, `\\p{${name}}`]),
      ...raw`\p{IsGaray} \p{L} \N{HARP}`,
    ],
    characters: [...'#a\xa9\u{1f3fb}\u{1f469}\u{1f600}\u{1fa89}\u{10d50}'],
    flags: [0, 2],
    depth: 0,
  },
];

/** Go has no backreferences. */
function referenceThemes(dialect: EngineName): Theme[] {
  const common = {
    weight: 6,
    flags: isJava(dialect)
      ? [0, 0, 2, 66]
      : dialect === 'pcre'
        ? ['', '', 'i', 'u', 'iu']
        : ['', '', 'i', 'ai'],
  };
  const openers = raw`( ( ( (?: (?: (?> (?= (?! (?<=`;
  return [
    {
      ...common,
      name: 'references',
      openers,
      atoms: raw`a b \1 \1 \1 \2 (a|b) ([ab]) (a|ab) (a?) (a+) (.) (a)\1 (.+)`,
      characters: [...'aabbA'],
    },
    {
      ...common,
      name: 'references-in-cases',
      weight: 2,
      atoms: raw`(.)\1 (.+)\1 ([ksiµé])\1 (.).\1 (?i:\1)`,
      characters: dialect === 'pcre' ? CASED : [...CASED, '\ud801', '\udc00'],
      openers: raw`(?:`,
      depth: 0,
    },
  ];
}

export function themesOf(dialect: EngineName): readonly Theme[] {
  if (dialect === 'go') return familyThemes(dialect);
  const own =
    dialect === 'java'
      ? JAVA_THEMES
      : dialect === 'java25'
        ? [...JAVA_THEMES, ...JAVA_25_THEMES]
        : familyThemes(dialect);
  return [...own, ...referenceThemes(dialect)];
}
