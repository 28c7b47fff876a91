/** One automaton as SVG shapes. A path shows by its colour and, for those who cannot see that, its weight. */
import { type Arrow, curvedArrow, loopArrow, type Point, straightArrow } from './curves.js';
import type { Ending } from './figure.js';
import {
  FONT_SIZE,
  INDENT,
  LABEL_PADDING,
  type Layout,
  LINE_HEIGHT,
  type PlacedEdge,
  type PlacedState,
  type PlacedText,
  RADIUS,
  SHORT_ARROW,
  turned,
} from './layout.js';
import { type Attributes, type Markup, markup, paint, rounded } from './markup.js';
import { colourOf } from './palette.js';

export const MONOSPACE = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
/** From the middle of a line of text down to its baseline. */
const BASELINE = 4.5;
const DASHED = { 'stroke-dasharray': '4 3' };

export function drawingOf(layout: Layout, ending?: Ending, attributes?: Attributes): Markup {
  const { box, downwards, states, edges } = layout;
  const on = ({ marked }: { readonly marked: boolean }): Ending | undefined => (marked ? ending : undefined);
  // Arrows are worked out as if across the page, and mirrored as a whole.
  const across = (point: Point): Point => turned(point, downwards);
  const arrowOf = ({ source, target, via }: PlacedEdge): Arrow =>
    source === target
      ? loopArrow(across(states[source]), RADIUS)
      : curvedArrow(across(states[source]), via.map(across), across(states[target]), RADIUS);
  const stubOf = ({ x, y }: Point): Arrow =>
    straightArrow({ x, y: y + RADIUS }, { x, y: y + RADIUS + SHORT_ARROW });
  const { x, y } = across(states[0]);
  const start = straightArrow({ x: x - RADIUS - SHORT_ARROW, y }, { x: x - RADIUS - 1, y });
  const pathLast = edges.toSorted((a, b) => Number(a.marked) - Number(b.marked));
  return markup(
    'svg',
    {
      ...attributes,
      width: box.width,
      height: box.height,
      viewBox: `${box.x} ${box.y} ${box.width} ${box.height}`,
      'font-family': MONOSPACE,
      'font-size': FONT_SIZE,
      'text-anchor': 'middle',
    },
    markup(
      'g',
      downwards ? { transform: 'matrix(0 1 1 0 0 0)' } : {},
      ...arrow(start, ending),
      ...pathLast.flatMap((edge) => arrow(arrowOf(edge), on(edge), edge.isGap && DASHED)),
      ...states.flatMap((state) => (state.stub ? arrow(stubOf(across(state)), undefined, DASHED) : [])),
    ),
    // No arrow may cross over a label.
    ...pathLast.map((edge) =>
      edge.isGap ? remark(edge.text, frame(edge.text, paint('paper'))) : label(edge, on(edge)),
    ),
    ...states.map((placed, state) => circle(placed, state, on(placed))),
  );
}

function arrow({ shaft, head }: Arrow, ending: Ending | undefined, style?: Attributes | false): Markup[] {
  const colour = ending ? colourOf(ending) : 'line';
  return [
    markup('path', { d: shaft, ...paint(undefined, colour), 'stroke-width': ending ? 2.6 : 1.2, ...style }),
    markup('path', { d: head, ...(ending ? paint(colour, colour) : paint(colour)) }),
  ];
}

function frame({ x, y, width, height }: PlacedText, attributes: Attributes): Markup {
  return markup('rect', { x: x - width / 2, y: y - height / 2, width, height, rx: 6, ...attributes });
}

function label({ label, text }: PlacedEdge, ending: Ending | undefined): Markup {
  const colour = ending && colourOf(ending);
  const whole = label.join('');
  return markup(
    'g',
    { class: ending ? 'edge marked' : 'edge' },
    ...(text.lines.join('') === whole ? [] : [markup('title', {}, whole)]),
    frame(text, colour ? paint(`${colour}-tint`, colour) : paint('tint')),
    ...linesOf(text),
  );
}

/** Stacked lines would pass for alternatives, so each after the first has a hook. */
function linesOf({ x, y, width, lines }: PlacedText): Markup[] {
  if (lines.length === 1) return [markup('text', { x, y: y + BASELINE, ...paint('ink') }, lines[0])];
  const left = x - width / 2 + LABEL_PADDING;
  return lines.flatMap((line, i) => {
    const middle = y + (i - (lines.length - 1) / 2) * LINE_HEIGHT;
    const place = { x: left + (i ? INDENT : 0), y: middle + BASELINE, 'text-anchor': 'start' };
    const d = `M${rounded(left + 2)},${rounded(middle - 5)}v6h7m-2.5,-2.5l2.5,2.5l-2.5,2.5`;
    const hook = markup('path', { d, ...paint(undefined, 'line') });
    return [...(i ? [hook] : []), markup('text', { ...place, ...paint('ink') }, line)];
  });
}

/** Words about the drawing, which must not pass for a label. */
function remark({ x, y, lines }: PlacedText, ...behind: Markup[]): Markup {
  const style = { 'font-size': 12, 'font-style': 'italic', ...paint('faint') };
  return markup(
    'g',
    { class: 'remark' },
    ...behind,
    markup('text', { x, y: y + BASELINE, ...style }, lines[0]),
  );
}

function circle({ x, y, accepts, stub }: PlacedState, state: number, ending: Ending | undefined): Markup {
  const colour = ending && colourOf(ending);
  const last = ending?.last === state ? colour : undefined;
  const ring = (r: number, attributes: Attributes): Markup =>
    markup('circle', { cx: x, cy: y, r, ...attributes });
  const fill = last ?? (colour ? (`${colour}-tint` as const) : 'paper');
  const inner = paint(undefined, last ? 'paper' : (colour ?? 'faint'));
  return markup(
    'g',
    { class: last ? 'state marked last' : ending ? 'state marked' : 'state' },
    ring(RADIUS, { ...paint(fill, colour ?? 'faint'), 'stroke-width': ending ? 2.2 : 1.4 }),
    ...(accepts ? [ring(RADIUS - 3.6, { ...inner, 'stroke-width': 1.4 })] : []),
    markup(
      'text',
      { x, y: y + BASELINE - 0.3, 'font-size': 12, ...paint(last ? 'paper' : 'ink') },
      `${state}`,
    ),
    ...(stub ? [remark(stub)] : []),
  );
}
