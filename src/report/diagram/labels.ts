/** Text that fits in a picture. */
import type { MinimalDfa } from '../../automata/minimal/minimize.js';
import { CharSet, type Unit } from '../../charset/char-set.js';
import { setLabel } from '../../dialects/js/notation.js';
import { columns } from '../../printable.js';
import type { Sequence } from './repeats.js';

/** The pieces of a regex, between which a line may break. */
export type Label = readonly string[];

const MAX_CLASS = 34;
const MAX_LINE = 26;
/** `www` reads better than `w{3}`. */
const MAX_SPELLED_OUT = 3;
/** An escape is never cut in two. */
const PIECE = /\\(?:[upP]\{[^}]{0,40}\}|u\w{4}|x\w\w|.)|./gsu;

/** Beside a property, these are where two versions of Unicode differ. They say little, and few fonts have them. */
const EXCEPTIONS = /(?:(?:\\u(?:\w{4}|\{\w+\})|[^ -~])-?){2,}/gu;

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

export function labelOf(repeats: Sequence, unit: Unit): Label {
  return repeats.flatMap(({ body, min, max }) => {
    const count = min === max ? `{${max}}` : max === 1 ? '?' : `{${min},${max}}`;
    if (!(body instanceof CharSet)) return ['(?:', ...labelOf(body, unit), `)${count}`];
    // A slash needs no escape outside a literal, and with one it passes for a V.
    const atom = body.single === 0x2f ? '/' : setLabel(body, unit);
    const isSpelledOut = max === 1 || (body.single >= 0 && atom.length * max <= MAX_SPELLED_OUT);
    return min === max && isSpelledOut ? atom.repeat(max) : atom + count;
  });
}

/** With each long class cut. Its count stays. */
export function shortLabel(label: Label): Label {
  const endOf = (piece: string): number => piece.lastIndexOf(piece.startsWith('(') ? ')' : ']');
  return label
    .map((piece) =>
      endOf(piece) >= MAX_CLASS && /\\p/i.test(piece) ? piece.replace(EXCEPTIONS, '…') : piece,
    )
    .map((piece) =>
      endOf(piece) < MAX_CLASS ? piece : shortened(piece, MAX_CLASS - 1) + piece.slice(endOf(piece)),
    );
}

export function linesOf(label: Label): string[] {
  const lines = [label[0]];
  for (const piece of label.slice(1)) {
    if (columns(lines.at(-1) + piece) > MAX_LINE) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  return lines;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function edgeCount({ states }: MinimalDfa): number {
  return states.reduce((sum, { edges }) => sum + edges.length, 0);
}

export function sizeText(dfa: MinimalDfa): string {
  return `${counted(dfa.states.length, 'state')} and ${counted(edgeCount(dfa), 'edge')}`;
}
