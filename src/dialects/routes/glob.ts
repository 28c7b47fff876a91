/** Cuts one segment into text, `?`, `*` and variables, as both of Spring's matchers do. */
import type { Piece } from './pieces.js';

const NONE = -1;

/** `base` is where the segment starts in its template. */
export function globPieces(segment: string, base: number): Piece[] {
  const closers = closersOf(segment);
  const pieces: Piece[] = [];
  let textStart = 0;
  const endText = (end: number): void => {
    if (end > textStart)
      pieces.push({ kind: 'text', offset: base + textStart, text: segment.slice(textStart, end) });
  };
  for (let i = 0; i < segment.length; i++) {
    const character = segment[i];
    const isVariable = character === '{' && closers[i + 1] !== NONE;
    if (!isVariable && character !== '?' && character !== '*') continue;
    endText(i);
    if (isVariable) {
      pieces.push(variableOf(segment.slice(i + 1, closers[i + 1]), base + i));
      i = closers[i + 1];
    } else pieces.push({ kind: 'wildcard', offset: base + i, regex: character === '?' ? '.' : '.*' });
    textStart = i + 1;
  }
  endText(segment.length);
  return pieces;
}

/** From what stands between the braces that open at `offset`. */
export function variableOf(inside: string, offset: number): Piece & { kind: 'variable' } {
  const colon = inside.indexOf(':');
  if (colon < 0) return { kind: 'variable', offset, name: inside, regex: '.*' };
  const [name, regex] = [inside.slice(0, colon), inside.slice(colon + 1)];
  return { kind: 'variable', offset, name, regex, regexOffset: offset + colon + 2 };
}

/**
 * For each offset, the brace that closes a variable whose inside starts there. The inside is the fewest
 * items that reach a `}`, each a pair of braces around some text, a character other than a brace or slash,
 * or an escaped brace, tried in that order. Spring backtracks for this; from the right it is linear.
 */
function closersOf(segment: string): Int32Array {
  const closers = new Int32Array(segment.length + 3).fill(NONE);
  /** The same for the nearest inner `}`, from each offset on, after which the variable can be finished. */
  const pastInner = closers.slice();
  const afterItem = (at: number): number => (segment[at] === '}' ? at : closers[at]);
  for (let i = segment.length - 1; i >= 0; i--) {
    const character = segment[i];
    if (character === '/') continue;
    const next = afterItem(i + 1);
    pastInner[i] = character === '}' && next !== NONE ? next : pastInner[i + 1];
    if (character === '{') closers[i] = segment[i + 1] === '/' ? NONE : pastInner[i + 2];
    else if (character === '\\' && next === NONE && segment[i + 1] === '{') closers[i] = afterItem(i + 2);
    else if (character !== '}') closers[i] = next;
  }
  return closers;
}
