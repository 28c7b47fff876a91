/** The error for a pattern that has no port, with what the user can do instead. */
import type { TargetDialect } from '../../dialects/printing/targets.js';
import { DIALECT_TITLES } from '../../dialects/titles.js';
import { UnsupportedError } from '../../errors.js';
import type { Mode } from '../../ir/program.js';
import { quoted } from '../../printable.js';

interface Findings {
  /** What the target lacks, if that stopped a draft. */
  readonly lack?: string;
  /** The pieces of characters that the pattern counts, if it is for want of those. */
  readonly counts?: keyof typeof PIECES;
  /** A draft, and an input on which it differs. */
  readonly closest?: { readonly source: string; readonly flags: string; readonly input: string };
  /** Those that have a port, without captures. */
  readonly modes: readonly Mode[];
}

const PIECES = { bytes: 'bytes', units: 'UTF-16 units, of which an emoji has two' };
const MAX_SHOWN = 120;

export function noPort(
  to: TargetDialect,
  mode: Mode,
  { lack, counts, closest, modes }: Findings,
): UnsupportedError {
  const title = DIALECT_TITLES[to];
  const others = modes.map((other) =>
    other === 'exec' ? 'exec with captures: false (--no-captures)' : other,
  );
  const sentences = [
    `No equivalent ${title} pattern was found in mode ${mode}.`,
    counts
      ? `The pattern counts ${PIECES[counts]}, and no way was found for ${title} to do so. With the flag u it would count characters.`
      : lack && `${title} has ${lack}.`,
    closest &&
      `The closest, ${abridged(closest.source)}${closest.flags && ` with the flags ${closest.flags}`}, differs on ${quoted(abridged(closest.input))}.`,
    others.length > 0 && `There is one in mode ${others.join(', and in mode ')}.`,
  ];
  return new UnsupportedError(sentences.filter(Boolean).join(' '));
}

function abridged(text: string): string {
  const characters = [...text];
  return characters.length > MAX_SHOWN
    ? `${characters.slice(0, MAX_SHOWN - 20).join('')}…${characters.slice(-19).join('')}`
    : text;
}
