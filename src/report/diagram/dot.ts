/** A diagram in Graphviz's DOT language. Programs read it, so nothing is folded, cut or left out. */
import { dotGraph, dotOf, dotStatements, dotString } from '../../stored/dot.js';
import { type Diagram, type Panel, titleOf } from './diagram.js';
import { colourOf, lightColour } from './palette.js';
import { Path } from './path.js';

export function dotDiagramOf({ heading, panels, witness, footnote }: Diagram): string {
  if (panels.length === 1) return dotOf(panels[0].dfa);
  return dotGraph([
    `label=${dotString(`${heading}\n${footnote}`)}`,
    'labelloc=t',
    // From left to right, Graphviz stacks clusters upwards.
    ...panels.toReversed().flatMap((panel) => clusterOf(panel, witness)),
  ]);
}

function clusterOf(panel: Panel, witness: string | undefined): string[] {
  const { side, dfa } = panel;
  const path = witness === undefined ? undefined : new Path(dfa, witness);
  const marked = path ? [`color="${lightColour(colourOf(path))}"`, 'penwidth=2.5'] : [];
  const statements = [
    `label=${dotString(titleOf(panel) + (path ? `\n${path.outcome()}` : ''))}`,
    'labeljust=l',
    `color="${lightColour('frame')}"`,
    ...dotStatements(dfa, side, (source, target) => (path?.takes(source, target) ? marked : [])),
  ];
  if (path) {
    statements.push(
      ...path.states.map((state) => `${side}${state} [${marked.join(', ')}]`),
      `${side}${path.last} [style=filled, fillcolor="${lightColour(`${colourOf(path)}-tint`)}"]`,
    );
  }
  return [`subgraph cluster_${side} {`, ...statements.map((statement) => `  ${statement}`), '}'];
}
