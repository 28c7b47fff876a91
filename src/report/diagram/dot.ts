/** A diagram in Graphviz's DOT language. Labels are never cut. */
import { dotGraph, dotOf, dotStatements, dotString } from '../../stored/dot.js';
import { captionOf, type Diagram, type Panel } from './diagram.js';
import { colourOf, lightColour } from './palette.js';

export function dotDiagramOf({ heading, panels, footnote }: Diagram): string {
  if (panels.length === 1) return dotOf(panels[0].dfa);
  return dotGraph([
    `label=${dotString(`${heading}\n${footnote}`)}`,
    'labelloc=t',
    // From left to right, Graphviz stacks clusters upwards.
    ...panels.toReversed().flatMap(clusterOf),
  ]);
}

function clusterOf(panel: Panel): string[] {
  const { side, dfa, path } = panel;
  const marked = path ? [`color="${lightColour(colourOf(path))}"`, 'penwidth=2.5'] : [];
  const statements = [
    `label=${dotString(captionOf(panel).join('\n'))}`,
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
