/** A diagram as a Mermaid flowchart. */
import { type Diagram, figuresOf, titleOf } from './diagram.js';
import type { FigureEdge } from './figure.js';
import { counted, shortLabel } from './labels.js';
import { colourOf, lightColour } from './palette.js';

export function mermaidOf(diagram: Diagram): string {
  const { heading, footnote } = diagram;
  const lines: string[] = [];
  // Mermaid styles a link by its number in the whole chart.
  let links = 0;
  for (const { panel, figure, outcome } of figuresOf(diagram)) {
    const { side } = panel;
    const { states, edges, ending, isPartial, note } = figure;
    const prefix = side ?? 's';
    const markedLinks = [links++];
    const body = [`${side ?? ''}start[ ]:::bare --> ${prefix}0`];
    states.forEach(({ accepts, omitted }, state) => {
      const name = prefix + state;
      body.push(accepts ? `${name}(((${state})))` : `${name}((${state}))`);
      for (const { target, label, marked, isGap } of linksFrom(state, edges)) {
        body.push(`${name} ${isGap ? '-.->' : '-->'}|${mermaidString(label.join(''))}| ${prefix}${target}`);
        if (marked) markedLinks.push(links);
        links++;
      }
      if (!omitted) return;
      body.push(`${name} -.-> ${name}more["${counted(omitted, 'more edge')}"]:::bare`);
      links++;
    });
    if (!side && !isPartial) lines.push(...body);
    else {
      const caption = [titleOf(panel), outcome, isPartial && note].filter(Boolean).join(' — ');
      const inside = ['direction LR', ...body].map((line) => `  ${line}`);
      lines.push(`subgraph ${prefix}[${mermaidString(caption)}]`, ...inside, 'end');
    }
    if (ending) {
      const style = `stroke:${lightColour(colourOf(ending))},stroke-width:3px`;
      lines.push(
        ...states.flatMap(({ marked }, state) => (marked ? `style ${prefix}${state} ${style}` : [])),
      );
      lines.push(`linkStyle ${markedLinks.join(',')} ${style}`);
    }
  }
  // Invisible links stack the parts.
  if (heading) lines.push(`verdict[${mermaidString(`${heading} ${footnote}`)}]:::bare ~~~ a ~~~ b`);
  lines.push('classDef bare fill:none,stroke:none');
  return `flowchart ${heading ? 'TB' : 'LR'}\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

/** Some versions of Mermaid draw only one loop of a state, so its loops become one choice. */
function linksFrom(state: number, edges: readonly FigureEdge[]): FigureEdge[] {
  const links = edges
    .filter(({ source }) => source === state)
    .map((edge) => ({ ...edge, label: shortLabel(edge.label) }));
  const loops = links.filter(({ target }) => target === state);
  if (loops.length < 2) return links;
  const label = [loops.map(({ label }) => label.join('')).join('|')];
  const joined = { ...loops[0], label, marked: loops.some(({ marked }) => marked) };
  return [joined, ...links.filter(({ target }) => target !== state)];
}

/** In a label, Mermaid reads HTML, Markdown, formulas, icons, `\n` and even the keyword `direction`. */
const SYNTAX = /["#$%&*:;<>_`|~]|\\(?![a-mo-zA-Z])|^-|(?<=\])\(|(?<=direction) /g;

function mermaidString(text: string): string {
  return `"${text.replace(SYNTAX, (sign) => `#${sign.charCodeAt(0)};`)}"`;
}
