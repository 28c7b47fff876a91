/** Finds the patterns of a JavaScript or TypeScript program. */
import type * as ES from 'estree';
import { lostEscapesOf } from '../lost-escapes.js';
import {
  BUILT_AT_RUN_TIME,
  type Literal,
  type Occurrence,
  occurrenceAt,
  type Reading,
  type Unread,
  type Usage,
} from '../occurrence.js';
import { isFunction, propertyOf, type Script, unwrapped } from './script.js';
import { Uses } from './uses.js';

export function patternsInScript(script: Script): Omit<Reading, 'comments'> {
  const uses = new Uses(script);
  const occurrences: Occurrence[] = [];
  const unread: Unread[] = [];
  const absorbed = new Set<ES.Node>();
  const lists = new Map<string, number>();
  for (const node of script.nodes) {
    const isCall = script.isRegExpCall(node);
    const regex = (isCall || node.type === 'Literal') && !absorbed.has(node) && script.regex(node);
    if (isCall && regex === undefined) unread.push({ range: script.rangeOf(node), what: BUILT_AT_RUN_TIME });
    if (!regex) continue;
    const given = isCall ? givenText(node.arguments[0]) : node;
    // In `RegExp(/a/, 'g')` the literal is no pattern of its own.
    absorbed.add(given);
    const list = listOf(script, node);
    if (list && !lists.has(list)) lists.set(list, lists.size);
    const parts = partsOf(given);
    const usage = {
      ...usageOf(script, uses, node, parts),
      isOnlyTested: !/[gy]/.test(regex.flags) && isOnlyTested(script, node),
      list: list ? lists.get(list) : undefined,
      origin: script.rangeOf(script.resolve(given))[0],
      literals: parts.flatMap((part) => literalAt(script, part) ?? []),
      lostEscapes: isCall ? lostEscapesIn(script, given) : undefined,
    };
    occurrences.push(occurrenceAt(script.file, script.rangeOf(node), { ...regex, dialect: 'js' }, usage));
  }
  return {
    occurrences: occurrences.sort((a, b) => a.start - b.start),
    unread,
    pasted: pastedImports(script, uses),
  };
}

function usageOf(script: Script, flow: Uses, node: ES.Node, parts: readonly ES.Node[]): Usage {
  const uses = new Set(flow.of(node));
  const parent = script.parentOf(node)!;
  const holder = parent.type === 'ArrayExpression' ? script.parentOf(parent)! : parent;
  // An entry of a table that is used elsewhere: a grammar's loader adds flags, and joins `begin: [/a|ab/, /c/]`.
  const isEntry = uses.size === 0 && holder.type === 'Property';
  const sharesText = parts.some((part) => {
    const binding = part.type === 'Identifier' ? script.bindingOf(part) : undefined;
    return binding && flow.referencesTo(binding).length > 1;
  });
  if (isEntry && holder !== parent) uses.add('fragment');
  let scope: ES.Node | undefined = holder;
  while (scope && !isFunction(scope)) scope = script.parentOf(scope);
  return {
    uses: [...uses],
    sharesText,
    name: nameHeldBy(holder),
    exported: !scope || holder.type !== 'VariableDeclarator',
    assumed: isEntry ? ['flags'] : undefined,
  };
}

/** `/a/.test(s)`, or `s.match(/a/)` as a condition. */
function isOnlyTested(script: Script, node: ES.Node): boolean {
  const parent = script.parentOf(node)!;
  if (parent.type === 'MemberExpression') return propertyOf(parent) === 'test';
  const callee = parent.type === 'CallExpression' ? unwrapped(parent.callee) : undefined;
  return callee?.type === 'MemberExpression' && propertyOf(callee) === 'match' && isCondition(script, parent);
}

function isCondition(script: Script, node: ES.Node): boolean {
  const parent = script.parentOf(node)!;
  if (parent.type === 'LogicalExpression' || parent.type === 'ChainExpression')
    return isCondition(script, parent);
  if (parent.type === 'UnaryExpression') return parent.operator === '!';
  return 'test' in parent && !!parent.test && unwrapped(parent.test) === node;
}

function nameHeldBy(holder: ES.Node): string | undefined {
  if (holder.type === 'Property') return propertyOf(holder);
  const { id, left, key } = holder as Partial<Record<'id' | 'left' | 'key', ES.Node>>;
  const target = holder.type === 'AssignmentExpression' ? left : (id ?? key);
  if (target?.type === 'MemberExpression') return propertyOf(target);
  return target && 'name' in target ? target.name : undefined;
}

/** The names under which other files export what this one may paste into a pattern. */
function pastedImports(script: Script, uses: Uses): string[] {
  const isPasted = (node: ES.Node): boolean => uses.of(node).includes('fragment');
  return script.nodes.flatMap((node) => {
    const binding = node.type === 'Identifier' ? script.bindingOf(node) : undefined;
    if (binding?.id !== node) return [];
    const { declaration } = binding;
    const init = declaration.type === 'VariableDeclarator' ? declaration.init : undefined;
    const isRequired = init?.type === 'CallExpression' && (init.callee as ES.Identifier).name === 'require';
    if (!isRequired && !declaration.type.startsWith('Import')) return [];
    const name =
      declaration.type === 'ImportSpecifier' ? (declaration.imported as ES.Identifier).name : binding.id.name;
    return uses.referencesTo(binding).flatMap((reference) => {
      const parent = script.parentOf(reference)!;
      if (isPasted(reference)) return [name];
      return parent.type === 'MemberExpression' && isPasted(parent) ? (propertyOf(parent) ?? []) : [];
    });
  });
}

/** The operands of a sum, and the expressions in a template, from left to right. */
function partsOf(expression: ES.Node): ES.Node[] {
  const parts: ES.Node[] = [];
  for (const pending = [expression]; pending.length > 0;) {
    const node = givenText(pending.pop()!);
    const template = node.type === 'TaggedTemplateExpression' ? node.quasi : node;
    if (node.type === 'BinaryExpression') pending.push(node.right, node.left);
    else parts.push(node);
    if (template.type === 'TemplateLiteral') pending.push(...template.expressions.toReversed());
  }
  return parts;
}

function literalAt(script: Script, node: ES.Node): Literal | undefined {
  const range = script.rangeOf(node);
  const text = script.file.text.slice(...range);
  if (node.type === 'Literal' && 'regex' in node) return { range, value: text, raw: true };
  const value = node.type === 'Identifier' ? undefined : script.string(node);
  return value === undefined ? undefined : { range, value, raw: node.type === 'TaggedTemplateExpression' };
}

const LOST_ESCAPE = /^\\[bBdDsSwWpP.*+?()[\]{}|^$]/;

/** The lost escapes of the strings that make up an expression, and of its constants. */
export function lostEscapesIn(script: Script, expression: ES.Node): string[] {
  const nodes = new Set([expression]);
  for (const node of nodes) for (const part of partsOf(node)) nodes.add(script.resolve(part));
  const texts = [...nodes].flatMap((node) => {
    if (node.type === 'Literal') return typeof node.value === 'string' ? [node.raw!] : [];
    return node.type === 'TemplateLiteral'
      ? node.quasis.map(({ value }) => value.raw.replaceAll('\\${', ''))
      : [];
  });
  return [...new Set(texts.flatMap((text) => lostEscapesOf(text, LOST_ESCAPE)))];
}

/** The string or regex that an argument of `RegExp` passes on unchanged. */
function givenText(argument: ES.Node): ES.Node {
  const node = unwrapped(argument);
  return node.type === 'MemberExpression' && propertyOf(node) === 'source' ? unwrapped(node.object) : node;
}

/** Names the array that has this pattern as an entry, or in the same field of each entry. */
function listOf(script: Script, node: ES.Node): string | undefined {
  const name = (array: ES.Node | undefined, field: string | number | undefined): string | undefined =>
    array?.type === 'ArrayExpression' ? `${script.rangeOf(array)[0]} ${field}` : undefined;
  const parent = script.parentOf(node);
  if (parent?.type === 'Property') return name(script.parentOf(script.parentOf(parent)!), propertyOf(parent));
  if (parent?.type !== 'ArrayExpression') return undefined;
  // A pair such as `[/a/, handler]` is an entry of the array around it.
  const { elements } = parent;
  const patterns = elements.length <= 8 ? elements.filter((item) => item && script.regex(item)) : [];
  const asEntry = patterns.length === 1 && name(script.parentOf(parent), elements.indexOf(patterns[0]));
  return asEntry || name(parent, undefined);
}
