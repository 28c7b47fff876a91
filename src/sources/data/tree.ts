/** JSON and YAML as one kind of tree, with the place of each value. */
import type * as Json from 'jsonc-parser';
import type * as Yaml from 'yaml';
import { parseFailure, type Range, type SourceFile } from '../source-file.js';

export type Datum =
  | { readonly kind: 'scalar'; readonly value: unknown; readonly range: Range }
  | { readonly kind: 'list'; readonly items: readonly Datum[] }
  | { readonly kind: 'map'; readonly entries: readonly (readonly [string, Datum])[] };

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
      entries: children.map(({ children: pair }) => [pair![0].value, convert(pair![1])]),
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

export function parseYaml(file: SourceFile): Data {
  const yaml = require('yaml') as typeof Yaml;
  // The parser knows no lone carriage return; this keeps every offset.
  const text = file.text.replace(/\r(?!\n)/g, '\n');
  const convert = (node: unknown): Datum => {
    if (yaml.isSeq(node)) return { kind: 'list', items: node.items.map(convert) };
    if (yaml.isMap(node)) {
      const nameOf = (key: unknown): string => (yaml.isScalar(key) ? String(key.value) : '');
      return { kind: 'map', entries: node.items.map(({ key, value }) => [nameOf(key), convert(value)]) };
    }
    // An alias is a second use of one pattern, not a copy of it.
    if (!yaml.isScalar(node) || !node.range) return NOTHING;
    const value = typeof node.value === 'number' ? node.source : node.value;
    return { kind: 'scalar', value, range: [node.range[0], node.range[1]] };
  };
  const documents = yaml
    .parseAllDocuments(text, { uniqueKeys: false, prettyErrors: false })
    .map((document) => {
      const [error] = document.errors;
      if (!error) return convert(document.contents);
      throw parseFailure(file, error.pos[0], 'YAML', error.message);
    });
  return { documents, comments: text.includes('regex-equiv-') ? commentsInYaml(yaml, text) : [] };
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
