import type { Syntax } from '../../dialects/dialect.js';
import { SYNTAXES } from '../../dialects/index.js';
import { RegexEquivError } from '../../errors.js';
import { inputText } from '../../report/witness.js';
import { groupBy, isFragment, methodsOf, type Occurrence } from '../../sources/occurrence.js';
import { rangeInFile } from '../../sources/respell.js';
import type { Range } from '../../sources/source-file.js';
import { movedBefore } from '../analysis/alternative.js';
import { type DeadAlternative, deadAlternatives, type Scope } from '../analysis/dead-alternatives.js';
import { attempt } from '../analysis/quota.js';
import type { Context, Problem, Rule, Suggestion } from '../rule.js';
import { brief, fixOf, modelledPatterns, otherReadings, provisoOf, skipAll } from './common.js';
import { ON_PURPOSE } from './never-matches.js';

export const deadAlternative: Rule = {
  severity: 'warning',
  summary: 'Removing this alternative changes no match.',
  help: 'If it can never match, look for a typo. If an earlier one takes its inputs, put it first. Otherwise delete it.',
  start: () => ({ finish }),
};

/** What a template may fill in: `<name>`, `{{name}}`, `NAME`. Two of one name need not be filled alike. */
const SLOT = /(?<!\?)<[\w-]+>|\{\{|__|[A-Z]{4}|%s/;
const MAX_NAMED = 5;

function finish(context: Context): void {
  context.each(modelledPatterns(context), ({ entry, places }) => {
    if (entry.neverMatches || !entry.spec.source.includes('|')) return;
    // Offsets differ between `a/b` and `a\/b`, which share a key.
    const kinds = groupBy(places, (place) => JSON.stringify([place.spec.source, scopeOf(place)]));
    for (const alike of kinds.values()) check(alike, context);
  });
}

function isPiece(place: Occurrence): boolean {
  return isFragment(place) || !!place.sharesText;
}

function scopeOf(place: Occurrence): Scope {
  const { hasWholeMatch }: Syntax = SYNTAXES[place.spec.dialect];
  const methods = methodsOf(place);
  const whole = hasWholeMatch && (methods.length === 0 || methods.includes('whole'));
  return { fragment: isPiece(place), whole, otherReadings: otherReadings(place) };
}

function check(places: readonly Occurrence[], context: Context): void {
  const [first] = places;
  const verdicts = attempt(() => deadAlternatives(first.spec, scopeOf(first), context.maxStates));
  const { dead, unknown } = verdicts instanceof RegexEquivError ? { dead: [], unknown: verdicts } : verdicts;
  if (unknown) skipAll(context, places, unknown, 'Cannot tell whether every alternative is needed');
  const textOf = ({ range }: DeadAlternative): string => first.spec.source.slice(...range);
  const real = dead.filter((one) => one.repeated || !(isPiece(first) && SLOT.test(textOf(one))));
  // Only a repeat is dead in any context.
  const sure = real.filter(
    (one) => one.repeated || (one.isCertain && !isPiece(first) && !ON_PURPOSE.has(textOf(one))),
  );
  for (const place of real.length > 0 ? places : []) {
    const problem = problemOf(place, sure.length > 0 ? sure : real);
    const proviso = isPiece(place)
      ? ', unless this is a piece or a template'
      : real[0].isCertain
        ? ''
        : provisoOf(place);
    context.report(
      sure.length > 0 ? problem : { ...problem, message: problem.message + proviso, minor: true },
    );
  }
}

function problemOf(place: Occurrence, dead: readonly DeadAlternative[]): Problem {
  const { source } = place.spec;
  // Whether there is a match does not depend on the order of alternatives.
  const weightOf = (one: DeadAlternative): number =>
    one.neverMatches ? 3 : one.isStolenFrom && !place.isOnlyTested ? 2 : Number(isSlip(source, one));
  const described = dead.toSorted((a, b) => weightOf(b) - weightOf(a)).slice(0, MAX_NAMED);
  const others = described
    .slice(1)
    .map(
      ({ range }) =>
        `${range[0] === range[1] ? 'the empty one' : `\`${brief(source.slice(...range))}\``} at offset ${range[0]}`,
    );
  if (dead.length > MAX_NAMED) others.push(`and ${dead.length - MAX_NAMED} more`);
  const repeats = dead.filter(
    ({ repeated, range }) => repeated && !(isPiece(place) && SLOT.test(source.slice(...range))),
  );
  return {
    message:
      sentenceOn(source, described[0]) + (others.length > 0 ? `. Also dead: ${others.join(', ')}` : ''),
    sites: [place],
    severity: described[0].neverMatches ? 'error' : weightOf(described[0]) > 0 ? undefined : 'info',
    focus: rangeInFile(place, described[0].range),
    fix:
      repeats.length > 0
        ? fixOf(
            place,
            'Remove the repeats',
            repeats.map(({ removal }) => removal),
          )
        : undefined,
    suggestions: described.flatMap((alternative) => suggestionsFor(place, alternative)),
  };
}

/** Written twice, or left by a stray `|`. One that a sibling merely covers names a case for the reader, and does no harm. */
function isSlip(source: string, { range, repeated, rival }: DeadAlternative): boolean {
  const spelling = (piece: Range): string => source.slice(...piece).toLowerCase();
  // `(a?|)` only says twice that it is optional.
  const isStray = range[0] === range[1] && source.startsWith('||', range[0] - 1);
  return repeated || isStray || (!!rival && spelling(rival.range) === spelling(range));
}

function sentenceOn(
  source: string,
  { range, repeated, holdsGroups, rival, neverMatches, isStolenFrom }: DeadAlternative,
): string {
  const named = (piece: Range): string =>
    piece[0] === piece[1] ? 'empty alternative' : `alternative \`${brief(source.slice(...piece))}\``;
  const subject = `The ${named(range)} at offset ${range[0]}`;
  if (repeated) return `${subject} repeats an earlier one`;
  if (neverMatches) return `${subject} can never match, which is probably a typo`;
  const reason = rival ? `: on ${inputText(rival.input)}, the ${named(rival.range)} takes its place` : '';
  if (!isStolenFrom)
    return `${subject} changes no match${reason}${holdsGroups ? '. Removing it would renumber groups' : ''}`;
  const order = [range, rival!.range].map((piece) => brief(source.slice(...piece))).join('|');
  return `${subject} changes no match${reason}. To let it match, put it first: \`${order}\``;
}

function suggestionsFor(
  place: Occurrence,
  { range, rival, isStolenFrom, holdsGroups, repeated, removal }: DeadAlternative,
): Suggestion[] {
  const { source } = place.spec;
  const text = brief(source.slice(...range));
  const suggestions = [
    isStolenFrom && fixOf(place, `Try \`${text}\` first`, movedBefore(source, range, rival!.range)),
    !repeated && fixOf(place, `Remove \`${text}\``, [removal]),
  ];
  return holdsGroups ? [] : suggestions.flatMap((one) => one || []);
}
