/** Whether a source is the inside of a string literal, with each backslash still doubled. */
import type { PatternSpec } from '../dialects/index.js';

/** With `%` for a doubled backslash. Each of these is far likelier an escape than a backslash and more text. */
const SIGNS = [
  // `\\d+`, but not TeX's `\\begin`, or the `\\b` of `\\b|\\f`.
  /%[dswDSW](?![a-z])/,
  /%b(?![a-z|])|%[pP]\{|%u[\dA-Fa-f]{4}|%x[\dA-Fa-f]{2}|%Q.{0,200}%E|^%A|%[zZ]$|%r\?%n/,
  // `a\\.b`, but not `\\.` as an alternative of its own, which is any escape.
  /[\w\])+*}]%\.(?![*+?|)]|\[\^)|%\.(?:\w|\((?!\?[=!])|\[(?!\^)|\?%)/,
  // Brackets in pairs. Read as it stands, `\\[(.*)]` has a class that nobody would write.
  /%\(.{0,200}%\)|%\[(?=.{0,200}[*+(]).{0,200}%\]|%\{.{0,200}%\}|%\[[^\]]{0,200}(?:\.[*+]|\[)/,
  /%[$^][\w([]|%\+\?[\d([]|\[[^\]%]{0,50}%[^\]%]{1,50}%[^\]]/,
];
/** Every Java pattern comes out of a string literal, so there less will do. */
const SIGN_IN_JAVA = /%[.|*+?^$()[\]{}nrt](?![a-z]{2})/;

/** The source with its backslashes halved, if they look doubled. */
export function undoubled({ source, dialect }: PatternSpec): string | undefined {
  // In a string literal, only a quote and a few controls have one backslash.
  const marked = source
    .replaceAll('%', '_')
    .replace(/\\[\\"']/g, (escape) => (escape[1] === '\\' ? '%' : escape[1]));
  if (/\\[^nrt]/.test(marked) || !marked.includes('%')) return undefined;
  // A class with one backslash in it, such as `[\\./]`, is ordinary.
  const text = marked
    .replaceAll('%%', '_')
    .replace(/(?<!%)\[[^\]%]{0,100}%[^\]%dswDSWpux][^\]%]{0,100}\]/g, '[_]');
  const isDoubled =
    SIGNS.some((sign) => sign.test(text)) || (dialect.startsWith('java') && SIGN_IN_JAVA.test(text));
  return isDoubled ? halved(source) : undefined;
}

/** The regex that the inside of an ordinary string stands for. `\n` means the same in both, and stays. */
export function halved(text: string): string {
  return text.replace(/\\([\\"'])/g, '$1');
}
