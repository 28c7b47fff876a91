/**
 * Runs JSON Lines files of recorded answers, and counts ours as right, wrong or refused:
 * `npm run conformance -- FILE…`. A row's fields say what it asks; see docs/verification.md.
 */
import { isDeepStrictEqual } from 'node:util';
import { isRouteDialect } from '../src/dialects/routes/index.js';
import {
  areEquivalent,
  type Dialect,
  findDifference,
  matches,
  matchRoute,
  type Mode,
  PatternSyntaxError,
  RegexEquivError,
  toRegExp,
} from '../src/index.js';
import { findMatches } from '../src/proof/find-matches.js';
import { Judge } from '../test/support/brute-force.js';
import type { JsPattern } from '../test/support/v8.js';
import { readJsonLines } from './json-lines.js';

interface Case {
  input: string;
  test?: boolean;
  matches?: boolean;
  find?: boolean;
  full?: boolean;
  /** The spans of the first match and its groups. */
  first?: ([number, number] | null)[] | null;
  path: string;
  params: Record<string, string> | null;
}

interface Row {
  a?: JsPattern;
  b?: JsPattern;
  equivalent?: Partial<Record<Mode, boolean | null>>;
  differsIn?: Mode | null;
  differsOn?: string | null;
  source: string;
  flags?: string | number;
  dialect?: Dialect;
  error?: string;
  /** A construct in it that is not regular. */
  beyond?: string;
  cases: Case[];
}

/** By what is asked: whether our answer is right. */
type Checks = Record<string, () => boolean>;

function checksOf(row: Row): Checks {
  if (row.a && row.b) return pairChecks(row.a, row.b, row);
  const { source, flags, cases, dialect = typeof flags === 'number' ? 'java' : 'js' } = row;
  const pattern = { source, flags, dialect };
  if (row.error !== undefined) return { rejection: () => isRejected(() => matches(pattern, '')) };
  if (!isRouteDialect(dialect)) {
    const agrees = (input: string, mode: Mode, expected?: boolean): boolean =>
      expected === undefined || matches(pattern, input, { mode }) === expected;
    const membership = (): boolean =>
      cases.every(
        (c) => agrees(c.input, 'test', c.test ?? c.find) && agrees(c.input, 'full', c.matches ?? c.full),
      );
    if (row.beyond) return { 'not regular': membership };
    const findsFirst = ({ input, first }: Case): boolean =>
      first === undefined ||
      JSON.stringify(findMatches(pattern, input, {}, 1).matches[0] ?? null) === JSON.stringify(first);
    return cases.some((c) => 'first' in c)
      ? { membership, 'first match': () => cases.every(findsFirst) }
      : { membership };
  }
  return {
    matchRoute: () =>
      cases.every(({ path, params }) => isDeepStrictEqual(copyOf(matchRoute(pattern, path)), params)),
    matches: () => cases.every(({ path, params }) => matches(pattern, path) === (params !== null)),
    toRegExp: () => {
      const regex = toRegExp(pattern);
      return cases.every(({ path, params }) => regex.test(path) === (params !== null));
    },
  };
}

/** Each difference is also replayed on the engine. */
function pairChecks(a: JsPattern, b: JsPattern, { equivalent, differsIn, differsOn }: Row): Checks {
  if (differsIn) {
    const length = (): number =>
      new Judge(a, b, { mode: differsIn }).checkDifference()?.input.length ?? Infinity;
    return { [differsIn]: () => length() <= (differsOn?.length ?? Number.MAX_VALUE) };
  }
  const expected = Object.entries(equivalent ?? { spans: true, exec: true });
  const check = (mode: Mode, verdict: boolean | null) => (): boolean => {
    const same = verdict ? areEquivalent(a, b, { mode }) : !findDifference(a, b, { mode });
    if (!same) new Judge(a, b, { mode }).checkDifference();
    return verdict === null || same === verdict;
  };
  return Object.fromEntries(expected.map(([mode, verdict]) => [mode, check(mode as Mode, verdict)]));
}

const copyOf = (params: object | null): object | null => params && Object.fromEntries(Object.entries(params));

function isRejected(task: () => unknown): boolean {
  try {
    task();
    return false;
  } catch (error) {
    if (error instanceof PatternSyntaxError) return true;
    throw error;
  }
}

/** To reject a pattern that its engine accepts is to be wrong, not to refuse. */
function outcomeOf(check: () => boolean): string {
  try {
    return check() ? 'right' : 'wrong';
  } catch (error) {
    if (error instanceof RegexEquivError && error.code !== 'SYNTAX') return error.code;
    console.log(String(error));
    return 'wrong';
  }
}

const files = process.argv.slice(2);
if (files.length === 0) {
  console.error('Usage: npm run conformance -- FILE.jsonl…');
  process.exitCode = 2;
}
for (const file of files) {
  const tallies = new Map<string, string[]>();
  for (const row of readJsonLines<Row>(file)) {
    for (const [name, check] of Object.entries(checksOf(row))) {
      const outcome = outcomeOf(check);
      if (!tallies.has(name)) tallies.set(name, []);
      tallies.get(name)!.push(outcome);
      if (outcome !== 'wrong') continue;
      console.log(`wrong in ${name}: ${JSON.stringify(row).slice(0, 300)}`);
      process.exitCode = 1;
    }
  }
  for (const [name, outcomes] of tallies) {
    const count = (outcome: string): number => outcomes.filter((other) => other === outcome).length;
    const codes = [...new Set(outcomes)].filter((outcome) => outcome !== 'right' && outcome !== 'wrong');
    const refused = outcomes.length - count('right') - count('wrong');
    const reasons = refused > 0 ? ` (${codes.map((code) => `${count(code)} ${code}`).join(', ')})` : '';
    console.log(
      `${file}, ${name}: ${count('right')} right, ${count('wrong')} wrong, ${refused} refused${reasons}`,
    );
  }
}
