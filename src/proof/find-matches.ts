/** What `exec` and `matchAll` would find in one input, worked out on our automaton. */
import { Dfa } from '../automata/lazy/dfa.js';
import { marksOnInput, WORK_PER_CHARACTER } from '../automata/lazy/run.js';
import type { PatternSpec } from '../dialects/index.js';
import { endOf, startOf } from '../ir/marks.js';
import { Language } from '../ir/passes/language.js';
import type { Program } from '../ir/program.js';
import type { Terms } from '../ir/terms.js';
import { ask, referring } from './load.js';
import type { Settings } from './settings.js';

export type Span = [start: number, end: number];

/** One search, and what came of it. */
export interface Attempt {
  readonly lastIndex: number;
  /** The whole match and then each group; `undefined` if there is no match. */
  readonly spans: readonly (Span | undefined)[] | undefined;
  /** The same in UTF-8 bytes, only if one of them splits a character. `spans` then has that whole character. */
  readonly byteSpans?: readonly (Span | undefined)[];
}

/** The searches of `matchAll`, begun at `lastIndex`, up to and including the one that fails. */
export function* attempts(terms: Terms, program: Program, input: string, lastIndex = 0): Generator<Attempt> {
  const { encoding } = program;
  const text = encoding?.encode(input) ?? input;
  if (!encoding?.bytewise) return yield* scan(terms, program, text, Math.floor(lastIndex));
  const offsetOf = encoding.offsets(text);
  let begin = 0;
  while (offsetOf(begin) < lastIndex) begin++;
  for (const attempt of scan(terms, program, text, begin)) {
    const exact = attempt.spans?.map((span) => span?.map(offsetOf));
    const splits = exact?.some((span) => span?.some((offset) => offset % 1 > 0));
    yield {
      lastIndex: Math.floor(offsetOf(attempt.lastIndex)),
      spans: exact?.map((span) => span && wholeCharacters(input, span[0], span[1])),
      ...(splits && { byteSpans: attempt.spans }),
    };
  }
}

/** A span whose ends may lie inside characters, widened to hold all of those. */
export function wholeCharacters(input: string, start: number, end: number): Span {
  const last = Math.floor(end);
  return [Math.floor(start), last === end ? end : last + (input.codePointAt(last)! > 0xffff ? 2 : 1)];
}

function* scan(terms: Terms, program: Program, text: string, lastIndex: number): Generator<Attempt> {
  const language = new Language(terms, program);
  const dfa = Dfa.for(terms, program.unit, [language.searchFrom(0), language.searchFrom(1)]);
  const isPair = (offset: number): boolean =>
    program.unit === 'code-point' && text.codePointAt(offset)! > 0xffff;
  terms.budget.grant(text.length * WORK_PER_CHARACTER);

  const search = (at: number, retry: boolean): Attempt['spans'] => {
    const begin = isPair(at - 1) ? at - 1 : at;
    // Without long lookbehinds, one character is all that a pattern can see of what came before.
    const from = program.term.lookbehinds ? 0 : Math.max(0, begin - (isPair(begin - 2) ? 2 : 1));
    const before = text.slice(from, begin);
    const skipped = program.unit === 'code-point' ? [...before].length : before.length;
    const marks = marksOnInput(dfa, language.searchFrom(skipped, retry), text, from);
    return (
      marks &&
      Array.from({ length: program.groups.length + 1 }, (_, group): Span | undefined =>
        marks.has(startOf(group)) ? [marks.get(startOf(group))!, marks.get(endOf(group))!] : undefined,
      )
    );
  };

  for (let spans, previousEnd = -1; lastIndex <= text.length && (spans = search(lastIndex, false));) {
    const [start, end] = spans[0]!;
    if (program.resume !== 'skip-adjacent' || end > previousEnd) yield { lastIndex, spans };
    const longer = start === end && program.resume === 'retry' ? search(end, true) : undefined;
    if (longer) yield { lastIndex: end, spans: longer };
    previousEnd = longer?.[0]![1] ?? end;
    lastIndex = previousEnd > start ? previousEnd : end + (isPair(end) ? 2 : 1);
  }
  yield { lastIndex, spans: undefined };
}

export interface Matches {
  /** The name, or `undefined`, of each group from 1. */
  readonly groups: readonly (string | undefined)[];
  /** For each match, the span of the whole and then of each group. */
  readonly matches: (readonly (Span | undefined)[])[];
}

/** The matches of a pattern in an input, at most `limit` of them. */
export function findMatches(
  spec: PatternSpec,
  input: string,
  options: Partial<Settings> = {},
  limit = Infinity,
): Matches {
  const settings = { captures: true, ...options, mode: 'exec' } as const;
  return ask(settings, (terms) => {
    const program = referring(terms, spec, settings).on([input]);
    const matches: Matches['matches'] = [];
    for (const { spans } of attempts(terms, program, input))
      if (!spans || matches.push(spans) >= limit) break;
    return { groups: program.groups, matches };
  });
}
