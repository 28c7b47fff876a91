/** Witnesses for people. */
import { quoted } from '../printable.js';
import type { Witness } from '../proof/witness.js';

/** The line that explains ⟨ ⟩, if these lines need it. */
export function legendFor(lines: readonly string[]): string[] {
  return lines.some((line) => line.includes('⟨')) ? ['⟨ ⟩ marks the match.'] : [];
}

const LONG_RUN = /(\\u\{\w+\}|\\u\w{4}|\\.|.)\1*/gsu;
const MIN_RUN = 20;

/** The input as a string literal, with the span in ⟨ ⟩ if there is one. A long run is written as a product. */
export function inputText(input: string, span?: readonly [number, number]): string {
  const inside = (text: string): string =>
    quoted(text).slice(1, -1).replaceAll('⟨', '\\u27E8').replaceAll('⟩', '\\u27E9');
  const marked = span
    ? `${inside(input.slice(0, span[0]))}⟨${inside(input.slice(...span))}⟩${inside(input.slice(span[1]))}`
    : inside(input);
  const parts: string[] = [];
  let literal = '';
  for (const [run, character] of marked.matchAll(LONG_RUN)) {
    const count = run.length / character.length;
    if (count < MIN_RUN) literal += run;
    else {
      if (literal) parts.push(`"${literal}"`);
      parts.push(`"${character}".repeat(${count})`);
      literal = '';
    }
  }
  if (literal || parts.length === 0) parts.push(`"${literal}"`);
  return parts.join(' + ');
}

/** Whether a witness has a span that is less than all of its input. */
function hasSurroundings({ input, span }: Witness): boolean {
  return span !== undefined && span[1] - span[0] < input.length;
}

export function witnessText(witness: Witness): string {
  const text = inputText(witness.input, hasSurroundings(witness) ? witness.span : undefined);
  if (witness.byteSpan) return `${text}, bytes ${witness.byteSpan.join('–')}`;
  return witness.lastIndex ? `${text} from lastIndex ${witness.lastIndex}` : text;
}
