/** Finds the patterns of a JSON or YAML file. */
import { foreignSyntaxIn } from '../../dialects/foreign-syntax.js';
import { parseLiteral } from '../../dialects/js/literal.js';
import { isRouteDialect } from '../../dialects/routes/index.js';
import { printable } from '../../printable.js';
import { areRegexes, isOtherSyntax, isRegexList } from '../guesses.js';
import { groupBy, type Occurrence, occurrenceAt, type Reading } from '../occurrence.js';
import type { ReadSettings } from '../settings.js';
import { type Range, type SourceFile, Unreadable } from '../source-file.js';
import { type Datum, parseJson, parseYaml } from './tree.js';

const KEYS = ['regex', 'regexp', 'pattern', 'match'];
/** These also name globs, formats and much else. */
const VAGUE_KEYS = ['pattern', 'match'];
const FLAG_KEYS = ['flags', 'regex_flag'];
/** At the top of a document, these mark JSON Schema or OpenAPI. */
const SCHEMA_KEYS = ['openapi', 'swagger', 'components', '$schema', '$defs', 'definitions', 'properties'];

interface Value {
  readonly text: string;
  readonly range: Range;
  /** None in a top-level list. */
  readonly key: string | undefined;
  readonly flags: unknown;
  readonly list: number | undefined;
}

/** Unless the file is `named`, only what looks like a regex is taken for one. */
export function readData(file: SourceFile, named: boolean, settings: ReadSettings): Reading {
  const keys = [...KEYS, ...settings.keys];
  if (!named && !mayHoldPatterns(file.text, keys)) return { occurrences: [], comments: [] };
  const { documents, comments } = /\.ya?ml$/i.test(file.name) ? parseYaml(file) : parseJson(file);
  const has = (name: string): boolean => documents.some((root) => valueUnder(root, [name]));
  if (has('scopeName') && has('patterns') && settings.dialect !== 'java') {
    throw new Unreadable(
      'UNSUPPORTED',
      'This is a TextMate grammar, whose patterns are written for Oniguruma',
    );
  }
  // One of our own reports.
  if (has('findings') && has('skipped')) return { occurrences: [], comments };

  const all = valuesIn(documents, keys);
  const isSchema = SCHEMA_KEYS.some(has) || documents.some(hasTypedPattern);
  // A dialect of routes says nothing of the regexes beside them.
  const hasRoutes = isRouteDialect(settings.dialect);
  const forRegexes: ReadSettings = hasRoutes ? { ...settings, dialect: 'js' } : settings;
  const occurrences: Occurrence[] = [];
  const doubts: NonNullable<Reading['doubts']>[number][] = [];
  for (const [key, candidates] of groupBy(all, (value) => value.key)) {
    const routes = new Set(hasRoutes ? candidates.filter((value) => isRoute(value, named, settings)) : []);
    for (const route of routes) {
      // Routes and regexes never share a list.
      const list = route.list === undefined ? undefined : -1 - route.list;
      occurrences.push(occurrenceOf(file, { ...route, list }, false, settings));
    }
    const regexes = named ? candidates : plausible(file, key, candidates, settings);
    const values = regexes.filter((value) => !routes.has(value));
    const allLiterals = values.every(({ text }) => literalIn(text));
    for (const value of values) {
      const occurrence = occurrenceOf(
        file,
        isSchema ? asValidated(value, forRegexes) : value,
        allLiterals,
        forRegexes,
      );
      const { spec } = occurrence;
      const foreign = !named && spec.dialect === 'js' && foreignSyntaxIn(spec)[0]?.text;
      if (foreign) {
        const message = `${printable(foreign)} suggests a pattern for an engine other than JavaScript's. To judge it all the same, name this file, perhaps with --dialect java.`;
        doubts.push({ site: occurrence, code: 'AMBIGUOUS', message });
      } else occurrences.push(occurrence);
    }
  }
  return { occurrences: occurrences.sort((a, b) => a.start - b.start), comments, doubts };
}

/** Spares parsing most data, and complaining of templates that only become YAML later. */
function mayHoldPatterns(text: string, keys: readonly string[]): boolean {
  const isKey = (key: string): boolean =>
    text
      .split(key)
      .slice(1)
      .some((rest) => /^["']?\s*:/.test(rest));
  const firstLine = /^[ \t]*(?!#|\/[/*]|\*|---|%)(\S)/m.exec(text);
  return '[-'.includes(firstLine?.[1] ?? ' ') || keys.some(isKey);
}

/** Under a dialect of routes. In a named file, either the key or the text may vouch for a route; elsewhere both must. */
function isRoute({ key, text }: Value, named: boolean, settings: ReadSettings): boolean {
  if (key !== undefined && settings.keys.includes(key)) return true;
  const keyFits = key === undefined || VAGUE_KEYS.includes(key);
  const textFits = text.startsWith('/') && !/^\/\^|\$\/[a-z]*$/.test(text);
  return named ? keyFits || textFits : keyFits && textFits;
}

/** Whether a schema is embedded anywhere, as in a file of settings. */
function hasTypedPattern(datum: Datum): boolean {
  if (datum.kind !== 'map') return datum.kind === 'list' && datum.items.some(hasTypedPattern);
  const type = valueUnder(datum, ['type']);
  if (type?.kind === 'scalar' && type.value === 'string' && valueUnder(datum, ['pattern'])) return true;
  return datum.entries.some(([, value]) => hasTypedPattern(value));
}

/** Validators of schemas compile a `pattern` with `u`, and its author has counted on that if it has `\p{…}` or `\u{…}`. */
function asValidated(value: Value, { dialect }: ReadSettings): Value {
  const isPlain = dialect === 'js' && value.key === 'pattern' && !value.flags && !literalIn(value.text);
  return isPlain && /\\[pPu]\{/.test(value.text.replaceAll('\\\\', '_')) ? { ...value, flags: 'u' } : value;
}

function plausible(
  file: SourceFile,
  key: string | undefined,
  values: Value[],
  settings: ReadSettings,
): Value[] {
  if (key !== undefined && (!VAGUE_KEYS.includes(key) || settings.keys.includes(key))) return values;
  const texts = values.map(({ text }) => text);
  const likely = key === undefined ? isRegexList(file.name.replace(/^.*\//, ''), texts) : areRegexes(texts);
  return likely ? values.filter(({ text }) => !isOtherSyntax(text)) : [];
}

function literalIn(text: string): ReturnType<typeof parseLiteral> {
  const literal = parseLiteral(text);
  return literal && /^(?!.*(.).*\1)[dgimsuvy]*$/.test(literal.flags) ? literal : undefined;
}

/** `/api/` may well be a bare source. It is a literal among literals, or where anchors leave no other reading. */
function occurrenceOf(
  file: SourceFile,
  value: Value,
  allLiterals: boolean,
  settings: ReadSettings,
): Occurrence {
  const { dialect, raw } = settings;
  const flags = dialect === 'js' || dialect === 'java' ? String(value.flags ?? '') : '';
  const literal = dialect === 'js' && !raw && flags === '' ? literalIn(value.text) : undefined;
  const isLiteral = literal && (allLiterals || /^\^|(?<!\\)\$$/.test(literal.source));
  const text = isLiteral ? literal : { source: value.text, flags };
  return occurrenceAt(file, value.range, { ...text, dialect }, { list: value.list });
}

function valueUnder(datum: Datum, names: readonly string[]): Datum | undefined {
  return datum.kind === 'map' ? datum.entries.find(([name]) => names.includes(name))?.[1] : undefined;
}

function flagsBeside(map: Datum, isList = false): unknown {
  const flags = isList ? map : valueUnder(map, FLAG_KEYS);
  if (flags?.kind === 'list') {
    const items = flags.items.map((item) => flagsBeside(item, true) ?? '');
    return items.join(items.every((item) => String(item).length === 1) ? '' : '|');
  }
  return flags?.kind === 'scalar' && typeof flags.value !== 'boolean' ? flags.value : undefined;
}

function valuesIn(documents: readonly Datum[], keys: readonly string[]): Value[] {
  const values: Value[] = [];
  const lists = new Map<string, number>();
  let arrays = 0;
  const take = (
    datum: Datum,
    key: string | undefined,
    flags: unknown,
    listName: string | undefined,
  ): void => {
    if (datum.kind !== 'scalar' || typeof datum.value !== 'string') return;
    if (listName !== undefined && !lists.has(listName)) lists.set(listName, lists.size);
    const list = listName === undefined ? undefined : lists.get(listName);
    values.push({ text: datum.value, range: datum.range, key, flags, list });
  };
  // Patterns are in one list if the same keys lead to them from the entries of one array.
  const visit = (
    datum: Datum,
    path: string | undefined,
    key?: string,
    flags?: unknown,
    wanted = false,
  ): void => {
    if (datum.kind === 'list') {
      const array = String(arrays++);
      for (const item of datum.items) {
        if (wanted) take(item, key, flags, array);
        visit(item, array);
      }
    } else if (datum.kind === 'map') {
      for (const [name, value] of datum.entries) {
        const isKey = keys.includes(name);
        visit(value, path && `${path}/${name}`, name, isKey ? flagsBeside(datum) : undefined, isKey);
      }
    } else if (wanted) take(datum, key, flags, path);
  };
  for (const root of documents) visit(root, undefined, undefined, undefined, root.kind === 'list');
  return values;
}
