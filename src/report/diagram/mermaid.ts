/** A diagram as a Mermaid flowchart. */
import { captionOf, type Diagram } from './diagram.js';
import { edgeLabel, shortLabel } from './labels.js';
import { colourOf, lightColour } from './palette.js';

export function mermaidOf({ heading, panels, footnote }: Diagram): string {
  const lines: string[] = [];
  // Mermaid styles a link by its number in the whole chart.
  let links = 0;
  for (const panel of panels) {
    const { side, dfa, path } = panel;
    const prefix = side ?? 's';
    const markedLinks = [links++];
    const body = [`${side ?? ''}start[ ]:::bare --> ${prefix}0`];
    dfa.states.forEach(({ accepts, edges }, state) => {
      body.push(accepts ? `${prefix}${state}(((${state})))` : `${prefix}${state}((${state}))`);
      for (const { set, target } of edges) {
        const label = mermaidString(shortLabel(edgeLabel(set, dfa.unit)));
        body.push(`${prefix}${state} -->|${label}| ${prefix}${target}`);
        if (path?.takes(state, target)) markedLinks.push(links);
        links++;
      }
    });
    if (!side) lines.push(...body);
    else {
      const caption = mermaidString(captionOf(panel).join(' — '));
      lines.push(`subgraph ${side}[${caption}]`, '  direction LR', ...body.map((line) => `  ${line}`), 'end');
    }
    if (path) {
      const style = `stroke:${lightColour(colourOf(path))},stroke-width:3px`;
      lines.push(...path.states.map((state) => `style ${prefix}${state} ${style}`));
      lines.push(`linkStyle ${markedLinks.join(',')} ${style}`);
    }
  }
  // Invisible links stack the parts.
  if (heading) lines.push(`verdict[${mermaidString(`${heading} ${footnote}`)}]:::bare ~~~ a ~~~ b`);
  lines.push('classDef bare fill:none,stroke:none');
  return `flowchart ${heading ? 'TB' : 'LR'}\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

/** In a label, Mermaid reads HTML, Markdown, formulas, icons, `\n` and even the keyword `direction`. */
const SYNTAX = /["#$%&*:;<>_`|~]|\\(?![a-mo-zA-Z])|^-|(?<=direction) /g;

function mermaidString(text: string): string {
  return `"${text.replace(SYNTAX, (sign) => `#${sign.charCodeAt(0)};`)}"`;
}
