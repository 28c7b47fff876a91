/** Python, and its module `re`. */
import type { SyntaxNode } from '@lezer/common';
import type * as Lezer from '@lezer/python';
import { lostEscapesOf } from '../lost-escapes.js';
import type { Use } from '../occurrence.js';
import type { Binding, Constants, Meaning } from './constants.js';
import {
  type Call,
  FOR_ANOTHER_ENGINE,
  type Language,
  operandsOf,
  unescaped,
  valueOfEscape,
} from './language.js';
import { type CodeTree, enclosing, isSame, nodesIn, partsOf, rangeOf, scopesAround } from './tree.js';
import type { Step } from './uses.js';

/** Each function of `re` with the position of its flags. Compiled patterns have methods of the same names. */
const FUNCTIONS = new Map<string, readonly [Use | undefined, number]>([
  ['compile', [undefined, 1]],
  ['match', ['start', 2]],
  ['fullmatch', ['whole', 2]],
  ['search', ['search', 2]],
  ['findall', ['search', 2]],
  ['finditer', ['search', 2]],
  ['split', ['search', 3]],
  ['sub', ['search', 4]],
  ['subn', ['search', 4]],
]);
// prettier-ignore
const FLAGS = new Map(Object.entries({
  I: 2, IGNORECASE: 2, M: 8, MULTILINE: 8, S: 16, DOTALL: 16, U: 32, UNICODE: 32, X: 64, VERBOSE: 64, A: 256, ASCII: 256, NOFLAG: 0,
}));
const LETTERS = Object.entries({ a: 256, i: 2, m: 8, s: 16, x: 64 });

const ESCAPE = /\\(?:[\n\\'"abfnrtv]|[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[xuUN])/g;
const FUNCTION = /^(?:FunctionDefinition|LambdaExpression)$/;
const SCOPE = /^(?:FunctionDefinition|LambdaExpression|ClassDefinition)$/;
const CONTAINER = /^(?:Array|Tuple|Set|Dictionary)Expression$/;

export const PYTHON: Language = {
  name: 'Python',
  dialect: 'python',
  marker: /\bimport\b.*\bre(?:gex)?\b|\bfrom\s+re\s|\bre\.[a-z]+\(/,
  call: /\bre\.(?:compile|(?:full)?match|search|find(?:all|iter)|split|subn?)\(/g,
  names: ['VariableName', 'PropertyName'],
  containers: CONTAINER,
  parse: (text) => (require('@lezer/python') as typeof Lezer).parser.parse(withinGrammar(text)),
  bindingsIn,
  meaningOf,
  callsIn,
  stepFrom,
};

/**
 * The parser's grammar lacks other line ends than a line feed, a bare `yield`, and parentheses around the items of
 * `with`. This hides them. Every offset stays, and all text is read from the original.
 */
function withinGrammar(text: string): string {
  return text
    .replace(/(\\?)\r\n/g, ' $1\n')
    .replace(/[\r\f]/g, '\n')
    .replace(/\byield(?= *[\n#)])/g, 'yielD')
    .replace(
      /\b(?:async +)?with( *\( *\n[^]{0,2000}?\n *\):)/g,
      (all, items: string) => 'if'.padEnd(all.length - items.length) + items.replaceAll(' as ', ' or '),
    );
}

function bindingsIn(code: CodeTree): Binding[] {
  const bindings: Binding[] = [];
  const bind = (target: SyntaxNode, scope: SyntaxNode | undefined, value?: SyntaxNode): void => {
    const names = /Member|TypeDef/.test(target.name)
      ? []
      : nodesIn(target).filter(({ name }) => name === 'VariableName');
    for (const name of names)
      bindings.push({ name: code.textOf(name), scope, value: name === target ? value : undefined });
  };
  for (const statement of code.all('AssignStatement')) {
    const parts = partsOf(statement);
    const last = parts.findLastIndex(({ name }) => name === 'AssignOp');
    const value = statement.getChild(',') ? undefined : parts[last + 1];
    for (const target of parts.slice(0, Math.max(0, last))) bind(target, enclosing(statement, SCOPE), value);
  }
  for (const kind of ['UpdateStatement', 'NamedExpression', 'CapturePattern']) {
    for (const node of code.all(kind)) bind(node.firstChild!, enclosing(node, SCOPE));
  }
  for (const keyword of [...code.all('for'), ...code.all('as'), ...code.all('import'), ...code.all('def')]) {
    const scope = enclosing(keyword.name === 'def' ? keyword.parent! : keyword, SCOPE);
    for (let at = keyword.nextSibling; at && !/^(?:in|Body|ParamList)$/.test(at.name); at = at.nextSibling)
      bind(at, scope);
  }
  for (const list of code.all('ParamList')) {
    for (const name of list.getChildren('VariableName'))
      if (name.prevSibling?.name !== 'AssignOp') bind(name, list.parent!);
  }
  // `global` and `nonlocal` let a function change a name of any scope around it.
  for (const name of code
    .all('ScopeStatement')
    .flatMap((statement) => statement.getChildren('VariableName'))) {
    for (const scope of scopesOf(name)) bind(name, scope);
  }
  return bindings;
}

/** The names of a class are seen only in its own body, and not in its methods. */
function scopesOf(node: SyntaxNode): (SyntaxNode | undefined)[] {
  return scopesAround(node, FUNCTION, SCOPE);
}

function meaningOf(code: CodeTree, node: SyntaxNode): Meaning {
  switch (node.name) {
    case 'String':
    case 'FormatString':
      return stringOf(code, node);
    case 'ContinuedString':
    case 'ParenthesizedExpression':
      return { parts: partsOf(node) };
    case 'BinaryExpression': {
      const parts = operandsOf(code, node, '+');
      return parts && { parts };
    }
    case 'VariableName':
      return { name: code.textOf(node), scopes: scopesOf(node) };
    default:
      return undefined;
  }
}

function stringOf(code: CodeTree, node: SyntaxNode): Meaning {
  const { text } = code.file;
  const [, prefix, quote] = /^(\w*)("""|'''|"|')/.exec(code.textOf(node))!;
  const [start, end] = [node.from + prefix.length + quote.length, node.to - quote.length];
  if (/[bt]/i.test(prefix) || end < start || text.slice(end, node.to) !== quote) return undefined;
  // The parser lets a string end with its line.
  if (text.slice(start, end).replace(/\\[^]/g, '').endsWith('\\')) return undefined;
  const raw = /r/i.test(prefix);
  const valueOf = (from: number, to: number): string | undefined => {
    let written = text.slice(from, to).replace(/\r\n?/g, '\n');
    if (node.name === 'FormatString') {
      if (/[{}]/.test(written.replace(/([{}])\1/g, ''))) return undefined;
      written = written.replace(/([{}])\1/g, '$1');
    }
    // We have no names of characters for `\N{…}`.
    return raw
      ? written
      : unescaped(written, ESCAPE, (escape) => (escape === '\\\n' ? '' : valueOfEscape(escape, false)));
  };
  const slots = node.getChildren('FormatReplacement');
  if (node.name === 'String') {
    const value = valueOf(start, end);
    const lostEscapes = raw ? [] : lostEscapesOf(code.textOf(node), /^\\[b1-7]$/);
    return value === undefined ? undefined : { range: rangeOf(node), value, raw, lostEscapes };
  }
  const parts = [...slots, undefined].flatMap((slot, i) => [
    valueOf(slots[i - 1]?.to ?? start, slot?.from ?? end),
    ...(slot ? [/^\{\s*\w+\s*\}$/.test(code.textOf(slot)) ? partsOf(slot)[0] : undefined] : []),
  ]);
  return parts.every((part) => part !== undefined) ? { parts } : undefined;
}

/** What the file calls the module and its members. `''` is the module. */
function importsOf(code: CodeTree): Map<string, string> {
  const names = new Map([['re', '']]);
  for (const statement of code.all('ImportStatement')) {
    const [, module, list = ''] =
      /^(?:from\s+([\w.]+)\s+)?import\b([^]*)/.exec(code.textOf(statement).replace(/#.*/g, '')) ?? [];
    for (const [, name, alias = name] of list.matchAll(/([\w.]+|\*)(?:\s+as\s+(\w+))?/g)) {
      if (module === 're')
        for (const one of name === '*' ? [...FUNCTIONS.keys(), ...FLAGS.keys()] : [name])
          names.set(name === '*' ? one : alias, one);
      else if (!module && name === 're') names.set(alias, '');
      // Such as `import regex as re`, which is another engine.
      else names.delete(alias);
    }
  }
  return names;
}

function callsIn(code: CodeTree, constants: Constants): Call[] {
  const imports = importsOf(code);
  const hasOtherEngine = /^\s*import (?:regex|re2)\b/m.test(code.file.text);
  const memberOf = (node: SyntaxNode): string | undefined => {
    const [, owner, name] =
      (node.to - node.from < 80 && /^(?:(\w+)\.)?(?:RegexFlag\.)?(\w+)$/.exec(code.nameOf(node))) || [];
    return owner ? (imports.get(owner) === '' ? name : undefined) : imports.get(name);
  };
  const bitsOf = (expression: SyntaxNode, depth = 0): number => {
    const node = constants.resolve(expression);
    if (node.name === 'Number') return Number(code.textOf(node));
    if (node.name !== 'ParenthesizedExpression' && node.name !== 'BinaryExpression')
      return FLAGS.get(memberOf(node) ?? '') ?? NaN;
    const parts = node.name === 'BinaryExpression' ? operandsOf(code, node, '|') : partsOf(node);
    const all = parts?.length && depth < 10 ? parts.map((part) => bitsOf(part, depth + 1)) : [NaN];
    return all.some(Number.isNaN) ? NaN : all.reduce((a, b) => a | b);
  };

  return code.all('CallExpression').flatMap((node): Call[] => {
    const member = memberOf(node.firstChild!);
    // The package `regex` has the same functions.
    const other = member
      ? undefined
      : /^re(?:gex)?\.(\w+)$/.exec(code.textOf(node.firstChild!).slice(0, 20))?.[1];
    const [use, position] = FUNCTIONS.get(member ?? (hasOtherEngine && other ? other : '')) ?? [];
    const given = position ? argumentsOf(code, node) : undefined;
    const text = given?.get(0) ?? given?.get('pattern') ?? given?.get('*');
    if (!text) return [];
    const flags = given!.get(position!) ?? given!.get('flags');
    const bits = flags ? bitsOf(flags) : given!.has('*') ? NaN : 0;
    const letters = LETTERS.filter(([, bit]) => bits & bit).map(([letter]) => letter);
    const isBytes = /^\(?\s*r?br?["']/i.test(code.textOf(constants.resolve(text)));
    // `re.LOCALE` is not modelled.
    return [
      {
        node,
        text,
        use,
        isOnlyTested: /^(?:search|match)$/.test(member ?? '') && isCondition(node),
        flags: Number.isNaN(bits) || bits & 4 ? undefined : letters.join(''),
        passedOver: other ? FOR_ANOTHER_ENGINE : isBytes ? 'patterns for bytes' : undefined,
      },
    ];
  });
}

function isCondition(node: SyntaxNode): boolean {
  const parent = node.parent!;
  const passesOn =
    parent.name === 'ParenthesizedExpression' || parent.getChild('and') || parent.getChild('or');
  return /^(?:if|elif|while|not)$/.test(node.prevSibling?.name ?? '') || (!!passesOn && isCondition(parent));
}

/** By position or by keyword. `*` is there if some are spread. */
function argumentsOf(code: CodeTree, call: SyntaxNode): Map<number | string, SyntaxNode> {
  const given = new Map<number | string, SyntaxNode>();
  const parts = partsOf(call.getChild('ArgList'));
  for (let i = 0; i < parts.length; i++) {
    if (/^\*+$/.test(parts[i].name)) given.set('*', parts[++i]);
    else if (parts[i + 1]?.name === 'AssignOp') given.set(code.textOf(parts[i]), parts[(i += 2)]);
    else if (!given.has('*')) given.set(i, parts[i]);
  }
  return given;
}

function stepFrom(code: CodeTree, node: SyntaxNode): Step {
  const parent = node.parent!;
  const parts = partsOf(parent);
  const variable = (target: SyntaxNode): Step => {
    const name = nodesIn(target).findLast((one) => one.name.endsWith('Name'));
    return (
      name && {
        name: code.textOf(name),
        within: target.name === 'VariableName' ? enclosing(target, FUNCTION) : undefined,
      }
    );
  };
  if (node.prevSibling?.name === 'in' && parent.getChild('for')) {
    // The pattern of `for pattern, action in RULES` comes first, as a rule.
    const target = parent.getChild('for')!.nextSibling!;
    return { name: /\w+/.exec(code.textOf(target))?.[0] ?? '', within: parent };
  }
  switch (parent.name) {
    case 'MemberExpression': {
      const property = parent.getChild('PropertyName');
      if (!property || isSame(property, node))
        return isSame(property ?? parts[0], node) ? { into: parent } : undefined;
      const name = code.textOf(property);
      return name === 'pattern'
        ? 'fragment'
        : /^(?:items|values|get)$/.test(name)
          ? { into: parent.parent! }
          : FUNCTIONS.get(name)?.[0];
    }
    case 'AssignStatement':
      return parts
        .slice(parts.findLastIndex(({ name }) => name === 'AssignOp'))
        .some((part) => isSame(part, node))
        ? variable(parts[0])
        : undefined;
    case 'ArgList': {
      const [, owner, name] = /(?:(\w+)\.)?(\w*)$/.exec(code.nameOf(parent.parent!.firstChild!).slice(-80))!;
      return (owner === 're' && isSame(parts[0], node) && FUNCTIONS.get(name)?.[0]) || 'fragment';
    }
    default:
      return CONTAINER.test(parent.name) || /^(?:Parenthesized|Conditional)Expression$/.test(parent.name)
        ? { into: parent }
        : undefined;
  }
}
