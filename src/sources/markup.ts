/** Finds the scripts of a Vue, Svelte or HTML file. Only this module loads the HTML parser. */
import type { SyntaxNode } from '@lezer/common';
import type * as Lezer from '@lezer/html';
import type { Embedded } from './script/oxc.js';
import type { Range, SourceFile } from './source-file.js';

const SCRIPT_TYPE =
  /^(?:|module|ts|(?:text|application)\/(?:x-)?(?:javascript|ecmascript|typescript|babel|jsx))$/;
/** Many a page is a template, whose scripts are not valid yet. That is worth a word only if one may hold a regex. */
const MAY_HOLD_REGEX = /RegExp|(?:[(=,:;[!&|?{}]|=>|return|^)\s*\/[^/*>\r\n].{0,2000}\//m;

/** What a server fills in before the page is run. `\${2}` counts dollars. */
const SLOT = /\$\{[a-z_][^{}]*\}|\{\{.*?\}\}|\{%.*?%\}|<%.*?%>|<\?(?:php|=).*?\?>/i;

/** Whether a pattern in this file has its text only once a template is filled in. Components are no templates. */
export function holdsSlot({ name }: SourceFile, source: string): boolean {
  return !/\.(?:vue|svelte)$/i.test(name) && SLOT.test(source);
}

export function scriptsIn({ text }: SourceFile): { scripts: Embedded[]; comments: Range[] } {
  const scripts: Embedded[] = [];
  const comments: Range[] = [];
  if (!/<script/i.test(text)) return { scripts, comments };
  const { parser } = require('@lezer/html') as typeof Lezer;
  const textOf = (node: SyntaxNode | null): string => (node ? text.slice(node.from, node.to) : '');
  // HTML's tags have no case, and the parser knows only `script`.
  const tree = parser.parse(text.replace(/<\/?script\b/gi, (tag) => tag.toLowerCase()));
  tree.iterate({
    enter({ name, from, to, node }) {
      if (name === 'Comment') comments.push([from, to]);
      if (name !== 'ScriptText' || !MAY_HOLD_REGEX.test(text.slice(from, to))) return;
      const attributes = node.parent!.firstChild!.getChildren('Attribute');
      const valueOf = (wanted: string): string => {
        const attribute = attributes.find((one) => textOf(one.firstChild).toLowerCase() === wanted);
        return textOf(attribute?.lastChild ?? null)
          .replace(/["']/g, '')
          .toLowerCase();
      };
      const extension = (valueOf('lang') || 'js').replace('typescript', 'ts').replace('javascript', 'js');
      if (SCRIPT_TYPE.test(valueOf('type')) && /^[jt]sx?$/.test(extension))
        scripts.push({ range: [from, to], extension });
    },
  });
  return { scripts, comments };
}
