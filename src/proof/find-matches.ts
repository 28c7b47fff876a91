/** What `exec` and `matchAll` would find in one input, worked out on our automaton. */
import { Dfa } from '../automata/lazy/dfa.js';
import { marksOnInput, WORK_PER_CHARACTER } from '../automata/lazy/run.js';
import type { PatternSpec } from '../dialects/index.js';
import { endOf, startOf } from '../ir/marks.js';
import { Language } from '../ir/passes/language.js';
import type { Program } from '../ir/program.js';
import type { Terms } from '../ir/terms.js';
import { ask, load } from './load.js';
import type { Settings } from './settings.js';

export type Span = [start: number, end: number];

/** One search, and what came of it. */
export interface Attempt {
  readonly lastIndex: number;
  /** The whole match and then each group; `undefined` if there is no match. */
  readonly spans: readonly (Span | undefined)[] | undefined;
}

/** The searches of `matchAll`, begun at `lastIndex`, up to and including the one that fails. */
export function* attempts(terms: Terms, program: Program, input: string, lastIndex = 0): Generator<Attempt> {
  const language = new Language(terms, program);
  const dfa = Dfa.for(terms, program.unit, [language.searchFrom(0), language.searchFrom(1)]);
  const isPair = (offset: number): boolean =>
    program.unit === 'code-point' && input.codePointAt(offset)! > 0xffff;
  terms.budget.grant(input.length * WORK_PER_CHARACTER);

  while (lastIndex <= input.length) {
    const begin = isPair(lastIndex - 1) ? lastIndex - 1 : lastIndex;
    // Without long lookbehinds, one character is all that a pattern can see of what came before.
    const from = program.term.lookbehinds ? 0 : Math.max(0, begin - (isPair(begin - 2) ? 2 : 1));
    const before = input.slice(from, begin);
    const skipped = program.unit === 'code-point' ? [...before].length : before.length;
    const marks = marksOnInput(dfa, language.searchFrom(skipped), input, from);
    if (!marks) break;
    const spans = Array.from({ length: program.groups.length + 1 }, (_, group): Span | undefined =>
      marks.has(startOf(group)) ? [marks.get(startOf(group))!, marks.get(endOf(group))!] : undefined,
    );
    yield { lastIndex, spans };
    const [start, end] = spans[0]!;
    lastIndex = end > start ? end : end + (isPair(end) ? 2 : 1);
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
    const program = load(terms, spec, settings);
    const matches: Matches['matches'] = [];
    for (const { spans } of attempts(terms, program, input))
      if (!spans || matches.push(spans) >= limit) break;
    return { groups: program.groups, matches };
  });
}
