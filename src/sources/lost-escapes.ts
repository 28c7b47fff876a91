/** In a JavaScript string, `\d` is `d` and `\b` a backspace. Its author nearly always meant the regex's escape. */

/** In a class, `\.` is no loss, and `\b` is a backspace to the regex too. */
const MATTERS_IN_CLASS = /^\\[dDsSwWpP\]]/;

/** The escapes of a string, as it is written, that its language `takes` and that a regex would have read otherwise. */
export function lostEscapesOf(written: string, takes: RegExp): string[] {
  const lost = new Set<string>();
  let inClass = false;
  for (const [token] of written.matchAll(/\\\\[[\]]|\\\d{1,3}|\\[^]|[[\]]/g)) {
    if (token.length === 1) inClass = token === '[';
    else if (takes.test(token) && (!inClass || MATTERS_IN_CLASS.test(token))) lost.add(token);
  }
  // A backreference comes after its group, so an earlier `\1` is meant as a character.
  return [...lost].filter(
    (escape) => !/\d/.test(escape) || written.slice(0, written.indexOf(escape)).includes(')'),
  );
}
