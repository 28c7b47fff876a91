/** PHP, and its `preg_*` functions. */
import type { SyntaxNode } from '@lezer/common';
import type * as Lezer from '@lezer/php';
import { PatternSyntaxError } from '../../errors.js';
import { lostEscapesOf } from '../lost-escapes.js';
import type { Binding, Constants, Meaning } from './constants.js';
import { type Call, type Language, operandsOf, unescaped, valueOfEscape } from './language.js';
import { type CodeTree, enclosing, isSame, partsOf, rangeOf } from './tree.js';

const TAKES_PATTERN = /^\\?preg_(?:match(?:_all)?|replace(?:_callback(_array)?)?|filter|split|grep)$/i;
const ESCAPE = /\\(?:[nrtvef\\$"]|[0-7]{1,3}|x[\da-fA-F]{1,2}|u\{[\da-fA-F]+\})/g;
const FUNCTION = /^(?:FunctionDefinition|MethodDeclaration|FunctionExpression|ArrowFunction)$/;
const TYPE = /^(?:Class|Interface|Trait|Enum)Declaration$|^NewExpression$/;
/** A variable in one of these is only read. Anywhere else, it may be given a value. */
const READS =
  /^(?:BinaryExpression|ParenthesizedExpression|ConditionalExpression|ReturnStatement|String|Interpolation|NamedArgument)$/;
const CLOSING: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

export const PHP: Language = {
  name: 'PHP',
  dialect: 'pcre',
  marker: /preg_/i,
  call: /(?<![\w>:$])(?<!function )preg_(?:match(?:_all)?|replace(?:_callback)?|split|grep)\(/g,
  names: ['VariableName', 'Name'],
  containers: /^$/,
  parse: (text) => (require('@lezer/php') as typeof Lezer).parser.parse(text.replace(/\r(?!\n)/g, '\n')),
  bindingsIn,
  meaningOf,
  callsIn,
  unwrap,
};

function bindingsIn(code: CodeTree): Binding[] {
  const constants = code.all('ConstDeclaration').flatMap((declaration) =>
    declaration.getChildren('VariableDeclarator').map((declarator): Binding => {
      const parts = partsOf(declarator);
      return { name: code.textOf(parts[0]), scope: enclosing(declaration, TYPE), value: parts[2] };
    }),
  );
  const variables = code.all('VariableName').flatMap((node): Binding[] => {
    const parent = node.parent!;
    const binding = { name: code.textOf(node), scope: enclosing(node, FUNCTION) };
    const isFirst = isSame(partsOf(parent)[0], node);
    if (parent.name === 'AssignmentExpression') {
      return isFirst || parent.getChild('&')
        ? [{ ...binding, value: isFirst ? partsOf(parent)[2] : undefined }]
        : [];
    }
    // Any other function may take its argument by reference.
    const isPattern =
      parent.name === 'ArgList' && isFirst && TAKES_PATTERN.test(code.textOf(parent.parent!.firstChild!));
    return isPattern || READS.test(parent.name) ? [] : [binding];
  });
  return [...constants, ...variables];
}

function meaningOf(code: CodeTree, node: SyntaxNode): Meaning {
  const text = code.textOf(node);
  switch (node.name) {
    case 'String':
    case 'HeredocString':
      return stringOf(node, text);
    case 'ParenthesizedExpression':
      return { parts: partsOf(node) };
    case 'BinaryExpression': {
      const parts = operandsOf(code, node, '.');
      return parts && { parts };
    }
    case 'VariableName':
      return { name: text, scopes: [enclosing(node, FUNCTION)] };
    case 'Name':
      return { name: text, scopes: [undefined] };
    case 'ScopedExpression': {
      const [owner, name] = code.nameOf(node).split('::');
      const isOwn = owner === 'self' || owner === 'static';
      const type = isOwn
        ? enclosing(node, TYPE)
        : code.all('ClassDeclaration').find((one) => code.textOf(one.getChild('Name') ?? one) === owner);
      return type && name[0] !== '$' ? { name, scopes: [type] } : undefined;
    }
    default:
      return undefined;
  }
}

function stringOf(node: SyntaxNode, text: string): Meaning {
  const range = rangeOf(node);
  const heredoc = /^b?<<<[ \t]*(["']?)(\w+)\1(?:\r\n?|\n)([^]*?)(?:\r\n?|\n)([ \t]*)\2$/.exec(text);
  const [, quote, body] = heredoc
    ? ['', heredoc[1], withoutIndent(heredoc[3], heredoc[4])]
    : (/^b?(["'])([^]*)\1$/.exec(text) ?? []);
  if (body === undefined) return undefined;
  if (quote === "'")
    return { range, value: heredoc ? body : body.replace(/\\([\\'])/g, '$1'), raw: !!heredoc };
  if (/\$[a-zA-Z_{\x80-\uffff]|\{\$/.test(body.replace(/\\[\\$]/g, '.'))) return undefined;
  const value = unescaped(body, ESCAPE, (escape) =>
    heredoc && escape === '\\"' ? escape : valueOfEscape(escape, true),
  );
  return value === undefined
    ? undefined
    : { range, value, raw: false, lostEscapes: lostEscapesOf(text, /^\\[1-7]$/) };
}

/** Each line of a heredoc loses the indent of the closing word. */
function withoutIndent(body: string, indent: string): string {
  return body.replace(/(?<=^|[\r\n])[ \t]+/g, (blanks) => blanks.slice(indent.length));
}

function callsIn(code: CodeTree, constants: Constants): Call[] {
  return code.all('CallExpression').flatMap((node) => {
    const found = TAKES_PATTERN.exec(code.textOf(node.firstChild!).slice(0, 40));
    const given = found ? partsOf(node.getChild('ArgList')) : [];
    const named = given.find(
      (one) => one.name === 'NamedArgument' && code.textOf(one.firstChild!) === 'pattern',
    );
    const first = named?.lastChild ?? given[0];
    if (!first) return [];
    // Those that replace take an array of patterns, as its values or as its keys.
    const array = constants.resolve(first);
    const items = array.name === 'ArrayExpression' ? partsOf(array.getChild('ValueList') ?? array) : [first];
    const isOnlyTested = /_(?:match|grep)$/i.test(found![0]) && given.length === 2;
    return items.map((item): Call => {
      const text = item.name === 'Pair' ? partsOf(item).at(found![1] ? 0 : -1)! : item;
      return { node, text, flags: '', use: 'search', isOnlyTested };
    });
  });
}

/** As PHP reads `/source/modifiers`. The dialect judges the modifiers. */
function unwrap(text: string): { source: string; flags: string } | PatternSyntaxError {
  const start = /^[ \t-\r]*/.exec(text)![0].length;
  const open = text[start] ?? '';
  const refuse = (reason: string): PatternSyntaxError =>
    new PatternSyntaxError(reason, { pattern: text, offset: start });
  if (!/[^a-zA-Z\d\\\0]/.test(open)) return refuse('PHP needs delimiters around a pattern, as in /…/');
  const close = CLOSING[open] ?? open;
  for (let at = start + 1, depth = 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === close && --depth === 0)
      return { source: text.slice(start + 1, at), flags: text.slice(at + 1).replace(/[ \r\n]/g, '') };
    else if (text[at] === open) depth++;
  }
  return refuse(`No ${close} ends the pattern that this delimiter starts`);
}
