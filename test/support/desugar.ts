/**
 * Spells out the syntax that an engine lacks or gets wrong, so that it can still be the oracle: Node 20 has
 * no modifiers or duplicate names and misreads negated classes under `v`, and Node 24 lets modifiers leak.
 * What a character or class holds under `i` is still asked of the engine, one leaf at a time.
 */
import { type AST, RegExpParser } from '@eslint-community/regexpp';
import type { JsPattern } from './v8.js';

type Scope = Record<'ignoreCase' | 'multiline' | 'dotAll', boolean>;

const LINE = String.raw`\n\r\u2028\u2029`;
const leaves = new Map<string, string>();
let cased: string[] | undefined;

/** Throws if the pattern is invalid. */
export function desugar({ source, flags }: JsPattern): JsPattern {
  const unit = flags.replace(/[^uv]/g, '');
  const tree = new RegExpParser().parsePattern(source, 0, source.length, {
    unicode: unit === 'u',
    unicodeSets: unit === 'v',
  });
  const modified = /\(\?[ims-]/.test(source);
  const list = (node: { alternatives: AST.Alternative[] }, scope: Scope) =>
    node.alternatives
      .map(({ elements }) => elements.map((element) => print(element, scope)).join(''))
      .join('|');

  const print = (node: AST.Element, scope: Scope): string => {
    if (node.type === 'Quantifier')
      return print(node.element, scope) + source.slice(node.element.end, node.end);
    if (node.type === 'CapturingGroup')
      return `(${node.name && source.includes('\\k<') ? `?<${node.name}>` : ''}${list(node, scope)})`;
    if (node.type === 'Group') {
      const inner = { ...scope };
      for (const flag of ['ignoreCase', 'multiline', 'dotAll'] as const) {
        inner[flag] = node.modifiers?.add[flag] || (scope[flag] && !node.modifiers?.remove?.[flag]);
      }
      return `(?:${list(node, inner)})`;
    }
    if ('alternatives' in node) return `${/^\(\?<?./.exec(node.raw)![0]}${list(node, scope)})`;
    if (node.raw.startsWith('[^') && unit === 'v' && !scope.ignoreCase) {
      return `(?:(?!${node.raw.replace('[^', '[')})[\\s\\S])`;
    }
    if (!modified) return node.raw;
    if (node.raw === '.') return scope.dotAll ? '[\\s\\S]' : '.';
    if (node.type !== 'Assertion') {
      const leaf = node.raw === '\\' ? '\\\\' : node.raw;
      return scope.ignoreCase ? ignoringCase(leaf, unit) : `(?:${leaf})`;
    }
    if (node.kind !== 'word')
      return scope.multiline ? `(?${node.kind === 'start' ? '<' : ''}![^${LINE}])` : node.raw;
    const word = scope.ignoreCase ? ignoringCase('\\w', unit) : '\\w';
    const [same, other] = node.negate ? ['=', '!'] : ['!', '='];
    return `(?:(?<=${word})(?${same}${word})|(?<!${word})(?${other}${word}))`;
  };

  const scope = {
    ignoreCase: flags.includes('i'),
    multiline: flags.includes('m'),
    dotAll: flags.includes('s'),
  };
  return { source: list(tree, scope), flags: modified ? flags.replace(/[ims]/g, '') : flags };
}

function ignoringCase(leaf: string, unit: string) {
  const key = `${leaf}/${unit}`;
  if (leaves.has(key)) return leaves.get(key)!;
  cased ??= Array.from({ length: 0x20000 }, (_, c) => String.fromCodePoint(c)).filter((c) =>
    /\p{CWCM}/u.test(c),
  );
  const [exact, folded] = [unit, `i${unit}`].map((flags) => new RegExp(`^(?:${leaf})$`, flags));
  const only = (a: RegExp, b: RegExp) => cased!.filter((c) => a.test(c) && !b.test(c)).join('');
  leaves.set(key, `(?:(?![${only(exact, folded)}])(?:${leaf})|[${only(folded, exact)}])`);
  return leaves.get(key)!;
}
