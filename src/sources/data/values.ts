/** The strings of a tree of data that its keys mark as patterns. */
import type { Range } from '../source-file.js';
import { type Datum, valueUnder } from './tree.js';

/** In a schema, the keys under this one are patterns. */
export const PROPERTY_PATTERNS = 'patternProperties';

const FLAG_KEYS = ['flags', 'regex_flag'];
const SCHEMA_WORDS = ['type', 'format', 'minLength', 'maxLength', '$ref', '$schema', 'title', 'description'];
const TELLING_KEY = /regex|pattern|[_-]re$/i;

export interface Value {
  readonly text: string;
  readonly range: Range;
  /** None in a top-level list. */
  readonly key: string | undefined;
  readonly flags?: unknown;
  readonly list?: number;
  /** Whether it is a `pattern` that stands as that of a schema does, and not as a setting that merely has a schema. */
  readonly inSchema?: boolean;
}

/** The user's `ownKeys` may also hold a map of patterns. */
export function valuesIn(
  documents: readonly Datum[],
  usualKeys: readonly string[],
  ownKeys: readonly string[],
): Value[] {
  const values: Value[] = [];
  const lists = new Map<string, number>();
  let arrays = 0;
  const take = (datum: Datum, about: Omit<Value, 'text' | 'range'>, listName: string | undefined): void => {
    // An empty string is a field that is not set.
    if (datum.kind !== 'scalar' || typeof datum.value !== 'string' || datum.value === '') return;
    if (listName !== undefined && !lists.has(listName)) lists.set(listName, lists.size);
    const list = listName === undefined ? undefined : lists.get(listName);
    values.push({ text: datum.value, range: datum.range, ...about, list });
  };
  // Patterns are in one list if the same keys lead to them from the entries of one array.
  const visit = (datum: Datum, path: string | undefined, wanted?: Omit<Value, 'text' | 'range'>): void => {
    if (datum.kind === 'list') {
      const array = String(arrays++);
      for (const item of datum.items) {
        if (wanted) take(item, wanted, array);
        visit(item, array);
      }
    } else if (datum.kind === 'map') {
      const isTable = ownKeys.includes(wanted?.key ?? '');
      for (const [key, value] of datum.entries) {
        for (const [text, , range] of key === PROPERTY_PATTERNS && value.kind === 'map'
          ? value.entries
          : []) {
          if (range && text !== '') values.push({ text, range, key });
        }
        const isKey = usualKeys.includes(key) || ownKeys.includes(key);
        const inSchema =
          key === 'pattern' && (datum.entries.length === 1 || !!valueUnder(datum, SCHEMA_WORDS));
        if (isTable && !isKey) take(value, wanted!, undefined);
        visit(
          value,
          path && `${path}/${key}`,
          isKey ? { key, flags: flagsBeside(datum), inSchema } : undefined,
        );
      }
    } else if (wanted) take(datum, wanted, path);
  };
  for (const root of documents) visit(root, undefined, root.kind === 'list' ? { key: undefined } : undefined);
  return values;
}

/** The keys that are not read, though both their name and a value speak of regexes. */
export function otherKeysIn(
  documents: readonly Datum[],
  read: readonly string[],
  isRegex: (text: string) => boolean,
): string[] {
  const keys = new Set<string>();
  const holdsRegex = (datum: Datum): boolean =>
    datum.kind === 'scalar' && typeof datum.value === 'string' && isRegex(datum.value);
  const visit = (datum: Datum): void => {
    if (datum.kind === 'list') datum.items.forEach(visit);
    for (const [key, value] of datum.kind === 'map' ? datum.entries : []) {
      if (TELLING_KEY.test(key) && !read.includes(key)) {
        const entries = value.kind === 'map' ? value.entries.filter(([name]) => !read.includes(name)) : [];
        const held = value.kind === 'list' ? value.items : [value, ...entries.map(([, item]) => item)];
        if (held.some(holdsRegex)) keys.add(key);
      }
      // A key that is read may lead on to lists, as in `pattern: { accepted: […] }`.
      for (const [name, held] of read.includes(key) && value.kind === 'map' ? value.entries : []) {
        if (held.kind === 'list' && !read.includes(name) && held.items.some(holdsRegex)) keys.add(name);
      }
      visit(value);
    }
  };
  documents.forEach(visit);
  return [...keys];
}

function flagsBeside(map: Datum, isList = false): unknown {
  const flags = isList ? map : valueUnder(map, FLAG_KEYS);
  if (flags?.kind === 'list') {
    const items = flags.items.map((item) => flagsBeside(item, true) ?? '');
    return items.join(items.every((item) => String(item).length === 1) ? '' : '|');
  }
  return flags?.kind === 'scalar' && typeof flags.value !== 'boolean' ? flags.value : undefined;
}
