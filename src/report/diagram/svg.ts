/** A diagram as an SVG file. It brings its own paper, so that it reads on any background. */
import { LimitError } from '../../errors.js';
import { columns } from '../../printable.js';
import { type Diagram, figuresOf, patternText } from './diagram.js';
import { drawingOf, MONOSPACE } from './drawing.js';
import { layOut, MONOSPACE_WIDTH } from './layout.js';
import { MAX_EDGES_TO_LAY_OUT } from './limits.js';
import { type Attributes, type Markup, markup, paint, xmlOf } from './markup.js';
import { type Colour, colourOf, darkStyles } from './palette.js';

const PADDING = 22;
const BADGE = 20;
/** The width of a drawing that a page of text still shows at about its own size. */
const ROOM = 1000;

export function svgOf(diagram: Diagram): string {
  const { heading, panels, footnote } = diagram;
  const shapes: Markup[] = [];
  const rules: number[] = [];
  let [right, y] = [0, PADDING];
  const write = (text: string, x: number, size: number, colour: Colour, more?: Attributes): void => {
    shapes.push(markup('text', { x, y: y + size + 1, 'font-size': size, ...paint(colour), ...more }, text));
    right = Math.max(right, x + columns(text) * size * MONOSPACE_WIDTH);
  };

  if (heading) {
    write(heading, PADDING, 14, 'ink', { 'font-weight': 'bold' });
    y += 18;
  }
  for (const { panel, figure, outcome } of figuresOf(diagram)) {
    const { side, pattern } = panel;
    const { edges, ending, isPartial, note } = figure;
    if (edges.length > MAX_EDGES_TO_LAY_OUT) {
      throw new LimitError(
        `Even folded, the automaton has ${edges.length} edges, and SVG is laid out for at most ` +
          `${MAX_EDGES_TO_LAY_OUT} edges. Use --format dot, and lay it out with Graphviz.`,
      );
    }
    const x = side ? PADDING + BADGE + 10 : PADDING;
    if (side) {
      rules.push(y + 16);
      y += 32;
      shapes.push(markup('rect', { x: PADDING, y, width: BADGE, height: BADGE, rx: 6, ...paint(side) }));
      write(side, PADDING + BADGE / 2, 13, 'paper', { 'font-weight': 'bold', 'text-anchor': 'middle' });
    }
    write(patternText(pattern), x, 14, 'ink');
    y += 24;
    if (ending) {
      write(outcome!, x, 12, colourOf(ending));
      y += 18;
    }
    write(note, x, 12, isPartial ? 'ink' : 'faint');
    y += 18;
    const layout = layOut(figure, ROOM);
    shapes.push(drawingOf(layout, ending, { x: PADDING, y: y + 6 }));
    right = Math.max(right, PADDING + layout.box.width);
    y += layout.box.height + 6;
  }
  y += 12;
  write(footnote, PADDING, 11, 'faint');

  const [width, height] = [Math.ceil(right + PADDING), y + 12 + PADDING];
  const file = markup(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: 'img',
      'font-family': MONOSPACE,
      // A run of spaces in a pattern or a witness counts.
      'xml:space': 'preserve',
    },
    markup('title', {}, heading ?? patternText(panels[0].pattern)),
    markup('style', {}, darkStyles()),
    markup('rect', {
      x: 0.5,
      y: 0.5,
      width: width - 1,
      height: height - 1,
      rx: 12,
      ...paint('paper', 'frame'),
    }),
    ...rules.map((at) => markup('path', { d: `M0,${at + 0.5}H${width}`, ...paint(undefined, 'frame') })),
    ...shapes,
  );
  return `${xmlOf(file)}\n`;
}
