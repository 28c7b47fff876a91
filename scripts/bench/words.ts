/** Long choices of words, spelled out and in compact form. */
import { seededRandom } from './respell.js';

export function randomWords(count: number): string[] {
  const random = seededRandom(count);
  const letter = (): string => String.fromCharCode(97 + Math.floor(26 * random()));
  const words = new Set<string>();
  while (words.size < count) words.add(Array.from({ length: 3 + Math.floor(8 * random()) }, letter).join(''));
  return [...words];
}

/** A trie, in which letters that have the same continuation share a class. */
export function compactForm(words: readonly string[]): string {
  const tails = new Map<string, string[]>();
  for (const word of words.filter(Boolean)) {
    if (!tails.has(word[0])) tails.set(word[0], []);
    tails.get(word[0])!.push(word.slice(1));
  }
  const heads = new Map<string, string>();
  for (const [letter, rest] of tails) {
    const tail = compactForm(rest);
    heads.set(tail, (heads.get(tail) ?? '') + letter);
  }
  const items = Array.from(
    heads,
    ([tail, letters]) => (letters.length > 1 ? `[${letters}]` : letters) + tail,
  );
  const optional = words.includes('') && items.length > 0;
  return items.length > 1 || optional ? `(?:${items.join('|')})${optional ? '?' : ''}` : items.join('');
}
