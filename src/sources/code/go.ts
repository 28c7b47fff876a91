/** Go, and its package `regexp`. */
import type { SyntaxNode } from '@lezer/common';
import type * as Lezer from '@lezer/go';
import { lostEscapesOf } from '../lost-escapes.js';
import type { Binding, Meaning } from './constants.js';
import {
  type Call,
  FOR_ANOTHER_ENGINE,
  type Language,
  operandsOf,
  unescaped,
  valueOfEscape,
} from './language.js';
import { type CodeTree, enclosing, isSame, partsOf, rangeOf, scopesAround } from './tree.js';
import type { Step } from './uses.js';

const ESCAPE = /\\(?:[0-7]{3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/g;
/** A function is one scope here, so a name that two of its blocks declare is no constant. */
const FUNCTION = /^(?:FunctionDecl|MethodDecl|FunctionLiteral)$/;

export const GO: Language = {
  name: 'Go',
  dialect: 'go',
  marker: /"regexp"|\bregexp\./,
  call: /(?<![\w.])regexp\.(?:(?:Must)?Compile|Match\w*)\(/g,
  names: ['VariableName', 'FieldName', 'DefName'],
  containers: /^LiteralValue$/,
  parse: (text) =>
    (require('@lezer/go') as typeof Lezer).parser.parse(
      text
        .replace(/\r\n?/g, (end) => end.replace(/^\r\n/, ' \n').replace('\r', '\n'))
        // The grammar ends a statement at the end of a line after a name, but not after these.
        .replace(/\b(?:true|false)\b/g, (word) => '_'.repeat(word.length)),
    ),
  bindingsIn,
  meaningOf,
  callsIn,
  stepFrom,
};

/** The two sides of a declaration or an assignment, if it has them. */
function sidesOf(statement: SyntaxNode): [targets: SyntaxNode[], values: SyntaxNode[]] {
  const parts = partsOf(statement);
  const operator = parts.findIndex(({ name }) => /^(?::?=|UpdateOp)$/.test(name));
  const targets = parts
    .slice(0, operator < 0 ? undefined : operator)
    .filter(({ name }) => !name.includes('Type'));
  return [targets, operator < 0 ? [] : parts.slice(operator + 1)];
}

function bindingsIn(code: CodeTree): Binding[] {
  const declared = code.all('DefName').map((name): Binding => {
    const [targets, values] = /^(?:ConstSpec|VarSpec|VarDecl)$/.test(name.parent!.name)
      ? sidesOf(name.parent!)
      : [[], []];
    const value =
      targets.length === values.length
        ? values[targets.findIndex((target) => isSame(target, name))]
        : undefined;
    return { name: code.textOf(name), scope: enclosing(name, FUNCTION), value };
  });
  const changed = [
    ...code.all('Assignment').flatMap((statement) => sidesOf(statement)[0]),
    ...code
      .all('UnaryExp')
      .filter((node) => code.textOf(node)[0] === '&')
      .map((node) => node.lastChild!),
  ].filter(({ name }) => name === 'VariableName');
  return [
    ...declared,
    ...changed.flatMap((name) =>
      scopesAround(name, FUNCTION).map((scope) => ({ name: code.textOf(name), scope })),
    ),
  ];
}

function meaningOf(code: CodeTree, node: SyntaxNode): Meaning {
  const text = code.textOf(node);
  if (node.name === 'VariableName') return { name: text, scopes: scopesAround(node, FUNCTION) };
  if (node.name !== 'String') {
    const parts =
      node.name === 'BinaryExp'
        ? operandsOf(code, node, '+')
        : node.name === 'ParenthesizedExpr'
          ? partsOf(node)
          : undefined;
    return parts && { parts };
  }
  const range = rangeOf(node);
  // The parser lets a string end with its line.
  if (!/^`[^`]*`$|^"[^"\\\r\n]*"$/.test(text[0] === '`' ? text : text.replace(/\\./g, '_'))) return undefined;
  if (text[0] === '`') return { range, value: text.slice(1, -1).replaceAll('\r', ''), raw: true };
  const value = unescaped(text.slice(1, -1), ESCAPE, (escape) =>
    /^\\(?:[abfnrtv\\"]|..+)$/.test(escape) ? valueOfEscape(escape, true) : undefined,
  );
  return value === undefined
    ? undefined
    : { range, value, raw: false, lostEscapes: lostEscapesOf(text, /^\\b/) };
}

function callsIn(code: CodeTree): Call[] {
  const imports = code
    .all('ImportSpec')
    .map((spec) => /^(\S*)\s*["`](.*).$/.exec(code.textOf(spec).replace(/^"/, ' "')) ?? []);
  const own = imports.find(([, , path]) => path === 'regexp');
  // Another engine may be imported under the same name.
  const isOther = !own && imports.length > 0;
  const qualifier = own?.[1] === '.' ? '' : `${own?.[1] || 'regexp'}.`;
  return code.all('CallExpr').flatMap((node): Call[] => {
    const callee = node.firstChild!;
    const name = callee.to - callee.from < 80 ? code.nameOf(callee) : '';
    const [, kind, posix] =
      (name.startsWith(qualifier) &&
        /^(?:Must)?(Compile|Match)(?:String|Reader|(POSIX))?$/.exec(name.slice(qualifier.length))) ||
      [];
    const [text] = kind ? partsOf(node.getChild('Arguments')) : [];
    return text
      ? [
          {
            node,
            text,
            flags: '',
            use: kind === 'Match' ? 'search' : undefined,
            isOnlyTested: kind === 'Match',
            passedOver: isOther || posix ? FOR_ANOTHER_ENGINE : undefined,
          },
        ]
      : [];
  });
}

function stepFrom(code: CodeTree, node: SyntaxNode): Step {
  const parent = node.parent!;
  const variable = (target: SyntaxNode | undefined): Step => {
    const name = target && /(\w+)(?:\[.*\])?$/.exec(code.textOf(target).slice(-200))?.[1];
    return name
      ? { name, within: target.name === 'DefName' ? enclosing(target, FUNCTION) : undefined }
      : undefined;
  };
  switch (parent.name) {
    case 'SelectorExpr': {
      if (node.name === 'FieldName') return { into: parent };
      const method = code.textOf(parent.lastChild!);
      // After `Longest`, the order of alternatives counts for nothing.
      if (method === 'String' || method === 'Longest') return 'fragment';
      return /^(?:Match|Find|Replace|Split)/.test(method)
        ? 'search'
        : /^[A-Z]/.test(method)
          ? undefined
          : { into: parent };
    }
    case 'VarSpec':
    case 'VarDecl':
    case 'Assignment':
    case 'RangeClause': {
      const [targets, values] = sidesOf(parent);
      const index = values.findIndex((value) => isSame(value, node));
      return index < 0 ? undefined : variable(targets[index]);
    }
    case 'Arguments':
      return code.textOf(parent.parent!.firstChild!) === 'append'
        ? { into: parent.parent! }
        : code.textOf(parent.parent!.firstChild!) === 'len'
          ? undefined
          : 'fragment';
    case 'Element': {
      const key = parent.getChild('Key');
      return key && /^\w+$/.test(code.textOf(key)) ? variable(key) : { into: parent };
    }
    default:
      return /^(?:LiteralValue|TypedLiteral|ParenthesizedExpr|IndexExpr|UnaryExp)$/.test(parent.name)
        ? { into: parent }
        : undefined;
  }
}
