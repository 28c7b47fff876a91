import type { MinimalDfa } from '../automata/minimize.js';
import type { CharSet } from '../charset/char-set.js';
import { setLabel } from '../dialects/js/set-printer.js';

/** A minimal DFA in Graphviz's DOT language. */
export function dotOf({ unit, states }: MinimalDfa): string {
  const labels = new Map<CharSet, string>();
  const lines = ['rankdir=LR', 'node [shape=circle]', 'start [shape=point]', 'start -> 0'];
  states.forEach(({ accepts, edges }, state) => {
    if (accepts) lines.push(`${state} [shape=doublecircle]`);
    for (const { set, target } of edges) {
      // Graphviz reads both backslash escapes and HTML entities in a label.
      if (!labels.has(set))
        labels.set(set, setLabel(set, unit).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;'));
      lines.push(`${state} -> ${target} [label="${labels.get(set)}"]`);
    }
  });
  return `digraph {\n${lines.map((line) => `  ${line};\n`).join('')}}\n`;
}
