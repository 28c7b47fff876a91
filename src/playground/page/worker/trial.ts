/** One string on both patterns: what each matches in it, and its path through each automaton. */
import { findDifference } from '../../../api/find-difference.js';
import { matchRoute } from '../../../api/match-route.js';
import { matches } from '../../../api/matches.js';
import type { PatternSpec } from '../../../dialects/index.js';
import { isRouteDialect } from '../../../dialects/routes/index.js';
import { printable, quoted } from '../../../printable.js';
import { findMatches, type Span } from '../../../proof/find-matches.js';
import { type MatchMode, minimalDfaOf } from '../../../proof/minimal-dfa.js';
import { drawingOf } from '../../../report/diagram/drawing.js';
import { figureOf } from '../../../report/diagram/figure.js';
import { layOut } from '../../../report/diagram/layout.js';
import { inputText } from '../../../report/witness.js';
import {
  isRefusal,
  type Outcome,
  type Picture,
  type Refusal,
  type Search,
  type Update,
} from '../protocol.js';
import { type Question, SIDES, type State } from '../state.js';
import { matchModeOf } from './cover.js';
import { candidatesOf } from './examples.js';
import { remembered } from './memo.js';
import { FEW_STATES, orRefusal, usableSpecs } from './reading.js';

const MAX_MATCHES = 100;
const MATCHES_WITH_GROUPS = 4;
const LIMITS = { backreferences: true, maxStates: FEW_STATES };
const NO_PICTURE: Partial<Record<Refusal['code'], string>> = {
  LIMIT: `Too large to draw: building it takes more than a budget of ${FEW_STATES} states.`,
  NON_REGULAR: 'Not drawn, because of a backreference.',
};

export function* trialUpdates({ input: typed, ...question }: State, room: number): Generator<Update> {
  const specs = usableSpecs(question);
  const subject = remembered(['subject', question], () => subjectOf(specs.a, specs.b, question));
  const input = typed ?? subject.input;
  yield { kind: 'subject', example: { input, text: inputText(input) }, mode: subject.mode };

  for (const side of SIDES) {
    const spec = specs[side];
    yield { kind: 'outcome', side, outcome: spec && orRefusal({}, () => outcomeOf(spec, input)) };
  }
  for (const side of SIDES) {
    const spec = specs[side];
    yield { kind: 'picture', side, picture: spec && pictureOf(spec, subject.mode, input, room) };
  }
}

/**
 * The string to try until one is typed, and the automata to draw. Only `full` and `test` have automata
 * over plain inputs, so the other modes take whichever of the two tells their witness apart.
 */
function subjectOf(
  a: PatternSpec | undefined,
  b: PatternSpec | undefined,
  { mode, captures }: Question,
): { input: string; mode: MatchMode } {
  const usual = matchModeOf(mode);
  const subject = orRefusal({}, () => {
    const difference = a && b && findDifference(a, b, { ...LIMITS, mode, captures });
    if (!difference) return undefined;
    const { input } = difference;
    const differ = (mode: MatchMode): boolean =>
      matches(a, input, { ...LIMITS, mode }) !== matches(b, input, { ...LIMITS, mode });
    return { input, mode: !differ(usual) && differ('test') ? 'test' : usual } as const;
  });
  if (subject && !isRefusal(subject)) return subject;
  const valid = a ?? b;
  return { input: (valid && candidatesOf(valid)[0]) ?? '', mode: usual };
}

function outcomeOf(spec: PatternSpec, input: string): Outcome {
  const full = matches(spec, input, LIMITS);
  if (!isRouteDialect(spec.dialect)) return { full, search: orRefusal({}, () => searchOf(spec, input)) };
  const variables = Object.entries(matchRoute(spec, input, LIMITS) ?? {});
  return { full, variables: variables.map(([name, value]) => [printable(name), inputText(value)]) };
}

function searchOf(spec: PatternSpec, input: string): Search {
  const { groups, matches: found } = findMatches(spec, input, LIMITS, MAX_MATCHES + 1);
  const shown = found.slice(0, MAX_MATCHES);
  const cuts = [0, ...shown.flatMap(([span]) => span!), input.length];
  // Matches that split a character each hold all of it.
  for (let i = 1; i < cuts.length; i++) cuts[i] = Math.max(cuts[i], cuts[i - 1]);
  const textOf = (span: Span | undefined): string => (span ? inputText(input.slice(...span)) : 'undefined');
  return {
    pieces: cuts.slice(1).map((end, i) => quoted(input.slice(cuts[i], end)).slice(1, -1)),
    count: shown.length,
    more: found.length > shown.length,
    groups: shown
      .slice(0, groups.length > 0 ? MATCHES_WITH_GROUPS : 0)
      .map((spans) =>
        groups.map((name, i) => [name ? `$<${printable(name)}>` : `$${i + 1}`, textOf(spans[i + 1])]),
      ),
  };
}

function pictureOf(spec: PatternSpec, mode: MatchMode, input: string, room: number): Picture {
  const dfa = remembered(['dfa', spec, mode], () => orRefusal({}, () => minimalDfaOf(spec, mode, LIMITS)));
  if (isRefusal(dfa)) return { note: NO_PICTURE[dfa.code] ?? dfa.reason };
  const figure = figureOf(dfa, input);
  const { ending, isPartial, note } = figure;
  return { drawing: drawingOf(layOut(figure, room), ending), note, isPartial, path: ending };
}
