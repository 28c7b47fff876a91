/** Text shaped `/source/flags`, as people type patterns on a command line or in a list. */

export interface Literal {
  readonly source: string;
  readonly flags: string;
}

/**
 * The literal that is the whole text, if it is one. Any letters pass for flags, so that a mistyped flag
 * is an error rather than a pattern of another meaning. Slashes inside need no escape.
 */
export function parseLiteral(text: string): Literal | undefined {
  const end = text.lastIndexOf('/');
  const flags = text.slice(end + 1);
  if (text[0] !== '/' || end < 2 || !/^[a-z]*$/i.test(flags)) return undefined;
  let backslashes = 0;
  while (text[end - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 0 ? { source: text.slice(1, end), flags } : undefined;
}
