/** Finds the patterns of a JSON, YAML or TOML file. */
import { isValid } from '../../diagnosis/signs.js';
import { foreignSyntaxIn } from '../../dialects/foreign-syntax.js';
import { parseLiteral } from '../../dialects/js/literal.js';
import { isRouteDialect } from '../../dialects/routes/index.js';
import { areRegexes, isOtherSyntax, isRegexList, isSurelyRegex } from '../guesses.js';
import { kindOf } from '../kind.js';
import { groupBy, type Occurrence, type Reading } from '../occurrence.js';
import { ruleAt, withoutForeignRules } from '../rule-file.js';
import type { ReadSettings } from '../settings.js';
import { type SourceFile, Unreadable } from '../source-file.js';
import { type Data, type Datum, parseJson, parseToml, parseYaml, valueUnder } from './tree.js';
import { otherKeysIn, PROPERTY_PATTERNS, type Value, valuesIn } from './values.js';

const KEYS = ['regex', 'regexp', 'pattern', 'match'];
/** These also name globs, formats and much else. */
const VAGUE_KEYS = ['pattern', 'match'];
const OTHER_KEY = /(?:regex|pattern)[\w-]{0,30}["']?\s*[:=]/i;
/** At the top of a document, these mark JSON Schema or OpenAPI. */
const SCHEMA_KEYS = ['openapi', 'swagger', 'components', '$schema', '$defs', 'definitions', 'properties'];
/** These hold schemas too, but promise only the syntax of ECMAScript 5, and other engines mostly read them. */
const OLDER_SCHEMA = /\b(?:swagger|openAPIV3Schema)["']?\s*:|\bopenapi["']?\s*:\s*["']?3\.0/;

/** Unless the file is `named`, only what looks like a regex is taken for one. */
export function readData(file: SourceFile, named: boolean, settings: ReadSettings): Reading {
  const keys = [...KEYS, ...settings.keys];
  const data = parsed(file, named || mayHoldPatterns(file, [...keys, PROPERTY_PATTERNS]));
  if (!data) return { occurrences: [], comments: [] };
  const { documents, comments } = data;
  const has = (name: string): boolean => documents.some((root) => valueUnder(root, [name]));
  if (has('scopeName') && has('patterns') && (settings.dialect ?? 'js') === 'js') {
    throw new Unreadable(
      'UNSUPPORTED',
      'This is a TextMate grammar, whose patterns are written for Oniguruma',
    );
  }
  // One of our own reports.
  if (has('findings') && has('skipped')) return { occurrences: [], comments };

  const isSchema = SCHEMA_KEYS.some(has) || documents.some(hasTypedPattern);
  const isOlder = isSchema && OLDER_SCHEMA.test(file.text);
  // A dialect of routes says nothing of the regexes beside them.
  const hasRoutes = isRouteDialect(settings.dialect ?? 'js');
  const forRegexes: ReadSettings = hasRoutes ? { ...settings, dialect: undefined } : settings;
  const occurrences: Occurrence[] = [];
  for (const [key, candidates] of groupBy(valuesIn(documents, KEYS, settings.keys), (value) => value.key)) {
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
      const isValidated = (isSchema && value.inSchema) || key === PROPERTY_PATTERNS;
      const own = isValidated ? asValidated(value, isOlder, forRegexes) : forRegexes;
      occurrences.push(occurrenceOf(file, value, allLiterals, own));
    }
  }
  const otherKeys = otherKeysIn(documents, [...keys, PROPERTY_PATTERNS], isSurelyRegex);
  return withoutForeignRules({
    occurrences: occurrences.sort((a, b) => a.start - b.start),
    comments,
    keys: otherKeys,
  });
}

/** A file that is not `wanted` is parsed only to look for other keys, so it need not be valid. */
function parsed(file: SourceFile, wanted: boolean): Data | undefined {
  const kind = kindOf(file.name);
  try {
    if (!wanted && !OTHER_KEY.test(file.text)) return undefined;
    return (kind === 'yaml' ? parseYaml : kind === 'toml' ? parseToml : parseJson)(file);
  } catch (error) {
    if (wanted || !(error instanceof Unreadable)) throw error;
    return undefined;
  }
}

/** Spares parsing most data, and complaining of templates that only become YAML later. */
function mayHoldPatterns({ name, text }: SourceFile, keys: readonly string[]): boolean {
  const isToml = kindOf(name) === 'toml';
  const isKey = (key: string): boolean =>
    text
      .split(key)
      .slice(1)
      .some((rest) => (isToml ? /^["']?\s*[=\].]/ : /^["']?\s*:/).test(rest));
  const start = /^[ \t]*(?!#|\/[/*]|\*|---|%)(\S[^]{0,200})/m.exec(text)?.[1] ?? '';
  // A list of maps has its patterns under keys.
  const isList = /^[[-]/.test(start) && !/^-\s+[\w-]+:\s|^\[\s*\{/.test(start);
  return (!isToml && isList) || keys.some(isKey);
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

/** Ajv compiles the patterns of a schema with `u`. In an older kind of schema, one that is invalid with it goes without. */
function asValidated({ text, flags }: Value, isOlder: boolean, settings: ReadSettings): ReadSettings {
  if ((settings.dialect ?? 'js') !== 'js' || settings.flags !== undefined || flags || literalIn(text))
    return settings;
  const spec = { source: text, flags: 'u', dialect: 'js' } as const;
  if (isValid(spec)) return { ...settings, dialect: 'js', flags: 'u' };
  // What is no JavaScript even without the flag was written for another validator.
  const isForeign = isOlder || foreignSyntaxIn(spec).length > 0;
  return isForeign ? { ...settings, flags: '' } : { ...settings, dialect: 'js', flags: 'u' };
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
  const { dialect = 'js', raw } = settings;
  const { text, range, key, list } = value;
  const flags = value.flags === undefined || value.flags === null ? undefined : String(value.flags);
  const literal = dialect === 'js' && !raw && !flags ? literalIn(text) : undefined;
  const isLiteral = literal && (allLiterals || /^\^|(?<!\\)\$$/.test(literal.source));
  const written = { range, value: text, raw: file.text[range[0]] !== '"' };
  const usage = { list, name: key, unknownToVersion1: key === PROPERTY_PATTERNS };
  return ruleAt(file, written, isLiteral ? literal : { source: text, flags }, settings, usage);
}
