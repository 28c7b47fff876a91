import { settingsOf } from '../../api/options.js';
import { backtracks, costOf, type Use } from '../../complexity/cost.js';
import { type Complexity, degreeOf, growthText, worstCaseText } from '../../complexity/growth.js';
import type { Syntax } from '../../dialects/dialect.js';
import { type PatternSpec, SYNTAXES } from '../../dialects/index.js';
import { isRouteDialect } from '../../dialects/routes/index.js';
import { RegexEquivError } from '../../errors.js';
import { printable } from '../../printable.js';
import { ask } from '../../proof/load.js';
import { Prover } from '../../rewrite/prover.js';
import { type Repair, repaired } from '../../rewrite/repair.js';
import { groupBy, isFragment, isOnlyFragment, methodsOf, type Occurrence } from '../../sources/occurrence.js';
import { editsBetween, rangeInFile } from '../../sources/respell.js';
import { withMergedChoices } from '../analysis/merged-choices.js';
import { attempt, Quota } from '../analysis/quota.js';
import { withoutRememberedLoops } from '../analysis/remembered-loops.js';
import type { Context, Problem, Rule } from '../rule.js';
import { brief, fixOf, modelledPatterns, otherReadings, provisoOf, skipAll } from './common.js';
import { isInTest } from './copies.js';

export const slow: Rule = {
  severity: 'warning',
  summary: 'The time that this pattern takes can grow faster than its input.',
  help: 'Let only one part of the pattern read the text that is repeated. Use the repair if there is one, or limit the length of the input.',
  needsStrict: true,
  start: () => ({ finish }),
};

/** The longer a pattern, the more repairs there are to try. */
const MAX_LENGTH_FOR_REPAIR = 60;

function finish(context: Context): void {
  let repairs = 0;
  context.each(modelledPatterns(context), ({ entry: { spec }, places }) => {
    if (isRouteDialect(spec.dialect) || !backtracks(spec) || !/[*+]|,\s*\}/.test(spec.source)) return;
    for (const alike of groupBy(places, (place) =>
      JSON.stringify([place.spec.source, methodsOf(place)]),
    ).values()) {
      const [first] = alike;
      const complexity = attempt(() => complexityOf(first.spec, first, context));
      if (complexity instanceof RegexEquivError)
        skipAll(context, alike, complexity, 'Cannot tell how slow it can be');
      else if (complexity.growth !== 'linear') {
        const isSought =
          spec.dialect === 'js' &&
          (complexity.growth === 'exponential' ||
            (isAffordable(spec, context) && repairs++ < context.maxRepairs));
        const repair = isSought ? repairOf(first.spec, context) : undefined;
        for (const place of alike) context.report(problemOf(place, complexity, repair, context));
      }
    }
  });
}

/** The worst of the uses in sight. With none, the best of those that its language has. */
function complexityOf(spec: PatternSpec, place: Occurrence, { maxStates }: Context): Complexity {
  const { hasWholeMatch }: Syntax = SYNTAXES[spec.dialect];
  const seen = methodsOf(place) as Use[];
  const uses: Use[] = seen.length > 0 ? seen : hasWholeMatch ? ['search', 'whole'] : ['search'];
  const { spec: compiled, offsetAsWritten } = withMergedChoices(spec);
  const all = uses.map((use) =>
    ask(
      settingsOf({ maxStates }),
      (terms) => costOf(terms, compiled, { use, backreferences: true }).complexity,
    ),
  );
  const isWanted = (a: Complexity, b: Complexity): boolean =>
    seen.length > 0 ? degreeOf(a) > degreeOf(b) : degreeOf(a) < degreeOf(b);
  const wanted = all.reduce((kept, other) => (isWanted(other, kept) ? other : kept));
  return wanted.offset === undefined ? wanted : { ...wanted, offset: offsetAsWritten(wanted.offset) };
}

function isAffordable({ source }: PatternSpec, { maxRepairs }: Context): boolean {
  return maxRepairs === Infinity || source.length <= MAX_LENGTH_FOR_REPAIR;
}

function repairOf(spec: PatternSpec, { maxStates }: Context): Repair | undefined {
  const repair = attempt(() =>
    repaired(
      { source: spec.source, flags: String(spec.flags) },
      new Prover(settingsOf({ mode: 'exec', backreferences: true, maxStates })),
    ),
  );
  return repair instanceof RegexEquivError ? undefined : repair;
}

function problemOf(
  place: Occurrence,
  complexity: Complexity,
  repair: Repair | undefined,
  context: Context,
): Problem {
  const { growth, worstCase, offset = 0 } = complexity;
  const staysSlow = (other: PatternSpec): boolean =>
    attempt(() => complexityOf(other, place, context).growth) === growth;
  const isSure = growth !== 'exponential' || otherReadings(place).every(staysSlow);
  const proviso = isOnlyFragment(place)
    ? ', if it is matched as it is written'
    : isSure
      ? ''
      : provisoOf(place);
  const isSpared = growth === 'exponential' && isSparedByJava(place, staysSlow, context);
  const caveat = isSpared
    ? '. That is on Java 8; later releases remember where this repeat has failed'
    : /^(?:java|pcre)/.test(place.spec.dialect)
      ? '. That is for plain backtracking; this engine skips some of it, and may need another input'
      : '';
  const cure = repair
    ? `. ${printable(String(repair.regexp))} finds the same matches, and is ${growthText(repair.complexity)}`
    : '';
  const fix =
    repair && fixOf(place, 'Use the faster pattern', editsBetween(place.spec.source, repair.regexp.source));
  const isSafe = fix && isSafeInUse(place, fix.source, context);
  return {
    message: `${brief(place.pattern)} is ${growthText(complexity)} on ${worstCaseText(worstCase!)}${proviso}${cure}${caveat}`,
    sites: [place],
    complexity,
    // No stranger gives a test its input.
    minor: growth !== 'exponential' || proviso !== '' || isSpared || isInTest(place),
    focus: rangeInFile(place, [offset, offset + 1]),
    ...(fix && (isSafe ? { fix } : { suggestions: [fix] })),
  };
}

/** Code that is built for Java 8 may well run on it. */
function isSparedByJava(
  { spec, file }: Occurrence,
  staysSlow: (other: PatternSpec) => boolean,
  { project }: Context,
): boolean {
  if (!spec.dialect.startsWith('java') || (project.javaVersion(file.name) ?? Infinity) <= 8) return false;
  return !staysSlow({ ...spec, source: withoutRememberedLoops(spec.source) });
}

/** The proof is for this text under these flags, and for scans from the start of an input. */
function isSafeInUse(place: Occurrence, source: string, { maxStates }: Context): boolean {
  const { spec, assumed = [], exported } = place;
  if (isFragment(place) || assumed.length > 0) return false;
  if (!exported || !/^(?!.*y).*g/.test(String(spec.flags))) return true;
  // Another file may set its `lastIndex`.
  const [a, b] = [spec.source, source].map((text) => ({ ...spec, source: text, flags: `${spec.flags}y` }));
  const differs = (mode: 'exec' | 'spans'): unknown =>
    attempt(() => new Quota(maxStates).ask(a, b, { mode }, (pair) => pair.exists('difference')));
  return differs('exec') === false && differs('spans') === false;
}
