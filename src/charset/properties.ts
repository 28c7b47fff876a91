/**
 * Unicode properties as the running engine knows them, so that answers follow its Unicode version
 * and no tables are shipped. Each is read on first use, once; there are only so many names.
 */
import { CharSet, MAX_CODE_POINT } from './char-set.js';

/** Stretches in which every code point takes as many units, and no two surrogates pair up. */
const STRETCHES = [
  [0, 0xdbff],
  [0xdc00, 0xffff],
  [0x10000, MAX_CODE_POINT],
] as const;
const CHUNK = 8192;

const known = new Map<string, CharSet>();
let texts: string[] | undefined;

/** The code points of `\p{expression}`, or `undefined` if the engine has no such property. */
export function propertySet(expression: string): CharSet | undefined {
  let set = known.get(expression);
  if (set || !/^\w+(?:=\w+)?$/.test(expression)) return set;
  let runs: RegExp;
  try {
    // A bounded run keeps the engine's backtracking stack small.
    runs = new RegExp(`(\\p{${expression}}{1,${CHUNK}})|\\P{${expression}}{1,${CHUNK}}`, 'gu');
  } catch {
    return undefined;
  }
  const ranges: [number, number][] = [];
  texts ??= STRETCHES.map(([first, last]) => textOf(first, last));
  texts.forEach((text, i) => {
    const first = STRETCHES[i][0];
    const width = first > 0xffff ? 2 : 1;
    for (const { 1: run, index } of text.matchAll(runs)) {
      if (run) ranges.push([first + index / width, first + (index + run.length) / width - 1]);
    }
  });
  known.set(expression, (set = CharSet.fromRanges(ranges)));
  return set;
}

function textOf(first: number, last: number): string {
  const chunks: string[] = [];
  for (let from = first; from <= last; from += CHUNK) {
    const codePoints: number[] = [];
    for (let c = from; c < from + CHUNK && c <= last; c++) codePoints.push(c);
    chunks.push(String.fromCodePoint(...codePoints));
  }
  return chunks.join('');
}
