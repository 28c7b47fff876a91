/** What to make of the files that a folder happens to hold. A file that is named is taken at its word. */

const MANIFEST =
  /^(?:package|bower|composer|deno|jsr|manifest|lerna|pnpm-workspace|[jt]sconfig(?:\..*)?|.*[-.]lock|.*shrinkwrap|lock)\.(?:jsonc?|ya?ml)$/;

/** Package manifests and lockfiles, whose keys are names of packages. */
export function isManifest(baseName: string): boolean {
  return MANIFEST.test(baseName.toLowerCase());
}

const LONG_LINE = 500;

const ONLY_IN_GLOBS = /(?<!\\)\*\*|^!?\*[./\w-]|^\*$|(?<!\\)\/\*(?:$|[./])|\{[a-z.]+(?:,[a-z.]+)+\}/i;
const EXTGLOB = /^[+*?]\([^()]*\)|^[@!]\([^()]*\)\.\w+$/;
const TEMPLATE = /\$\{[a-z{ ]|\{\{ ?[.a-z]|%\{[a-z]/i;
/** Code with holes in it, as tools for structural search have. */
const CODE_PATTERN = /(?<![\\[])\$(?:\$\$|\.\.\.)?[A-Z][A-Z_\d]*\b(?!\])|(?:[(,] ?|^ *)\.\.\.(?:,|\);?$|$)/m;
const REGEX_SYNTAX = /\\[^a-z]|\\[pu]\{|\\[bdsw]|^\^|.\$$|[([|]|\.[*+?]|[^+]\+(?!\+)|\{\d/i;
const UNMISTAKABLE =
  /\\[.+*?()[\]]|\\[bdsw](?![a-z]{2})|^\^\D|[^\d ]\$$|\(\?|\.[*+]|[\])][*+?{]|\[\^|\[\w-\w|^\S+(?:\+$|\|\S+$)/i;

/** A glob, a template or code, which is no regex whatever its neighbours are. */
export function isOtherSyntax(text: string): boolean {
  const isGlob = ONLY_IN_GLOBS.test(text) || EXTGLOB.test(text);
  return (isGlob && !/\\|^\^|\(\?|\$$/.test(text)) || TEMPLATE.test(text) || CODE_PATTERN.test(text);
}

/** Whether the values of a key such as `pattern` are regexes, rather than globs, formats or plain words. */
export function areRegexes(values: readonly string[]): boolean {
  const others = values.filter(isOtherSyntax).length;
  const regexes = values.filter((value) => !isOtherSyntax(value) && REGEX_SYNTAX.test(value)).length;
  return regexes > 0 && regexes * 4 >= others;
}

export function isSurelyRegex(value: string): boolean {
  return !isOtherSyntax(value) && UNMISTAKABLE.test(value.slice(0, LONG_LINE)) && !/\+\+$/.test(value);
}

/** Whether a list with no key to go by holds regexes. */
export function isRegexList(baseName: string, values: readonly string[]): boolean {
  const others = values.filter(isOtherSyntax).length;
  const regexes = values.filter(isSurelyRegex).length;
  if (/regex/i.test(baseName)) return regexes >= others;
  return regexes > others && regexes * (/pattern|rule/i.test(baseName) ? 20 : 4) >= values.length;
}

const OTHER_FILES: readonly (readonly [what: string, name: RegExp])[] = [
  ['a list of globs', /^(?:\.\w*ignore|\.gitattributes|\.editorconfig)$/],
  ['a list of owners', /^CODEOWNERS$/],
  ['a grammar', /\.(?:l|ll|lex|flex|jflex|y|yy|g4|jison|pegjs|peggy)$/i],
  [
    "a server's or a tool's settings",
    /^(?:\.htaccess|(?:Docker|Make|Caddy)file)$|\.(?:ini|properties|gradle)$/,
  ],
  ['a document', /\.(?:xml|svg|css|scss|less|mdx?|rst|jsonl|ndjson|csv|tsv|sql)$/i],
];
/** A file is of that kind if a third of its lines have the shape. */
const OTHER_LINES: readonly (readonly [what: string, line: RegExp])[] = [
  [
    "a server's or a tool's settings",
    /^\s*(?:[\w-]+\s.*[;{]|[\w-]+ ?\{|\}|<\/?[A-Z]\w+(?: .*)?>|Rewrite[A-Z]\w+ .*|[a-z][\w.-]* = .*)\s*$/,
  ],
  ['a list of owners', /^\S+(?:\s+@[\w/-]+)+\s*$/],
  ['a grammar', /^%[%{}]\s*$|^\S+\s+\{\s.*;\s*\}\s*$/],
];

/** What a file of no known kind is, if it is plainly no list of patterns. */
export function otherKindOf(baseName: string, lines: readonly string[]): string | undefined {
  const own = lines.filter((line) => !/^\s*#/.test(line)).map((line) => line.slice(0, LONG_LINE));
  const isTypical = (shape: RegExp): boolean =>
    own.filter((line) => shape.test(line)).length >= Math.max(2, own.length / 3);
  return (OTHER_FILES.find(([, name]) => name.test(baseName)) ??
    OTHER_LINES.find(([, line]) => isTypical(line)))?.[0];
}
