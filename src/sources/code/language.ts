/** Finds the patterns of Python, Go or PHP code. Each language says how it writes strings, constants and calls. */
import type { SyntaxNode, Tree } from '@lezer/common';
import type { Dialect } from '../../dialects/index.js';
import { PatternSyntaxError } from '../../errors.js';
import {
  BUILT_AT_RUN_TIME,
  groupBy,
  type Occurrence,
  occurrenceAt,
  type Reading,
  type Unread,
  type Use,
} from '../occurrence.js';
import type { SourceFile } from '../source-file.js';
import { type Binding, Constants, type Meaning } from './constants.js';
import { CodeTree, isBroken, partsOf, rangeOf } from './tree.js';
import { type Step, Uses } from './uses.js';

/** A call that takes a pattern. */
export interface Call {
  readonly node: SyntaxNode;
  readonly text: SyntaxNode;
  /** None if they are not constant. */
  readonly flags: string | number | undefined;
  /** None if it only compiles the pattern. */
  readonly use?: Use;
  /** Nothing reads the match. */
  readonly isOnlyTested?: boolean;
  /** Why its pattern is not read, in the plural. */
  readonly passedOver?: string;
}

export interface Language {
  readonly name: string;
  readonly dialect: Dialect;
  /** Text without which a file has no pattern, and need not be parsed. */
  readonly marker: RegExp;
  /** The usual start of a call that takes a pattern. Global. */
  readonly call: RegExp;
  /** The kinds of node that hold a name, and those that are a list or an entry of one. */
  readonly names: readonly string[];
  readonly containers: RegExp;
  /** It loads its parser. */
  parse(text: string): Tree;
  bindingsIn(code: CodeTree): Binding[];
  meaningOf(code: CodeTree, node: SyntaxNode): Meaning;
  callsIn(code: CodeTree, constants: Constants): Call[];
  stepFrom?(code: CodeTree, node: SyntaxNode): Step;
  /** For a language whose strings hold more than the source. */
  unwrap?(text: string): { source: string; flags: string } | PatternSyntaxError;
}

export const FOR_ANOTHER_ENGINE = 'patterns for other engines';

export function readCode(language: Language, file: SourceFile): Reading {
  if (!language.marker.test(file.text)) return { occurrences: [], comments: [] };
  return patternsInCode(language, new CodeTree(file, language.parse(file.text)));
}

export function constantsOf(language: Language, code: CodeTree): Constants {
  return new Constants(language.bindingsIn(code), (node) => language.meaningOf(code, node));
}

export function patternsInCode(language: Language, code: CodeTree): Reading {
  const constants = constantsOf(language, code);
  const uses = new Uses(code, language.names, (node) => language.stepFrom?.(code, node));
  const calls = language.callsIn(code, constants).filter(({ text }) => !isBroken(text.parent!));
  const lists = listsOf(
    calls.filter(({ use }) => !use),
    language.containers,
  );
  const unread: Unread[] = [];
  const occurrences = calls.flatMap((call): Occurrence[] => {
    const { node, text, flags, use } = call;
    const found = call.passedOver || flags === undefined ? undefined : constants.text(text);
    if (!found) {
      unread.push({ range: [node.from, node.to], what: call.passedOver ?? BUILT_AT_RUN_TIME });
      return [];
    }
    const { value, literals, lostEscapes } = found;
    const pattern = language.unwrap?.(value) ?? { source: value, flags: flags! };
    const rejection = pattern instanceof PatternSyntaxError ? pattern : undefined;
    const spec = {
      ...(pattern instanceof PatternSyntaxError ? { source: value, flags: '' } : pattern),
      dialect: language.dialect,
    };
    const usage = {
      ...uses.of(text, use ?? node),
      isOnlyTested: call.isOnlyTested,
      list: lists.get(call),
      origin: constants.resolve(text).from,
      literals,
      lostEscapes,
      rejection,
    };
    return [occurrenceAt(code.file, rangeOf(text), spec, usage)];
  });
  const seen = calls.map(({ node }) => node);
  return code.readingOf({ occurrences, unread }, language.name, language.call, seen);
}

/** A list holds patterns, or entries that each hold one, such as `(re.compile('a'), handler)`. */
function listsOf(calls: readonly Call[], containers: RegExp): Map<Call, number | undefined> {
  const around = (node: SyntaxNode): SyntaxNode | undefined => {
    const parent = node.parent?.name === 'Element' ? node.parent.parent : node.parent;
    return parent && containers.test(parent.name) ? parent : undefined;
  };
  const lists = new Map<Call, number | undefined>();
  for (const inOne of groupBy(calls, ({ node }) => around(node)?.from).values()) {
    const inner = around(inOne[0].node);
    const list = inner && inOne.length === 1 ? (around(inner) ?? inner) : inner;
    for (const call of inOne) lists.set(call, list?.from);
  }
  return lists;
}

/** The operands of a chain of one operator, which leans to the left and is walked without recursion. None if it has another. */
export function operandsOf(code: CodeTree, node: SyntaxNode, operator: string): SyntaxNode[] | undefined {
  const operands: SyntaxNode[] = [];
  let left = node;
  for (
    let parts;
    left.name === node.name && (parts = partsOf(left)).length === 3 && code.textOf(parts[1]) === operator;
    left = parts[0]
  ) {
    operands.push(parts[2]);
  }
  return operands.length > 0 ? [left, ...operands.reverse()] : undefined;
}

/** The text with each escape replaced by its value. None if one has none. */
export function unescaped(
  text: string,
  escape: RegExp,
  valueOf: (escape: string) => string | undefined,
): string | undefined {
  let isValid = true;
  const value = text.replace(escape, (found) => {
    const character = valueOf(found);
    isValid &&= character !== undefined;
    return character ?? '';
  });
  return isValid ? value : undefined;
}

const CONTROLS: Readonly<Record<string, string | undefined>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** What C's escapes and their like stand for. Where strings are `bytes`, one above 127 is no character. */
export function valueOfEscape(escape: string, bytes: boolean): string | undefined {
  if (/^\\[xuUN]$/.test(escape)) return undefined;
  const isOctal = /^\\[0-7]/.test(escape);
  if (!isOctal && !/^\\[xuU]./.test(escape)) return CONTROLS[escape[1]] ?? escape.slice(1);
  const code = isOctal ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2).replace('{', ''), 16);
  const most = bytes && !/^\\u/i.test(escape) ? 0x7f : 0x10ffff;
  return code <= most ? String.fromCodePoint(code) : undefined;
}
