import type { PatternSpec } from '../../dialects/index.js';
import { RegexEquivError } from '../../errors.js';
import { isOnlyFragment, type Occurrence } from '../../sources/occurrence.js';
import type { Context, Problem, Rule } from '../rule.js';
import {
  brief,
  flagSuggestions,
  modelledPatterns,
  otherReadings,
  provisoOf,
  skipAll,
  withFlag,
} from './common.js';

export const neverMatches: Rule = {
  severity: 'error',
  summary: 'No input matches this pattern.',
  help: 'Look for text before a ^ or after a $, a missing m flag, or assertions that exclude each other.',
  start: () => ({ finish }),
};

/** The usual ways to write a pattern that is meant to fail. */
export const ON_PURPOSE = new Set(
  String.raw`(?!) (?!.*) (?!x)x [] \b\B \B\b ^\b$ [^\s\S] [^\S\s] [^\w\W] [^\d\D] .^ $.`.split(' '),
);

/** `x^` and `$x` are such ways too where they stand in for another pattern: as a default, or as the value of a branch. */
const CHARACTER_AND_ANCHOR = /^(?:.\^|\$.)$/;
const BEFORE_A_FALLBACK =
  /(?:\|\||\s\?\??|\s\?\s[^;]*:|\b(?:or|else)|\b(?:if|else)\b[^;]*(?:\breturn|\w ?=))\s*(?:(?:new )?[\w.]*(?:[cC]ompile|RegExp)\(\s*)?$/;

function isOnPurpose({ spec: { source }, file, start }: Occurrence): boolean {
  if (ON_PURPOSE.has(source)) return true;
  if (!CHARACTER_AND_ANCHOR.test(source)) return false;
  const [lineAbove] = file.line(Math.max(1, file.lineOf(start) - 1));
  return BEFORE_A_FALLBACK.test(file.text.slice(Math.max(lineAbove, start - 200), start));
}

function finish(context: Context): void {
  for (const { entry, places } of modelledPatterns(context)) {
    if (entry.example instanceof RegexEquivError) skipAll(context, places, entry.example);
    if (!entry.neverMatches) continue;
    for (const place of places) context.report(problemOf(place, context));
  }
}

function problemOf(place: Occurrence, { catalog }: Context): Problem {
  const { spec, assumed } = place;
  const problem = (remark: string, minor: boolean): Problem => ({
    message: `${brief(place.pattern)} matches no input${remark}`,
    sites: [place],
    // The pattern that a fragment is pasted into may well let it match.
    minor: minor || isOnlyFragment(place),
  });
  if (isOnPurpose(place)) return problem(', which looks intended', true);
  const mayMatch = (other: PatternSpec): boolean => !catalog.entryOf({ ...place, spec: other }).neverMatches;
  const hasUnknownFlags = !!assumed?.includes('flags');
  if ((spec.dialect === 'js' || hasUnknownFlags) && mayMatch(withFlag(spec, 'm'))) {
    return {
      ...problem(', though it would with the m flag', hasUnknownFlags),
      suggestions: flagSuggestions(place, 'm'),
    };
  }
  return otherReadings(place).some(mayMatch) ? problem(provisoOf(place), true) : problem('', false);
}
