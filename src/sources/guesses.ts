/** What to make of the files that a folder happens to hold. A file that is named is taken at its word. */

const MANIFEST =
  /^(?:package|bower|composer|deno|jsr|manifest|lerna|pnpm-workspace|[jt]sconfig(?:\..*)?|.*[-.]lock|.*shrinkwrap|lock)\.(?:jsonc?|ya?ml)$/;

/** Package manifests and lockfiles, whose keys are names of packages. */
export function isManifest(baseName: string): boolean {
  return MANIFEST.test(baseName.toLowerCase());
}

const LONG_LINE = 500;

/** Most of the text is in long lines of code. Long lines of keywords or data do not count. */
export function isMinified(baseName: string, text: string): boolean {
  if (/[.-]min\.[cm]?js$/i.test(baseName)) return true;
  let packed = 0;
  for (const line of text.split(/[\r\n]/)) {
    if (line.length < LONG_LINE) continue;
    const joints = line.match(/[;{][a-z_$]|\w=[\w!{/]/gi)?.length ?? 0;
    if (joints > line.length / 200 && !line.includes('; ', line.length - LONG_LINE)) packed += line.length;
  }
  return packed > text.length / 2;
}

const ONLY_IN_GLOBS = /(?<!\\)\*\*|^!?\*[./\w-]|^\*$|(?<!\\)\/\*(?:$|[./])|\{[a-z.]+(?:,[a-z.]+)+\}/i;
const EXTGLOB = /^[+*?]\([^()]*\)|^[@!]\([^()]*\)\.\w+$/;
const TEMPLATE = /\$\{[a-z{ ]|\{\{ ?[.a-z]|%\{[a-z]/i;
const REGEX_SYNTAX = /\\[^a-z]|\\[pu]\{|\\[bdsw]|^\^|.\$$|[([|]|\.[*+?]|[^+]\+(?!\+)|\{\d/i;
const UNMISTAKABLE =
  /\\[.+*?()[\]]|\\[bdsw](?![a-z]{2})|^\^\D|[^\d ]\$$|\(\?|\.[*+]|[\])][*+?{]|\[\^|\[\w-\w|^\S+(?:\+$|\|\S+$)/i;

/** A glob or a template, which is no regex whatever its neighbours are. */
export function isOtherSyntax(text: string): boolean {
  const isGlob = ONLY_IN_GLOBS.test(text) || EXTGLOB.test(text);
  return (isGlob && !/\\|^\^|\(\?|\$$/.test(text)) || TEMPLATE.test(text);
}

/** Whether the values of a key such as `pattern` are regexes, rather than globs, formats or plain words. */
export function areRegexes(values: readonly string[]): boolean {
  const others = values.filter(isOtherSyntax).length;
  const regexes = values.filter((value) => !isOtherSyntax(value) && REGEX_SYNTAX.test(value)).length;
  return regexes > 0 && regexes * 4 >= others;
}

/** Whether a list with no key to go by holds regexes. */
export function isRegexList(baseName: string, values: readonly string[]): boolean {
  const isSure = (value: string): boolean =>
    UNMISTAKABLE.test(value.slice(0, LONG_LINE)) && !/\+\+$/.test(value);
  const others = values.filter(isOtherSyntax).length;
  const regexes = values.filter((value) => !isOtherSyntax(value) && isSure(value)).length;
  if (/regex/i.test(baseName)) return regexes >= others;
  return regexes > others && regexes * (/pattern|rule/i.test(baseName) ? 20 : 4) >= values.length;
}
