/** From places in a pattern's source to places in its file, through the quotes and escapes of its literals. */
import type { Edit } from '../dialects/edit.js';
import type { Literal, Occurrence } from './occurrence.js';
import type { Range } from './source-file.js';

/** Where a piece of the source is written, if one literal holds it all. */
export function rangeInFile(occurrence: Occurrence, range: Range): Range | undefined {
  return locate(occurrence, range)?.range;
}

/** The edits of the file that make these edits of the source, in the style of the literals that are there. */
export function editsInFile(occurrence: Occurrence, edits: readonly Edit[]): Edit[] | undefined {
  const result: Edit[] = [];
  for (const { start, end, text } of edits) {
    const found = locate(occurrence, [start, end]);
    if (!found || /[^ -~]/.test(text)) return undefined;
    // Which escape these need differs from one kind of string to the next.
    const quote = /^[\w.]*(["'`])/.exec(occurrence.file.text.slice(...found.literal.range))?.[1];
    if (quote && (text.includes(quote) || text.includes('${'))) return undefined;
    const spelled = found.literal.raw ? text : text.replaceAll('\\', '\\\\');
    result.push({ start: found.range[0], end: found.range[1], text: spelled });
  }
  return result;
}

const MAX_CELLS = 1 << 20;

/** Edits that turn one source into another, and keep as much of it as they can. They split no escape. */
export function editsBetween(before: string, after: string): Edit[] {
  const [a, b] = [before, after].map((source): string[] => source.match(/\\?[^]/gu) ?? []);
  const width = b.length + 1;
  if (a.length * width > MAX_CELLS) return [{ start: 0, end: before.length, text: after }];
  // The length of the longest common subsequence of what remains of each.
  const common = new Uint16Array((a.length + 1) * width);
  for (let i = a.length - 1; i >= 0; i--) {
    for (let k = b.length - 1, at = i * width + k; k >= 0; k--, at--) {
      common[at] = a[i] === b[k] ? common[at + width + 1] + 1 : Math.max(common[at + width], common[at + 1]);
    }
  }
  const edits: { start: number; end: number; text: string }[] = [];
  for (let i = 0, k = 0, offset = 0; i < a.length || k < b.length;) {
    if (a[i] === b[k]) {
      offset += a[i++].length;
      k++;
      continue;
    }
    if (edits.at(-1)?.end !== offset) edits.push({ start: offset, end: offset, text: '' });
    const drops =
      i < a.length && (k === b.length || common[(i + 1) * width + k] >= common[i * width + k + 1]);
    if (drops) edits.at(-1)!.end = offset += a[i++].length;
    else edits.at(-1)!.text += b[k++];
  }
  return edits;
}

function locate(
  { file, spec, literals = [] }: Occurrence,
  [from, to]: Range,
): { literal: Literal; range: Range } | undefined {
  // A value may hold more than the source: delimiters and flags.
  const joined = literals.map(({ value }) => value).join('');
  let offset = joined === spec.source ? 0 : joined.indexOf(spec.source, 1);
  if (offset < 0) return undefined;
  for (const literal of literals) {
    if (offset + from >= 0 && offset + to <= literal.value.length) {
      const places = placesOf(literal, file.text.slice(...literal.range));
      const [start] = literal.range;
      return places && { literal, range: [start + places[offset + from], start + places[offset + to]] };
    }
    offset -= literal.value.length;
  }
  return undefined;
}

const SPELLING = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|[^])/y;

/** Where each character of a literal's value starts in its text, and where the last ends. None if we cannot tell. */
function placesOf({ value, raw }: Literal, text: string): number[] | undefined {
  const opening = text === value ? '' : /^[\w.]*(?:"""|'''|["'`])/.exec(text)?.[0];
  if (opening === undefined) return undefined;
  const quote = opening.replace(/^[\w.]*/, '');
  const places = [opening.length];
  for (let i = 0, at = opening.length; i < value.length; i++) {
    SPELLING.lastIndex = at;
    const escape = raw ? undefined : SPELLING.exec(text)?.[0];
    // Python and PHP keep the backslash of an escape that they do not know.
    if (escape && (value[i] !== '\\' || escape === '\\\\')) at += escape.length;
    else if (text[at] !== value[i]) return undefined;
    // YAML doubles a quote.
    else at += quote === "'" && text.startsWith("''", at) ? 2 : 1;
    places.push(at);
  }
  return text.slice(places.at(-1)) === quote ? places : undefined;
}
