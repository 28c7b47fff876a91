/** JavaScript, through acorn, which also runs in a browser. */
import type * as Acorn from 'acorn';
import type * as ES from 'estree';
import { isFragment, onlyMethodOf } from '../occurrence.js';
import { lostEscapesIn, patternsInScript } from '../script/patterns.js';
import { propertyOf, Script } from '../script/script.js';
import { SourceFile } from '../source-file.js';
import { inDoubleQuotes, type SnippetLanguage } from './language.js';

/** What comes before the value in TypeScript's declarations, which acorn does not know. */
const TYPED_HEAD = /^(?:\w{1,12} ){0,4}[\w$#]{1,100}(?: *: *[\w<>[\] |]{1,100})? *=/;
const CODE_START =
  /^(?:["'`]|(?:new +)?RegExp *\(|String\.raw|(?:export|const|let|var) +[\w$]+[\w :]{0,100}=)/;

export const SCRIPT: SnippetLanguage = {
  name: 'JavaScript',
  isCode(text) {
    if (CODE_START.test(text.trim())) return true;
    const nodes = parsed(text)?.nodes ?? [];
    return nodes.some(
      (node) => node.type === 'TemplateLiteral' || (node.type === 'Literal' && /^["'/]/.test(node.raw!)),
    );
  },
  quoted: inDoubleQuotes,
  read(code, isRoute) {
    const script = parsed(code);
    if (!script) return [];
    // A literal that is only a piece of a larger pattern is not the pattern.
    const isPiece = (node: ES.Node): boolean =>
      !script.regex(node) &&
      /^(?:New|Call)Expression$/.test(node.type) &&
      /^(?:new +)?RegExp\b/.test(script.file.text.slice(...script.rangeOf(node)));
    if (script.nodes.some(isPiece)) return [];
    const value = valueOf(script.program.body.at(-1), isRoute);
    const source = value && script.string(value);
    if (source !== undefined) return [{ source, lostEscapes: lostEscapesIn(script, value!) }];
    if (isRoute) return [];
    const regex = value && script.resolve(value);
    const { occurrences } = patternsInScript(script);
    const own = occurrences.filter(
      ({ start }) => regex && script.regex(regex) && start === script.rangeOf(regex)[0],
    );
    const readsSource = script.nodes.some(
      (node) => node.type === 'MemberExpression' && propertyOf(node) === 'source',
    );
    const found = own.length > 0 ? own : readsSource && occurrences.some(isFragment) ? [] : occurrences;
    return found.map(({ spec: { source, flags }, lostEscapes, uses }) => ({
      source,
      flags,
      lostEscapes,
      method: onlyMethodOf({ uses }),
    }));
  },
};

function parsed(code: string): Script | undefined {
  const { Parser } = require('acorn') as typeof Acorn;
  // Our own parser judges the regexes, with better messages.
  const Lenient = Parser.extend(
    (Base) =>
      class extends Base {
        validateRegExpFlags(): void {}
        validateRegExpPattern(): void {}
      },
  );
  const bare = code.trim().replace(/,$/, '');
  const untyped = bare.replace(TYPED_HEAD, '').replace(/ as \w{1,40};?$/, '');
  for (const text of [bare, untyped, `({${bare}})`]) {
    try {
      const options = {
        ecmaVersion: 'latest',
        allowImportExportEverywhere: true,
        allowReturnOutsideFunction: true,
      } as const;
      return new Script(new SourceFile('', text), Lenient.parse(text, options) as ES.Program);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}

/** The expression that a statement declares, assigns, returns or is. */
function valueOf(node: ES.Node | null | undefined, isRoute: boolean): ES.Node | undefined {
  switch (node?.type) {
    case 'ExportNamedDeclaration':
      return valueOf(node.declaration, isRoute);
    case 'VariableDeclaration':
      return node.declarations.length === 1 ? valueOf(node.declarations[0].init, isRoute) : undefined;
    case 'ExpressionStatement':
      return valueOf(node.expression, isRoute);
    case 'LabeledStatement':
      return valueOf(node.body, isRoute);
    case 'ReturnStatement':
      return valueOf(node.argument, isRoute);
    case 'AssignmentExpression':
      return node.operator === '=' ? valueOf(node.right, isRoute) : undefined;
    case 'ObjectExpression':
      return node.properties.length === 1 && 'value' in node.properties[0]
        ? node.properties[0].value
        : undefined;
    case 'CallExpression':
      return isRoute ? node.arguments[0] : node;
    default:
      return node ?? undefined;
  }
}
