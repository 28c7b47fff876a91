/** Finds the patterns of a JavaScript or TypeScript program. */
import type * as ES from 'estree';
import { type Occurrence, occurrenceAt } from '../occurrence.js';
import { propertyOf, type Script, unwrapped } from './script.js';

export function patternsInScript(script: Script): Occurrence[] {
  const fragments = new Set<ES.Node>();
  for (const node of script.nodes) {
    if (node.type === 'MemberExpression' && propertyOf(node) === 'source') {
      fragments.add(script.resolve(node.object));
    }
  }

  const occurrences: Occurrence[] = [];
  const absorbed = new Set<ES.Node>();
  const lists = new Map<string, number>();
  for (const node of script.nodes) {
    const isCall = node.type === 'NewExpression' || node.type === 'CallExpression';
    const regex = (isCall || node.type === 'Literal') && !absorbed.has(node) && script.regex(node);
    if (!regex) continue;
    const given = isCall ? givenText(node.arguments[0]) : node;
    // In `RegExp(/a/, 'g')` the literal is no pattern of its own.
    absorbed.add(given);
    const list = listOf(script, node);
    if (list && !lists.has(list)) lists.set(list, lists.size);
    occurrences.push(
      occurrenceAt(
        script.file,
        script.rangeOf(node),
        { ...regex, dialect: 'js' },
        {
          list: list ? lists.get(list) : undefined,
          use: fragments.has(node) ? 'fragment' : undefined,
          origin: script.rangeOf(script.resolve(given))[0],
        },
      ),
    );
  }
  return occurrences.sort((a, b) => a.start - b.start);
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
