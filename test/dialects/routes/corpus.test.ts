import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readJsonLines } from '../../../scripts/json-lines.js';
import { checkMatches, checkPair, checkRegExp } from '../../../scripts/routes/checks.js';
import { type Route, runExpress, runExpress4, type Variables } from '../../../scripts/routes/routers.js';
import { pathsFor, routes } from '../../../scripts/routes/templates.js';
import { matches, PatternSyntaxError } from '../../../src/index.js';
import { runs, swept } from '../../support/runs.js';

const CORPUS = join(__dirname, '../../../corpus/routes');
type Row = Route & { cases: { path: string; variables: Variables }[] | null };

describe("the routers' recorded answers", () => {
  const rows = readJsonLines<Row>(join(CORPUS, 'matches.jsonl'));
  test.each(swept(rows))('$dialect $source', ({ cases, ...route }) => {
    const paths = cases?.map(({ path }) => path) ?? [];
    const expected = cases && cases.map(({ variables }) => variables);
    checkMatches(route, paths, expected);
    if (!expected) return;
    // Only Express has templates that no regex with a group for each name can follow.
    const mayLackGroups = route.dialect === 'express' && /v\d/.test(route.source);
    expect(checkRegExp(route, paths, expected) || mayLackGroups).toBe(true);
  });
});

// The places are model-labelled.
test.each(readJsonLines<Route & { offset: number }>(join(CORPUS, 'rejections.jsonl')))(
  '$dialect rejects $source at $offset',
  ({ offset, ...route }) => {
    expect(() => matches(route, '/')).toThrow(PatternSyntaxError);
    expect(() => matches(route, '/')).toThrow(expect.objectContaining({ pattern: route.source, offset }));
  },
);

test.each([
  ['express', runExpress],
  ['express4', runExpress4],
] as const)('path-to-regexp confirms comparisons in %s', async (dialect, oracle) => {
  const valid = routes(dialect).filter(({ source }) => oracle(source, []) !== null);
  const run = async ({ source }: Route, paths: readonly string[]) => oracle(source, paths);
  await fc.assert(
    fc.asyncProperty(valid, valid, (a, b) => checkPair(run, a, b, [...pathsFor(a, 1), ...pathsFor(b, 1)])),
    runs(1, 25),
  );
});
