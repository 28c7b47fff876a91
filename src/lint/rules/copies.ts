/** Which copies of a pattern are worth a warning. `duplicate` and `equivalent` agree on it. */
import { isRouteDialect } from '../../dialects/routes/index.js';
import { listsOf, type Occurrence } from '../../sources/occurrence.js';
import { withinProject } from '../../sources/paths.js';
import type { Context } from '../rule.js';

/** Whether they all take their text from one named constant, so that there is nothing to merge. */
export function shareOrigin(places: readonly Occurrence[]): boolean {
  const [{ file, origin }] = places;
  return origin !== undefined && places.every((place) => place.file === file && place.origin === origin);
}

/** Whether two of them are entries of one list of data. An array in code may just as well hold the parts of a pattern. */
export function shareList(places: readonly Occurrence[]): boolean {
  const entries = places.filter(({ list, origin }) => list !== undefined && origin === undefined);
  return listsOf(entries).length < entries.length;
}

/** Whether each has an ordered list of one file to itself: tables that answer different questions about one input. */
export function inSeparateTables(places: readonly Occurrence[], context: Context): boolean {
  const { file } = places[0];
  return context.isOrdered(file) && fileCount(places) === 1 && listsOf(places).length === places.length;
}

export function fileCount(places: readonly Occurrence[]): number {
  return new Set(places.map(({ file }) => file)).size;
}

const MAX_TINY_LENGTH = 12;
const MAX_TINY_CLASS = 16;
const MAX_TINY_ATOMS = 4;
const TOKEN = /\\[^]|\[(?:\\[^]|[^\]\\])*\]|\(\?<?[:=!]|\{[\d,]+\}|[^]/g;
const OPERATOR = /^(?:[()|^$*+?]|\\[bB])/;

/** The characters, classes and counts of a pattern that nobody would give a name, such as `\s+`, `[{}();]` or `class`; else none. */
export function tinyAtoms({ spec: { source, dialect } }: Occurrence): string[] | undefined {
  if (source.length > MAX_TINY_CLASS || isRouteDialect(dialect)) return undefined;
  const tokens = source.match(TOKEN) ?? [];
  const atoms = tokens.filter((token) => !OPERATOR.test(token));
  const isPlainText = tokens.every((token) => /^(?:[^.()|*+?]|\\[\Wb])$/.test(token));
  const isShort = source.length <= MAX_TINY_LENGTH && (atoms.length <= MAX_TINY_ATOMS || isPlainText);
  return isShort || tokens.length === 1 ? atoms : undefined;
}

const TEST_FILE =
  /(?:^|\/)(?:(?:__)?(?:tests?|specs?|fixtures?|mocks?)(?:__)?|test(?:data|[A-Z_-][\w-]*)|e2e|examples?|bench(?:marks?)?|perf)\/|[._-](?:test|spec)\.\w+$|(?:^|\/)(?:test_[^/]*|tests?|conftest)\.\w+$|[a-z\d](?:Tests?|IT)\.(?:java|php)$/;
/** Such a folder may also hold the scripts that do the building, so it is read. */
const BUILT_FILE = /(?:^|\/)(?:builds?|out|min|umd|esm|cjs)\//;
const MIN_SUBSTANTIAL_LENGTH = 16;
const MIN_SUBSTANTIAL_SETS = 3;
const LONG_LENGTH = 40;

/** Examples and benchmarks count too. */
export function isInTest({ file }: Occurrence): boolean {
  return TEST_FILE.test(withinProject(file.name));
}

/** Whether sharing one definition would pay: a substantial pattern, in several files that are neither tests nor built. */
export function isWorthSharing(places: readonly Occurrence[]): boolean {
  const isSource = (place: Occurrence): boolean =>
    !isInTest(place) && !BUILT_FILE.test(withinProject(place.file.name));
  return fileCount(places.filter((place) => isSubstantial(place) && isSource(place))) > 1;
}

/**
 * Long, or built of several classes and counts, or a rule for a whole value. `^\s+|\s+$` and `<a[^>]+href="([^"]+)"` are
 * idioms, which two people write alike without having copied them.
 */
function isSubstantial({ spec: { source } }: Occurrence): boolean {
  if (source.length < MIN_SUBSTANTIAL_LENGTH) return false;
  const sets = (source.match(TOKEN) ?? []).filter((token) => /^(?:\[.|\{\d|\\[dswp]|\.$)/i.test(token));
  const isWhole = /^\^.*\$$/.test(source) && !/^\^[^(]*\|/.test(source);
  return sets.length >= (isWhole ? 1 : MIN_SUBSTANTIAL_SETS) || source.length >= LONG_LENGTH;
}
