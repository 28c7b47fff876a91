/** Holds each of our answers about a route against what its router says. A disagreement throws. */
import assert from 'node:assert/strict';
import { groupName } from '../../src/dialects/routes/names.js';
import {
  compare,
  findDifference,
  matches,
  matchRoute,
  PatternSyntaxError,
  toRegExp,
} from '../../src/index.js';
import { findMatches } from '../../src/proof/find-matches.js';
import type { Route, Variables } from './routers.js';

export type Run = (route: Route, paths: readonly string[]) => Promise<Variables[] | null>;

/** Whether the dialect's term reads this path just as it is. */
export function isPlain({ dialect }: Route, path: string): boolean {
  return !(dialect === 'spring' || dialect === 'jaxrs') || !/[%;]/.test(path);
}

function byGroupName(variables: Variables): Variables {
  return (
    variables &&
    Object.fromEntries(Object.entries(variables).map(([name, value]) => [groupName(name), value]))
  );
}

function defined(entries: [string, string | undefined][]): Record<string, string | undefined> {
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** `matchRoute`, `matches`, and the term that comparisons use. `expected` is null for a template that is rejected. */
export function checkMatches(
  route: Route,
  paths: readonly string[],
  expected: readonly Variables[] | null,
): void {
  if (!expected)
    return assert.throws(() => matchRoute(route, '/'), PatternSyntaxError, 'it should be rejected');
  paths.forEach((path, i) => {
    const on = `on ${JSON.stringify(path)} the router gives ${JSON.stringify(expected[i])}`;
    assert.deepEqual(matchRoute(route, path), expected[i], `matchRoute: ${on}`);
    assert.equal(matches(route, path), expected[i] !== null, `matches: ${on}`);
    if (!isPlain(route, path)) return;
    const { groups, matches: found } = findMatches({ ...route, flags: '' }, path);
    const values = found.map(([, ...spans]) =>
      defined(spans.map((span, k) => [groups[k]!, span && path.slice(...span)])),
    );
    assert.deepEqual(values, expected[i] ? [byGroupName(expected[i])] : [], `exec: ${on}`);
  });
}

/** Returns false if the regex has had to do without its groups. */
export function checkRegExp(route: Route, paths: readonly string[], expected: readonly Variables[]): boolean {
  const regExp = toRegExp(route);
  const hasGroups = /\(\?<[^=!]/.test(regExp.source);
  paths.forEach((path, i) => {
    if (!isPlain(route, path)) return;
    const found = regExp.exec(path);
    const values = found && defined(Object.entries(found.groups ?? {}));
    const wanted = hasGroups ? byGroupName(expected[i]) : expected[i] && {};
    assert.deepEqual(values, wanted, `${regExp} on ${JSON.stringify(path)}`);
  });
  return hasGroups || expected.every((variables) => Object.keys(variables ?? {}).length === 0);
}

/** Replays each witness, and seeks among `paths` one that the comparison says cannot exist. */
export async function checkPair(run: Run, a: Route, b: Route, paths: readonly string[]): Promise<void> {
  const comparison = compare(a, b);
  const witnesses = [comparison.onlyA, comparison.onlyB, comparison.both].flatMap((one) => one?.input ?? []);
  const difference = findDifference(a, b, { mode: 'exec' });
  // The dots of Spring 4.3 skip line terminators, and those of 7.0 do not.
  const hasOldDots = [a, b].some(({ dialect }) => dialect === 'ant' || dialect === 'spring');
  const inputs = [...witnesses, ...paths].filter(
    (path) =>
      isPlain(a, path) &&
      isPlain(b, path) &&
      !/\p{Cs}/u.test(path) &&
      !(hasOldDots && /[\n\r\x85\u2028\u2029]/.test(path)),
  );
  const [ofA, ofB] = [(await run(a, inputs))!, (await run(b, inputs))!];
  inputs.forEach((path, i) => {
    const region = ofA[i] && ofB[i] ? 'both' : ofA[i] ? 'onlyA' : ofB[i] ? 'onlyB' : undefined;
    if (witnesses.includes(path))
      assert.equal(region && comparison[region]?.input, path, `the witness ${path} is wrong`);
    if (region)
      assert.ok((comparison[region]?.input.length ?? Infinity) <= path.length, `${path} is in ${region}`);
    if (!difference) assert.deepEqual(ofA[i], ofB[i], `they differ in exec on ${path}`);
  });
  for (const mode of ['full', 'test'] as const) {
    assert.equal(compare(a, b, { mode }).relation, comparison.relation, `${mode} differs from spans`);
  }
}
