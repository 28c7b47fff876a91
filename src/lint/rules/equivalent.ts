import type { Syntax } from '../../dialects/dialect.js';
import { SYNTAXES } from '../../dialects/index.js';
import { RegexEquivError } from '../../errors.js';
import type { Mode } from '../../ir/program.js';
import type { Pair } from '../../proof/pair.js';
import { differenceOf, divergenceOf, type Witness } from '../../proof/witness.js';
import { execSummary } from '../../report/exec.js';
import { witnessText } from '../../report/witness.js';
import { isFragment, type Occurrence } from '../../sources/occurrence.js';
import { Classes } from '../analysis/classes.js';
import { attempt, Quota } from '../analysis/quota.js';
import type { Context, Problem, Rule } from '../rule.js';
import { type Copies, modelledPatterns, nameOf, otherReadings, provisoOf, skipAll } from './common.js';
import { fileCount, inSeparateTables, isWorthSharing, shareList, shareOrigin, tinyAtoms } from './copies.js';

export const equivalent: Rule = {
  severity: 'warning',
  summary: 'Patterns are spelled differently, but mean the same.',
  help: 'If they are safe to merge, keep the clearer one. If they were meant to differ, one of them is wrong.',
  symmetric: true,
  start: () => ({ finish }),
};

/** What keeps two equivalent patterns from being one. */
interface Obstacle {
  readonly reason: string;
  readonly witness?: Witness;
  /** They find the same matches, and were written to capture different things. */
  readonly inGroups?: boolean;
}

const SAME: Readonly<Record<Mode, string>> = {
  spans: 'describe the same strings',
  full: 'describe the same strings as a whole',
  test: 'pass test on the same strings',
  exec: 'find the same matches',
};

function finish(context: Context): void {
  const patterns = modelledPatterns(context).filter(({ entry }) => !entry.neverMatches);
  const copies = new Map(patterns.map((pattern) => [pattern.entry, pattern]));
  const ranks = new Map(patterns.map(({ entry }, rank) => [entry, rank]));
  const classes = new Classes(context.mode, context.maxStates);
  context.each(classes.groupsOf([...copies.keys()]), (group) => {
    for (const entries of classes.classesOf(group)) {
      const members = entries
        .sort((a, b) => ranks.get(a)! - ranks.get(b)!)
        .map((entry) => copies.get(entry)!);
      if (members.length > 1 && !shareOrigin(members.flatMap(({ places }) => places))) {
        context.report(problemOf(members, context));
      }
    }
  });
  for (const [entry, error] of classes.unknown) {
    skipAll(context, copies.get(entry)!.places, error, 'Cannot tell whether it equals another pattern');
  }
}

function problemOf(members: readonly Copies[], context: Context): Problem {
  const [first, ...others] = members;
  const named = ({ places }: Copies): string => nameOf(places[0]);
  const sites = members.flatMap(({ places }) => places);
  const subject = `${named(first)} and ${others.length === 1 ? named(others[0]) : `${others.length} other spellings`}`;

  let obstacle: Obstacle | undefined;
  let blocked = first;
  let safe: Copies | undefined;
  const quota = new Quota(context.maxStates);
  const proviso = provisoFor(members, context.mode, quota);
  const problem: Omit<Problem, 'message'> = {
    sites,
    minor: proviso !== '' || isSlight(sites, context),
    severity: isWorthSharing(sites) ? undefined : 'info',
  };
  for (const other of others) {
    const found = obstacleBetween(first, other, context.mode, quota);
    if (!found) safe ??= other;
    else if (!obstacle || (found.witness && !obstacle.witness)) [obstacle, blocked] = [found, other];
  }
  if (!obstacle) {
    const indices = new Set(members.map((member) => hasFlag(member, 'd'))).size > 1;
    return {
      ...problem,
      message: `${subject} are equivalent, and safe to merge${indices ? ' if the d flag is kept' : ''}${proviso}`,
      interchangeable: !indices && !proviso,
    };
  }
  const which = others.length === 1 ? '' : `for the first and ${named(blocked)}, `;
  const partly = safe ? `. The first can stand in for ${named(safe)}` : '';
  const message = `${subject} only ${SAME[context.mode]}: ${which}${obstacle.reason}${partly}`;
  const severity = obstacle.inGroups && !safe ? 'info' : problem.severity;
  return { ...problem, severity, message, witness: obstacle.witness };
}

/** Why they may differ in use after all, if they may. */
function provisoFor(members: readonly Copies[], mode: Mode, quota: Quota): string {
  // Each spelling must have a place that is no piece of something else.
  if (members.some(({ places }) => places.every(isFragment)))
    return ', unless one is a piece of a larger pattern';
  const unsure = members.flatMap(({ places }) => places).find((place) => otherReadings(place).length > 0);
  const [first, ...others] = unsure
    ? members.map(({ entry: { spec } }) => otherReadings({ ...unsure, spec })[0] ?? spec)
    : [];
  const holds = others.every(
    (other) =>
      attempt(() => quota.ask(first, other, { mode }, (pair) => pair.exists('difference'))) === false,
  );
  return holds ? '' : provisoOf(unsure!);
}

function hasFlag({ entry: { spec } }: Copies, flag: string): boolean {
  return spec.dialect === 'js' && String(spec.flags).includes(flag);
}

function obstacleBetween(a: Copies, b: Copies, known: Mode, quota: Quota): Obstacle | undefined {
  const flags = ['g', 'y'].filter((flag) => hasFlag(a, flag) !== hasFlag(b, flag));
  const byFlag = flags.length > 0 ? { reason: `just one has the ${flags[0]} flag` } : undefined;
  const { hasWholeMatch }: Syntax = SYNTAXES[a.entry.spec.dialect];
  const modes: Mode[] = hasWholeMatch && known !== 'spans' ? ['exec', 'full'] : ['exec'];
  for (const mode of modes.filter((other) => other !== known)) {
    const found = attempt(() => quota.ask(a.entry.spec, b.entry.spec, { mode }, obstacleIn));
    if (found instanceof RegexEquivError) {
      return byFlag ?? { reason: `whether ${mode} agrees as well is not known (${found.code})` };
    }
    if (!found) continue;
    const differs = (pair: Pair): boolean => pair.exists('difference');
    const matchesDiffer = attempt(() =>
      quota.ask(a.entry.spec, b.entry.spec, { mode, captures: false }, differs),
    );
    return { ...found, inGroups: matchesDiffer === false };
  }
  return byFlag;
}

function obstacleIn(pair: Pair): Obstacle | undefined {
  const found = pair.find('difference');
  if (!found) return undefined;
  const { matchedBy, ...witness } = differenceOf(pair, found);
  const { input } = witness;
  const how =
    matchedBy === 'both'
      ? execSummary({
          input,
          ...divergenceOf(pair, found),
          groups: { a: [], b: [] },
          sameGroups: pair.sameGroups,
        })
      : `just one ${pair.settings.mode === 'full' ? 'matches it whole' : 'finds a match'}`;
  return { reason: `on ${witnessText(witness)} ${how}`, witness };
}

/** One source with and without `g`, or a tiny idiom that files spell in their own ways. */
function isSlight(places: readonly Occurrence[], context: Context): boolean {
  const spellings = places.map(({ spec: { source, flags, dialect } }) =>
    dialect === 'js' ? `${String(flags).replace(/[dg]/g, '')}/${source}` : `${flags}/${source}`,
  );
  const isIdiom = fileCount(places) > 1 && places.every(tinyAtoms);
  return (
    !shareList(places) && (new Set(spellings).size === 1 || isIdiom || inSeparateTables(places, context))
  );
}
