/** JSON, YAML and TOML as one kind of tree, with the place of each value. */
import type * as Json from 'jsonc-parser';
import type * as Toml from 'toml-eslint-parser';
import type * as Yaml from 'yaml';
import { parseFailure, type Range, type SourceFile } from '../source-file.js';

export type Datum =
  | { readonly kind: 'scalar'; readonly value: unknown; readonly range: Range }
  | { readonly kind: 'list'; readonly items: readonly Datum[] }
  | { readonly kind: 'map'; readonly entries: readonly Entry[] };

/** JSON and YAML also give the place of the key. */
export type Entry = readonly [key: string, value: Datum, range?: Range];

export interface Data {
  /** YAML can have several in one file. */
  readonly documents: readonly Datum[];
  readonly comments: readonly Range[];
}

const NOTHING: Datum = { kind: 'list', items: [] };

export function parseJson(file: SourceFile): Data {
  const json = require('jsonc-parser') as typeof Json;
  const options = { allowTrailingComma: true, allowEmptyContent: true };
  const errors: Json.ParseError[] = [];
  const root = json.parseTree(file.text, errors, options);
  if (errors.length > 0) {
    const words = json.printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    throw parseFailure(file, errors[0].offset, 'JSON', words.toLowerCase());
  }
  const convert = ({ type, children = [], value, offset, length }: Json.Node): Datum => {
    if (type === 'array') return { kind: 'list', items: children.map(convert) };
    if (type !== 'object') return { kind: 'scalar', value, range: [offset, offset + length] };
    return {
      kind: 'map',
      entries: children.map(({ children: pair }) => [
        pair![0].value,
        convert(pair![1]),
        [pair![0].offset, pair![0].offset + pair![0].length],
      ]),
    };
  };
  const comments: Range[] = [];
  if (file.text.includes('regex-equiv-')) {
    json.visit(
      file.text,
      { onComment: (start, length) => void comments.push([start, start + length]) },
      options,
    );
  }
  return { documents: root ? [convert(root)] : [], comments };
}

/** The specification forbids `'a'# note`, and PyYAML, js-yaml and libyaml all read it. */
const HARMLESS = /^Comments must be separated/;
/** They also let the lines of a quoted string, `[…]` or `{…}` stand as far left as their key. */
const TOO_FAR_LEFT = /^Missing closing .quote|must be sufficiently indented/;
const MAX_INDENTED_LINES = 200;
const INDENT = ' '.repeat(40);

export function parseYaml(file: SourceFile): Data {
  const yaml = require('yaml') as typeof Yaml;
  // The parser knows no lone carriage return; this keeps every offset.
  let text = file.text.replace(/\r(?!\n)/g, '\n');
  /** Where `text` has been given an indent, ascending. */
  const indents: number[] = [];
  const inFile = (offset: number): number =>
    offset - INDENT.length * indents.filter((at) => at < offset).length;
  const rangeOf = ([start, end]: readonly number[]): Range => [inFile(start), inFile(end)];
  const convert = (node: unknown): Datum => {
    if (yaml.isSeq(node)) return { kind: 'list', items: node.items.map(convert) };
    if (yaml.isMap(node)) {
      const entries = node.items.map(({ key, value }): Entry =>
        yaml.isScalar(key) ? [String(key.value), convert(value), rangeOf(key.range!)] : ['', convert(value)],
      );
      return { kind: 'map', entries };
    }
    // An alias is a second use of one pattern, not a copy of it.
    if (!yaml.isScalar(node) || !node.range) return NOTHING;
    const value = typeof node.value === 'number' ? node.source : node.value;
    return { kind: 'scalar', value, range: rangeOf(node.range) };
  };

  for (let first: Yaml.YAMLError | undefined; ;) {
    const documents = yaml.parseAllDocuments(text, { uniqueKeys: false, prettyErrors: false });
    const error = documents.flatMap(({ errors }) => errors).find(({ message }) => !HARMLESS.test(message));
    if (!error) {
      const comments = text.includes('regex-equiv-') ? commentsInYaml(yaml, text).map(rangeOf) : [];
      return { documents: documents.map(({ contents }) => convert(contents)), comments };
    }
    first ??= error;
    const isQuote = error.message.includes('quote');
    const line = 1 + (isQuote ? text.indexOf('\n', error.pos[0]) : text.lastIndexOf('\n', error.pos[0]));
    const mayHelp = TOO_FAR_LEFT.test(error.message) && line > (indents.at(-1) ?? 0);
    if (!mayHelp || indents.push(line) > MAX_INDENTED_LINES)
      throw parseFailure(file, first.pos[0], 'YAML', first.message);
    text = text.slice(0, line) + INDENT + text.slice(line);
  }
}

function commentsInYaml({ Lexer, CST }: typeof Yaml, text: string): Range[] {
  const comments: Range[] = [];
  let offset = 0;
  let isScalar = false;
  for (const token of new Lexer().lex(text)) {
    if (!isScalar && token[0] === '#') comments.push([offset, offset + token.length]);
    // These three are signals of the lexer, and no text of the file.
    if (token !== CST.SCALAR && token !== CST.DOCUMENT && token !== CST.FLOW_END) offset += token.length;
    isScalar = token === CST.SCALAR;
  }
  return comments;
}

export function parseToml(file: SourceFile): Data {
  const toml = require('toml-eslint-parser') as typeof Toml;
  let program: Toml.AST.TOMLProgram;
  try {
    program = toml.parseTOML(file.text.replace(/\r(?!\n)/g, '\n'), { tomlVersion: '1.1' });
  } catch (error) {
    throw error instanceof toml.ParseError ? parseFailure(file, error.index, 'TOML', error.message) : error;
  }
  // A table may be filled from several places, so the tree is built by the paths of its values.
  type Table = Map<string | number, Table | Datum>;
  const tableAt = (table: Table, path: readonly (string | number)[]): Table =>
    path.reduce((outer, key) => (outer.get(key) ?? outer.set(key, new Map()).get(key)) as Table, table);
  const filled = (table: Table, body: readonly (Toml.AST.TOMLKeyValue | Toml.AST.TOMLTable)[]): Table => {
    for (const node of body) {
      const path = node.key.keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value));
      if (node.type === 'TOMLTable') filled(tableAt(table, node.resolvedKey), node.body);
      else tableAt(table, path.slice(0, -1)).set(path.at(-1)!, valueOf(node.value));
    }
    return table;
  };
  const valueOf = (node: Toml.AST.TOMLContentNode): Datum => {
    if (node.type === 'TOMLArray') return { kind: 'list', items: node.elements.map(valueOf) };
    if (node.type === 'TOMLInlineTable') return convert(filled(new Map(), node.body));
    return { kind: 'scalar', value: node.value, range: node.range };
  };
  const convert = (node: Table | Datum): Datum => {
    if (!(node instanceof Map)) return node;
    if (node.has(0)) return { kind: 'list', items: Array.from(node.values(), convert) };
    return { kind: 'map', entries: Array.from(node, ([key, value]) => [String(key), convert(value)]) };
  };
  const root = convert(filled(new Map(), program.body[0].body));
  return { documents: [root], comments: program.comments.map(({ range }) => range) };
}

export function valueUnder(datum: Datum, names: readonly string[]): Datum | undefined {
  return datum.kind === 'map' ? datum.entries.find(([name]) => names.includes(name))?.[1] : undefined;
}
