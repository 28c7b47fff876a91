/** Compares the route dialects with the real routers on seeded random input. Exits with 1 on any disagreement. */
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { ROUTE_DIALECTS, type RouteDialect } from '../../src/dialects/routes/index.js';
import { PatternSyntaxError, RegexEquivError } from '../../src/index.js';
import { checkMatches, checkPair, checkRegExp } from './checks.js';
import {
  antApps,
  checkAntApp,
  checkExpressApp,
  checkJaxrsApp,
  checkJaxrsSample,
  express4Apps,
  expressApps,
  jaxrsApps,
} from './conflicts.js';
import { JavaProgram, type Route, Routers } from './routers.js';
import { pathsFor, routes, scraps } from './templates.js';

const MAX_FAULTS = 20;
/** What only Spring's model decodes, and the other routers take for text. */
const ESCAPES = ['%2F', '%61', 'a;k=1', '%C3%A9'];

const { values: options } = parseArgs({
  options: {
    seconds: { type: 'string', default: '30' },
    seed: { type: 'string', default: '1' },
    dialect: { type: 'string' },
  },
});
const dialects = ROUTE_DIALECTS.filter((dialect) => dialect === (options.dialect ?? dialect));
if (!(Number(options.seconds) > 0) || !Number.isInteger(Number(options.seed)) || dialects.length === 0) {
  throw new Error(`Usage: fuzz:routes [--seconds N] [--seed N] [--dialect ${ROUTE_DIALECTS.join('|')}]`);
}

const routers = new Routers();
const jersey = new JavaProgram('JerseyOracle.java');
const counts: Record<string, number> = {};
const count = (what: string, by = 1) => (counts[what] = (counts[what] ?? 0) + by);
let seed = Number(options.seed) * 1_000_000;
const draw = <T>(arbitrary: fc.Arbitrary<T>): T =>
  fc.sample(arbitrary, { seed: seed++, numRuns: 1, unbiased: true })[0];

async function attempt(what: string, subject: unknown, check: () => unknown): Promise<void> {
  try {
    await check();
    count(what);
  } catch (error) {
    const refused = error instanceof RegexEquivError && !(error instanceof PatternSyntaxError);
    count(refused ? `${what} refused` : 'faults');
    const { name, message, stack } = error as Error;
    console.log(`${refused ? 'REFUSED' : 'FAULT'} ${what} ${JSON.stringify(subject)}`);
    console.log(`  ${refused || name === 'AssertionError' ? message.split('\n')[0] : stack}`);
  }
}

/** Returns its paths if the template is valid. */
async function tryRoute(route: Route): Promise<string[] | undefined> {
  const { dialect } = route;
  let paths = pathsFor(route, seed++, dialect === 'jaxrs' ? ['%20'] : ESCAPES);
  // Jersey's bare matcher strips no parameters, and Spring takes no broken escape.
  if (dialect === 'jaxrs') paths = paths.filter((path) => !/%(?!2[05]|3F|7D|C3|A9)|;/.test(path));
  if (dialect === 'spring')
    paths = paths.filter((path) => !/%(?!2F|61|C3%A9)|(^|\/);/.test(path.replaceAll('%C3%A9', 'é')));
  const expected = await routers.run(route, paths);
  await attempt(expected ? `${dialect} templates` : 'rejections', route, () =>
    checkMatches(route, paths, expected),
  );
  if (!expected) return undefined;
  count('paths', paths.length);
  count('paths that match', expected.filter(Boolean).length);
  await attempt(
    'regexes',
    route,
    () => checkRegExp(route, paths, expected) || count('regexes without groups'),
  );
  return paths;
}

function tryApplication<App>(
  dialect: RouteDialect,
  apps: fc.Arbitrary<App>,
  check: (app: App) => Promise<number>,
) {
  const app = draw(apps);
  return attempt(`${dialect} applications`, app, async () => count('conflicts', await check(app)));
}

async function round(dialect: RouteDialect): Promise<void> {
  if (dialect === 'express') await tryApplication(dialect, expressApps, checkExpressApp);
  if (dialect === 'express4')
    await tryApplication(dialect, express4Apps, (app) => checkExpressApp(app, dialect));
  if (dialect === 'ant') await tryApplication(dialect, antApps, (app) => checkAntApp(routers, app));
  if (dialect === 'jaxrs') await tryApplication(dialect, jaxrsApps, (app) => checkJaxrsApp(jersey, app));
  if (dialect !== 'spring') await tryRoute(draw(scraps(dialect)));
  const a = draw(routes(dialect));
  const b = draw(fc.oneof(routes(dialect), routes(draw(fc.constantFrom(...dialects)))));
  const [ofA, ofB] = [await tryRoute(a), await tryRoute(b)];
  if (ofA && ofB)
    await attempt('pairs', [a, b], () => checkPair(routers.run.bind(routers), a, b, [...ofA, ...ofB]));
}

async function main(): Promise<void> {
  await attempt('samples', 'jaxrs', () => checkJaxrsSample(jersey));
  const deadline = Date.now() + Number(options.seconds) * 1000;
  do for (const dialect of dialects) await round(dialect);
  while (Date.now() < deadline && (counts.faults ?? 0) < MAX_FAULTS);
  routers.java.close();
  jersey.close();
  console.log({ faults: 0, ...counts });
  process.exitCode = counts.faults ? 1 : 0;
}

void main();
