/** Python, Go and PHP, through the readers that lint uses. */
import type { SyntaxNode } from '@lezer/common';
import { PatternSyntaxError } from '../../errors.js';
import { GO } from '../code/go.js';
import { constantsOf, type Language, patternsInCode } from '../code/language.js';
import { PHP } from '../code/php.js';
import { PYTHON } from '../code/python.js';
import { CodeTree, partsOf } from '../code/tree.js';
import { onlyMethodOf } from '../occurrence.js';
import { SourceFile } from '../source-file.js';
import { inDoubleQuotes, type Snippet, type SnippetLanguage } from './language.js';

const STRING = /^(?:Format|Heredoc)?String$/;
/** The last part of one of these is the value that it gives. */
const HOLDER =
  /^(?:Script|Template|Block|Body|(?:Expr|Expression|Assign|Return)Statement|Assignment(?:Expression)?|(?:Var|Const)(?:Decl|Spec|Declaration)|(?:Class|Property)Declaration|DeclarationList|VariableDeclarator|SourceFile|FunctionDecl|TypeDef|Pair|Element|LiteralValue|TypedLiteral|(?:Array|Dictionary)Expression)$/;

export const PYTHON_SNIPPET = snippetsOf(
  PYTHON,
  /^(?:[rbfu]{0,2}["']|re\.[a-z]+\()/i,
  inDoubleQuotes,
  (code) => [code, `(${code}\n)`, `{${code}\n}`],
);
export const GO_SNIPPET = snippetsOf(GO, /^(?:["`]|regexp\.\w+\()/, inDoubleQuotes, (code) => [
  `package p\nfunc f() {\n${code}\n}`,
  `package p\nvar v = T{${code}}`,
]);
export const PHP_SNIPPET = snippetsOf(
  PHP,
  /^(?:["']|<<<|<\?php|\\?preg_\w+ *\()/,
  (text) => `'${text.replace(/\\[^]|'/g, (token) => (token.length > 1 ? token : "\\'"))}'`,
  (code) => [
    `<?php ${code.replace(/^<\?php/, '')}\n;`,
    `<?php class C { ${code}\n; }`,
    `<?php [${code}\n];`,
    `<?php ${code.replace(/\{$/, '')} {}`,
  ],
);

/** `framed` gives the programs that some code may be a piece of. */
function snippetsOf(
  language: Language,
  start: RegExp,
  quoted: (text: string) => string,
  framed: (code: string) => string[],
): SnippetLanguage {
  const parsed = (code: string): CodeTree | undefined =>
    framed(code.trim().replace(/[,;]$/, ''))
      .map((text) => new CodeTree(new SourceFile('', text), language.parse(text)))
      .find(({ isValid }) => isValid);
  return {
    name: language.name,
    quoted,
    isCode(text) {
      const code = start.test(text.trim()) || (/^[\w$(]/.test(text.trim()) && parsed(text));
      // `(a|"b")` and `x"y"` parse, but are no way to give a pattern.
      return (
        code === true || (!!code && /[=:]|\w\(|^\(\s*\w{0,2}["'`]|^return /.test(text) && hasString(code))
      );
    },
    read(text) {
      const code = parsed(text);
      if (!code) return [];
      const { occurrences, unread = [] } = patternsInCode(language, code);
      if (unread.length > 0) return [];
      if (occurrences.length === 0) return bareString(language, code);
      return occurrences.map(({ spec: { source, flags }, lostEscapes, rejection, uses }) => {
        if (rejection) throw rejection;
        return { source, flags: flags || undefined, lostEscapes, method: onlyMethodOf({ uses }) };
      });
    },
  };
}

function hasString(code: CodeTree): boolean {
  let found = false;
  code.tree.iterate({ enter: ({ name }) => void (found ||= STRING.test(name)) });
  return found;
}

/** The string that the last statement declares, assigns or is. */
function bareString(language: Language, code: CodeTree): Snippet[] {
  let node: SyntaxNode | undefined = code.tree.topNode;
  while (node && HOLDER.test(node.name)) {
    const parts: SyntaxNode[] = partsOf(node).filter(({ name }) => name !== 'EmptyStatement');
    const isSeveral: boolean = node.getChild(',') !== null || node.getChild('UpdateOp') !== null;
    node = isSeveral ? undefined : parts.at(-1);
  }
  const text = node && constantsOf(language, code).text(node);
  if (!text) return [];
  const pattern = language.unwrap?.(text.value) ?? { source: text.value };
  if (pattern instanceof PatternSyntaxError) throw pattern;
  return [{ ...pattern, lostEscapes: text.lostEscapes }];
}
