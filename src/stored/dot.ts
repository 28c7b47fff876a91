/** Minimal DFAs in Graphviz's DOT language. */
import type { MinimalDfa } from '../automata/minimal/minimize.js';
import type { CharSet } from '../charset/char-set.js';
import { setLabel } from '../dialects/js/notation.js';

export function dotOf(dfa: MinimalDfa): string {
  return dotGraph(dotStatements(dfa));
}

export function dotGraph(statements: readonly string[]): string {
  const lines = ['rankdir=LR', 'node [shape=circle]', ...statements];
  return `digraph {\n${lines.map((line) => `  ${line}${line.endsWith('{') ? '' : ';'}\n`).join('')}}\n`;
}

/** `prefix` sets the nodes apart from another automaton's; `styleOf` gives an edge further attributes. */
export function dotStatements(
  { unit, states }: MinimalDfa,
  prefix = '',
  styleOf: (source: number, target: number) => readonly string[] = () => [],
): string[] {
  const labels = new Map<CharSet, string>();
  const lines = [`${prefix}start [shape=point]`, `${prefix}start -> ${prefix}0`];
  states.forEach(({ accepts, edges }, state) => {
    if (prefix) lines.push(`${prefix}${state} [label=${state}]`);
    if (accepts) lines.push(`${prefix}${state} [shape=doublecircle]`);
    for (const { set, target } of edges) {
      if (!labels.has(set)) labels.set(set, dotString(setLabel(set, unit)));
      const attributes = [`label=${labels.get(set)}`, ...styleOf(state, target)];
      lines.push(`${prefix}${state} -> ${prefix}${target} [${attributes.join(', ')}]`);
    }
  });
  return lines;
}

/** Graphviz reads both backslash escapes and HTML entities in a label. */
export function dotString(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;').replaceAll('\n', '\\n')}"`;
}
