/** Syntax of other engines, which a dialect rejects or reads as something else. The source need not be valid. */
import { type Dialect, findDialect, type PatternSpec } from './index.js';
import { DIALECT_TITLES } from './titles.js';

const ENGINES = {
  js: 'JavaScript',
  java: 'Java',
  python: 'Python',
  pcre: 'PCRE (PHP)',
  go: 'Go',
  sed: 'sed',
  express: 'Express',
  spring: 'Spring',
  jaxrs: 'JAX-RS',
} as const;

type Engine = keyof typeof ENGINES;

interface Construct {
  /** Sticky, and tried at the start of each token. */
  readonly syntax: RegExp;
  /** Whether it counts inside a class, outside one, or (if not given) in both. */
  readonly inClass?: boolean;
  /** The engines that it belongs to, the likeliest first. */
  readonly engines: readonly Engine[];
  /** For each dialect to which it is foreign: what to do instead, as the end of a sentence. */
  readonly instead: Readonly<Record<string, string | undefined>>;
  /** A further condition on the whole pattern. */
  readonly where?: (source: string, flags: string) => boolean;
  /** A flag under which the dialect has it too. */
  readonly flag?: string;
}

export interface ForeignSyntax {
  readonly offset: number;
  readonly text: string;
  /** Whose syntax it is, and how this dialect spells it. */
  readonly message: string;
  /** The dialects that have it, the likeliest first. */
  readonly dialects: readonly Dialect[];
  /** A flag under which this dialect has it too. */
  readonly flag?: string;
}

const { raw } = String;
const PERL: readonly Engine[] = ['java', 'python', 'pcre', 'go'];
const without =
  (letters: RegExp) =>
  (_source: string, flags: string): boolean =>
    !letters.test(flags);
/** The same advice for each of these dialects. */
const each = (dialects: string, advice: string): Construct['instead'] =>
  Object.fromEntries(dialects.split(' ').map((dialect) => [dialect, advice]));
const ALL = 'js java python pcre go';

/** `\(\d+\)` is an ordinary way to match brackets. sed's groups show by what is done with them. */
function hasSedGroups(source: string): boolean {
  const escapes = source.replace(/\\[^]|[^]/g, (token) =>
    /^(?:\\[(|)1?+]|[(|*[])$/.test(token) ? token : '_',
  );
  if (/(?<!\\)[(|]/.test(escapes) || !escapes.includes('\\)')) return false;
  return /\\\)(?:\*|\\[+?])|\\1|\\\((?:_|\*|\[)+\\\|/.test(escapes);
}

// prettier-ignore
const CONSTRUCTS: readonly Construct[] = [
  { syntax: /\\A/y, inClass: false, engines: PERL, instead: { js: 'write ^, without the flag m' } },
  { syntax: /\\z/y, inClass: false, engines: ['java', 'pcre', 'go'], instead: { js: 'write $, without the flag m', python: raw`write \Z before 3.14` } },
  { syntax: /\\Z/y, inClass: false, engines: ['python', 'java', 'pcre'],
    instead: { js: raw`write $, or (?=\n?$) for what Java and PCRE mean`, go: raw`write \z` } },
  { syntax: /\\G/y, inClass: false, engines: ['java', 'pcre'], instead: { js: 'use the flag y' } },
  { syntax: /\\K/y, inClass: false, engines: ['pcre'], instead: each('js java python', 'put what comes before it in a lookbehind, (?<=…)') },
  { syntax: /\\h/y, engines: ['java', 'pcre'], instead: each('js python go', raw`write [ \t]`) },
  { syntax: /\\H/y, engines: ['java', 'pcre'], instead: each('js python go', raw`write [^ \t]`) },
  { syntax: /\\R/y, inClass: false, engines: ['java', 'pcre'], instead: each('js python go', raw`write (?:\r\n|[\n\r])`) },
  { syntax: /\\X/y, inClass: false, engines: ['java', 'pcre'], instead: { js: raw`the nearest is \P{M}\p{M}* with the flag u` } },
  { syntax: /\\Q/y, engines: ['java', 'pcre', 'go'], instead: each('js python', 'escape each special character') },
  { syntax: /\\a/y, engines: PERL, instead: { js: raw`write \x07` } },
  { syntax: /\\e/y, engines: ['java', 'pcre'], instead: each('js python go', raw`write \x1B`) },
  { syntax: /\\x\{[\da-f]{1,8}\}/iy, engines: ['java', 'pcre', 'go'],
    instead: { js: raw`write \u{…} with the flag u`, python: raw`write \U and eight digits` } },
  { syntax: /\\u[\da-fA-F]{4}/y, engines: ['js', 'java', 'python'], instead: each('pcre go', raw`write \x{…}`) },
  { syntax: /\\U[\dA-Fa-f]{8}/y, engines: ['python'], instead: { js: raw`write \u{…} with the flag u`, ...each('java pcre go', raw`write \x{…}`) } },
  { syntax: /\\N\{[\w +-]{1,90}\}/y, engines: ['python', 'java'], instead: { js: 'write the character itself' } },
  { syntax: /\\u\{[\dA-Fa-f]{2,8}\}/y, engines: ['js'], where: without(/[uv]/), flag: 'u',
    instead: { js: 'it needs the flag u', python: raw`write \U and eight digits`, ...each('java pcre go', raw`write \x{…}`) } },
  { syntax: /\\[pP]\{(?:I[sn][A-Z]\w{1,40}|java\w{1,40}|Alnum|Blank|Cntrl|Digit|Graph|Print|Punct|Space|XDigit)\}/y, engines: ['java'],
    instead: { js: raw`write a class, or a property such as \p{Script=Latin} with the flag u` } },
  { syntax: /\\[pP]\{(?:Arabic|Cyrillic|Greek|Han|Hangul|Hebrew|Hiragana|Katakana|Latin|Thai)\}/y, engines: ['pcre', 'go'],
    instead: { js: raw`write \p{Script=…} with the flag u`, java: raw`write \p{Is…}` } },
  { syntax: /\\[pP]\{[\w=]{1,60}\}/y, engines: ['java', 'pcre', 'go'], where: without(/[uv]/), flag: 'u',
    instead: { js: 'it needs the flag u', python: raw`there are no properties: write [^\W\d_] for a letter, or let convert list the characters` } },
  { syntax: /\\[pP][CLMNPSZ]/y, engines: ['java', 'pcre', 'go'], instead: { js: raw`write \p{…} with the flag u` } },
  { syntax: /\{,\d{1,10}\}/y, inClass: false, engines: ['python'], instead: each('js java pcre go', 'write {0,n}') },
  { syntax: /\[:\^?(?:alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|word|xdigit):\]/y, engines: ['pcre', 'go', 'sed'],
    instead: { ...each('js python', raw`list the characters, as in [a-zA-Z] or \d`), java: raw`write \p{Alpha}, \p{Digit} and so on` } },
  { syntax: /&&\[/y, inClass: true, engines: ['java'], where: without(/v/), instead: { js: 'write [[…]&&[…]] with the flag v', ...each('python pcre go', 'list the characters that both classes hold') } },
  { syntax: /\[\^?\](?=[^\][()|*+?{][^\][]{0,40}\]|\[[^\][]{0,40}\][*+])/y, inClass: false, engines: PERL, instead: { js: raw`escape the bracket, as in [\]…]` } },
  { syntax: /\[\^\](?!\[|(?:\\[^]|[^\][\\]){0,80}\])/y, inClass: false, engines: ['js'], instead: each('java python pcre go', raw`write [\s\S]`) },
  { syntax: /\\\(/y, inClass: false, engines: ['sed'], where: hasSedGroups, instead: each(ALL, 'write a group as (…), and | + ? without a backslash') },
  { syntax: /(?<=[^|(^])\\\{\d{1,10}(?:,\d{0,10})?\\\}/y, inClass: false, engines: ['sed'], instead: each(ALL, 'write a count as {n,m}') },
  { syntax: /\(\?P<\w{1,60}>/y, inClass: false, engines: ['python', 'pcre', 'go'], instead: each('js java', 'write (?<name>…)') },
  { syntax: /\(\?<\w{1,60}>/y, inClass: false, engines: ['js', 'java', 'pcre'], instead: { python: 'write (?P<name>…)', go: 'write (?P<name>…) before 1.22' } },
  { syntax: /\\k<\w{1,60}>/y, inClass: false, engines: ['js', 'java', 'pcre'], instead: { python: 'write (?P=name)' } },
  { syntax: /\(\?'\w{1,60}'/y, inClass: false, engines: ['pcre'], instead: each('js java', 'write (?<name>…)') },
  { syntax: /\(\?P=\w{1,60}\)/y, inClass: false, engines: ['python', 'pcre'], instead: each('js java', raw`write \k<name>`) },
  { syntax: /\(\?#/y, inClass: false, engines: ['python', 'pcre'], instead: each('js java go', 'leave the comment out') },
  { syntax: /\(\?(?=[ims-])[ims]{0,3}(?:-[ims]{1,3})?\)/y, inClass: false, engines: PERL,
    instead: { js: 'give it as a flag, as in /…/i, or write a group such as (?i:…)' } },
  { syntax: /\(\?[ims]{0,3}x[ims]{0,3}[):]/y, inClass: false, engines: ['java', 'python', 'pcre'], instead: each('js go', 'leave out the blanks and comments') },
  { syntax: /\(\?[ims]{0,3}[uUd][imsuU]{0,4}[):]/y, inClass: false, engines: ['java'], instead: { js: raw`use the flag u, and properties such as \p{L}` } },
  { syntax: /\(\?>/y, inClass: false, engines: ['java', 'python', 'pcre'], instead: { js: raw`write (?:…), or (?=(…))\1 if it must not backtrack`, go: 'write (?:…)' } },
  { syntax: /(?:[*+?]|\{\d{1,10}(?:,\d{0,10})?\})\+/y, inClass: false, engines: ['java', 'python', 'pcre'],
    instead: { js: 'write a possessive a++ as a+(?!a)', go: 'nothing backtracks, so leave out the +' } },
  { syntax: /\(\?(?:R\)|\d{1,3}\)|&\w|\(|\|)/y, inClass: false, engines: ['pcre'], instead: each('js java', 'there is no such group') },
  { syntax: /(?<=\/):[a-z]\w{0,60}/iy, engines: ['express'], instead: { spring: 'write {name}', ant: 'write {name}', jaxrs: 'write {name}' } },
  { syntax: /(?<=\/)\{[a-z]\w{0,60}\}/iy, engines: ['spring', 'jaxrs'], instead: { express: 'write :name', express4: 'write :name' } },
];

/** Each kind of construct once, at its first place. */
export function foreignSyntaxIn({ source, flags, dialect: own }: PatternSpec): ForeignSyntax[] {
  const dialect = own === 'java25' ? 'java' : own;
  const open = new Set(
    CONSTRUCTS.filter(({ instead, where }) => instead[dialect] && (where?.(source, String(flags)) ?? true)),
  );
  const found: ForeignSyntax[] = [];
  let inClass = false;
  // A quotation is one token. Letters and digits begin no construct.
  for (const { 0: token, index: offset } of source.matchAll(
    /\\Q[^]*?(?:\\E|$)|\\\d|\\[pPux]\{[\w=]{1,60}\}|\\[^]|[^\w\s]/g,
  )) {
    for (const construct of open) {
      const { syntax, engines, instead, flag } = construct;
      syntax.lastIndex = offset;
      const text = (construct.inClass ?? inClass) === inClass && syntax.exec(source)?.[0];
      if (!text) continue;
      const ownFlag = dialect === 'js' ? flag : undefined;
      const others = engines.filter((engine) => engine !== dialect);
      const dialects = others.flatMap((engine) => findDialect(engine) ?? []);
      const named = dialects.length > 0 ? ` (the dialect ${listed(dialects, 'or')})` : '';
      const owners =
        others.length > 0
          ? `${text} is syntax of ${listed(
              others.map((engine) => ENGINES[engine]),
              'and',
            )}${named}`
          : `${text} is read as plain text`;
      found.push({
        offset,
        text,
        message: `${owners}. In ${DIALECT_TITLES[own]}, ${instead[dialect]}.`,
        dialects,
        flag: ownFlag,
      });
      open.delete(construct);
      break;
    }
    if (token === '[' || token === ']') inClass = token === '[';
  }
  return found;
}

function listed(words: readonly string[], conjunction: string): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words[0];
}
