/** A difference in mode `exec`, for people: what each side matches and captures on the witness. */
import { printable } from '../printable.js';
import type { ExecDifference } from '../proof/exec-difference.js';
import type { Span } from '../proof/find-matches.js';
import type { Side } from '../proof/pair.js';
import { labelled } from './pattern.js';
import { inputText } from './witness.js';

const MAX_GROUPS_SHOWN = 12;

/** What a report calls the two sides. */
export type SideNames = Readonly<Record<Side, string>>;

export const A_AND_B: SideNames = { a: 'a', b: 'b' };

/** What differs, as the end of a sentence. */
export function execSummary({ a, b, sameGroups }: ExecDifference, names = A_AND_B): string {
  if (!a.spans || !b.spans) return `only ${a.spans ? names.a : names.b} finds this match`;
  if (a.byteSpans ?? b.byteSpans) return 'without the flag u, PCRE stops inside a character';
  if (String(a.spans[0]) !== String(b.spans[0])) return 'they pick different matches';
  return sameGroups ? 'their groups capture different text' : 'their groups differ in number or name';
}

/** Indented lines that show the search at which the two part ways. */
export function execLines(difference: ExecDifference, names = A_AND_B): string[] {
  const { input, agreed } = difference;
  const lastIndex = Math.min(difference.a.lastIndex, difference.b.lastIndex);
  const lines = labelled([
    ['input', `${inputText(input)}${lastIndex ? ` from lastIndex ${lastIndex}` : ''}`],
    [names.a, sideText(difference, 'a')],
    [names.b, sideText(difference, 'b')],
  ]);
  if (agreed > 0) {
    const first = agreed === 1 ? 'The first match agrees' : `The first ${agreed} matches agree`;
    lines.push(`  ${first} here and a later one differs, which matters only with the g flag.`);
  }
  return lines;
}

function sideText(difference: ExecDifference, side: Side): string {
  const { input } = difference;
  const { spans, byteSpans } = difference[side];
  if (!spans) return 'no match';
  const other = difference[side === 'a' ? 'b' : 'a'].spans;
  const names = difference.groups[side];
  const groups = names.flatMap((name, i) => {
    const span = spans[i + 1];
    if (names.length > MAX_GROUPS_SHOWN && String(span) === String(other?.[i + 1])) return [];
    return groupText(input, name, i + 1, span);
  });
  if (byteSpans) groups.push(`in bytes ${byteSpans.map((span) => span?.join('–') ?? 'unset').join(', ')}`);
  return `${inputText(input, spans[0])}  ${groups.join(', ')}`.trimEnd();
}

export function groupText(
  input: string,
  name: string | undefined,
  group: number,
  span: Span | undefined,
): string {
  const value = span ? `${inputText(input.slice(...span))} at ${span[0]}` : 'undefined';
  return `$${name === undefined ? group : `<${printable(name)}>`} = ${value}`;
}
