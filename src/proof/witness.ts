/** Turns what a search found into what a caller can replay. */
import type { MarkedInput } from '../automata/search/search-tree.js';
import { endOf, LAST_INDEX, startOf } from '../ir/marks.js';
import { type Attempt, attempts } from './find-matches.js';
import type { Pair, Side } from './pair.js';

/** An input that shows something. Offsets count UTF-16 units. */
export interface Witness {
  input: string;
  /** In mode `spans`: the piece of the input in question. */
  span?: [number, number];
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

/** A text as it must be given to both engines, if they decode their input alike. */
function written({ programs: { a, b } }: Pair, text: string): string {
  return a.write && a.write === b.write ? a.write(text) : text;
}

/** `side` is one that matches there. */
export function witnessOf(pair: Pair, { input, marks }: MarkedInput, side: Side): Witness {
  const { mode } = pair.settings;
  const start = marks.get(startOf(0))!;
  let lastIndex = marks.get(LAST_INDEX);
  if (mode === 'exec' && !pair.everyLastIndex) {
    for (const attempt of attempts(pair.terms, pair.programs[side], input)) {
      lastIndex = attempt.lastIndex;
      if (attempt.spans?.[0]![0] === start) break;
    }
  }
  const offsetOf = (at: number): number => written(pair, input.slice(0, at)).length;
  return {
    input: written(pair, input),
    ...(mode === 'spans' && { span: [offsetOf(start), offsetOf(marks.get(endOf(0))!)] }),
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
  const seen = ({ spans }: Attempt): string => String(pair.settings.captures ? spans : spans?.[0]);
  for (let agreed = 0; ; agreed++) {
    const [a, b]: Attempt[] = [ofA.next().value, ofB.next().value];
    if (!a.spans || !pair.sameGroups || seen(a) !== seen(b)) return { a, b, agreed };
  }
}
