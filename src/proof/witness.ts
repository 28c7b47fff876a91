/** Turns what a search found into what a caller can replay. */
import type { MarkedInput } from '../automata/search/search-tree.js';
import { endOf, LAST_INDEX, startOf } from '../ir/marks.js';
import type { Program } from '../ir/program.js';
import { type Attempt, attempts, wholeCharacters } from './find-matches.js';
import type { Operands } from './operands.js';
import type { Pair, Side } from './pair.js';

/** An input that shows something. Offsets count UTF-16 units. */
export interface Witness {
  input: string;
  /** In mode `spans`: the piece of the input in question. */
  span?: [number, number];
  /** Only if that piece splits a character, as PCRE's can: its offsets in UTF-8. `span` then has the whole character. */
  byteSpan?: [number, number];
  /** Where the search in question began, if not at 0. */
  lastIndex?: number;
}

export interface Difference extends Witness {
  /** `both` only in mode `exec`: each finds a match there, but not the same one. */
  matchedBy: 'a' | 'b' | 'both';
}

/** The first search at which two patterns part ways in mode `exec`. */
export interface Divergence {
  readonly a: Attempt;
  readonly b: Attempt;
  /** How many matches they agree on before it. */
  readonly agreed: number;
}

/** A text as it must be given to the engines, if they all decode their input alike. */
function written({ all }: Operands, text: string): string {
  const { write } = all[0];
  return write && all.every((program) => program.write === write) ? write(text) : text;
}

/** `side` is one that matches there. */
export function witnessOf(pair: Pair, found: MarkedInput, side: Side): Witness {
  return witnessIn(pair, found, pair.programs[side]);
}

/** `program` is one that matches there. */
export function witnessIn(operands: Operands, { input, marks }: MarkedInput, program: Program): Witness {
  const { mode } = operands.settings;
  const start = marks.get(startOf(0))!;
  const end = marks.get(endOf(0))!;
  const span = wholeCharacters(input, start, end);
  let lastIndex = Math.floor(marks.get(LAST_INDEX) ?? 0);
  // A match at 0 was found by a search from 0. For any other, the scan is run to see which search found it.
  if (mode === 'exec' && !operands.everyLastIndex && start > 0) {
    for (const attempt of attempts(operands.terms, program, input)) {
      lastIndex = attempt.lastIndex;
      if (String(attempt.spans?.[0]) === String(span)) break;
    }
  }
  const offsetOf = (at: number): number => written(operands, input.slice(0, at)).length;
  const inBytes = (at: number): number => program.encoding!.encode(input.slice(0, at)).length + 4 * (at % 1);
  return {
    input: written(operands, input),
    ...(mode === 'spans' && { span: [offsetOf(span[0]), offsetOf(span[1])] }),
    ...(mode === 'spans' && (start % 1 > 0 || end % 1 > 0) && { byteSpan: [inBytes(start), inBytes(end)] }),
    ...(lastIndex && { lastIndex }),
  };
}

export function shortestDifference(pair: Pair): Difference | undefined {
  const found = pair.find('difference');
  return found && differenceOf(pair, found);
}

export function differenceOf(pair: Pair, found: MarkedInput): Difference {
  if (pair.settings.mode !== 'exec') {
    const side = found.inFirst ? 'a' : 'b';
    return { ...witnessOf(pair, found, side), matchedBy: side };
  }
  const { a, b } = divergenceOf(pair, found);
  const lastIndex = Math.min(a.lastIndex, b.lastIndex);
  return {
    input: written(pair, found.input),
    ...(lastIndex && { lastIndex }),
    matchedBy: !b.spans ? 'a' : !a.spans ? 'b' : 'both',
  };
}

export function divergenceOf(pair: Pair, { input, marks }: MarkedInput): Divergence {
  const ofA = attempts(pair.terms, pair.programs.a, input, marks.get(LAST_INDEX));
  const ofB = attempts(pair.terms, pair.programs.b, input, marks.get(LAST_INDEX));
  // Groups that do not count have no spans, and may differ in number.
  const seen = ({ spans, byteSpans }: Attempt): string =>
    [spans, byteSpans].map((all) => (pair.settings.captures ? all : all?.[0])).join(' ');
  for (let agreed = 0; ; agreed++) {
    const [a, b]: Attempt[] = [ofA.next().value, ofB.next().value];
    if (!a.spans || !pair.sameGroups || seen(a) !== seen(b)) return { a, b, agreed };
  }
}
