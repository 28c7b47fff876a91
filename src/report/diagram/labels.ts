/** Text that fits in a picture. */
import type { CharSet, Unit } from '../../charset/char-set.js';
import { setLabel } from '../../dialects/js/notation.js';

const MAX_LABEL = 26;
/** An escape is never cut in two. */
const PIECE = /\\(?:[upP]\{[^}]{0,40}\}|u\w{4}|x\w\w|.)|./gsu;

/** At most about `length` characters of the text, with `…` for the rest. */
export function shortened(text: string, length: number): string {
  if (text.length <= length) return text;
  let kept = '';
  for (const [piece] of text.matchAll(PIECE)) {
    if (kept.length + piece.length >= length) break;
    kept += piece;
  }
  return `${kept}…`;
}

/** A slash needs no escape outside a literal, and with one it passes for a V. */
export function edgeLabel(set: CharSet, unit: Unit): string {
  return set.single === 0x2f ? '/' : setLabel(set, unit);
}

/** Only a class can be too long for an edge. */
export function shortLabel(label: string): string {
  return label.length <= MAX_LABEL ? label : `${shortened(label, MAX_LABEL - 1)}]`;
}
