/** Writes what the real routers make of our templates to the corpus, so that the tests need no Java. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { ROUTE_DIALECTS, type RouteDialect } from '../../src/dialects/routes/index.js';
import { Routers } from './routers.js';
import { pathsFor, routes, scraps } from './templates.js';

const CORPUS = join(__dirname, '../../corpus/routes');
const RANDOM_TEMPLATES = 30;
const PATHS_OF_EACH_KIND = 4;

async function main(): Promise<void> {
  // For each dialect, templates with the paths that they are there for.
  const chosen: Record<RouteDialect, Record<string, string[]>> = JSON.parse(
    readFileSync(join(CORPUS, 'templates.json'), 'utf8'),
  );
  const routers = new Routers();
  const rows: object[] = [];
  for (const dialect of ROUTE_DIALECTS) {
    const arbitraries = dialect === 'spring' ? [routes(dialect)] : [routes(dialect), scraps(dialect)];
    const random = arbitraries.flatMap((one) =>
      fc.sample(one, { seed: 1, numRuns: RANDOM_TEMPLATES, unbiased: true }),
    );
    const own = new Map(Object.entries(chosen[dialect]));
    for (const source of new Set([...own.keys(), ...random.map((route) => route.source)])) {
      const given = own.get(source) ?? [];
      const others = pathsFor({ source, dialect }, 1).filter(
        (path) => !/[%;]/.test(path) && !given.includes(path),
      );
      const paths = [...given, ...others];
      const answers = await routers.run({ source, dialect }, paths);
      const all = answers?.map((variables, i) => ({ path: paths[i], variables }));
      const some = (matching: boolean) =>
        all!
          .slice(given.length)
          .filter(({ variables }) => (variables !== null) === matching)
          .slice(-PATHS_OF_EACH_KIND);
      const cases = all ? [...all.slice(0, given.length), ...some(true), ...some(false)] : null;
      rows.push({ dialect, source, cases, ...(dialect === 'spring' && { labelledBy: 'model' }) });
    }
  }
  routers.java.close();
  writeFileSync(join(CORPUS, 'matches.jsonl'), rows.map((row) => `${JSON.stringify(row)}\n`).join(''));
}

void main();
