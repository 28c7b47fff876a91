/** One automaton as SVG shapes. A path shows by its colour and, for those who cannot see that, its weight. */
import { type Arrow, curvedArrow, loopArrow, straightArrow } from './curves.js';
import {
  FONT_SIZE,
  LABEL_HEIGHT,
  type Layout,
  type PlacedEdge,
  type PlacedState,
  RADIUS,
  START_ARROW,
} from './layout.js';
import { type Attributes, type Markup, markup, paint } from './markup.js';
import { colourOf } from './palette.js';
import type { Path } from './path.js';

export const MONOSPACE = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
/** From the middle of a line of text down to its baseline. */
const BASELINE = 4.5;

export function drawingOf({ box, states, edges }: Layout, path?: Path, attributes?: Attributes): Markup {
  const pathOn = ({ source, target }: PlacedEdge): Path | undefined =>
    path?.takes(source, target) ? path : undefined;
  const arrowOf = ({ source, target, via }: PlacedEdge): Arrow =>
    source === target
      ? loopArrow(states[source], RADIUS)
      : curvedArrow(states[source], via, states[target], RADIUS);
  const { x, y } = states[0];
  const start = straightArrow({ x: x - RADIUS - START_ARROW, y }, { x: x - RADIUS - 1, y });
  const pathLast = edges.toSorted((a, b) => Number(!!pathOn(a)) - Number(!!pathOn(b)));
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
    ...arrow(start, path),
    ...pathLast.flatMap((edge) => arrow(arrowOf(edge), pathOn(edge))),
    // No arrow may cross over a label.
    ...pathLast.map((edge) => label(edge, pathOn(edge))),
    ...states.map((placed, state) => circle(placed, state, path?.passes(state) ? path : undefined)),
  );
}

function arrow({ shaft, head }: Arrow, path: Path | undefined): Markup[] {
  const colour = path ? colourOf(path) : 'line';
  return [
    markup('path', { d: shaft, ...paint(undefined, colour), 'stroke-width': path ? 2.6 : 1.2 }),
    markup('path', { d: head, ...(path ? paint(colour, colour) : paint(colour)) }),
  ];
}

function label({ label }: PlacedEdge, path: Path | undefined): Markup {
  const { x, y, width, text, fullText } = label;
  const colour = path && colourOf(path);
  const box = { x: x - width / 2, y: y - LABEL_HEIGHT / 2, width, height: LABEL_HEIGHT, rx: 6 };
  return markup(
    'g',
    { class: path ? 'edge marked' : 'edge' },
    ...(text === fullText ? [] : [markup('title', {}, fullText)]),
    markup('rect', { ...box, ...(colour ? paint(`${colour}-tint`, colour) : paint('tint')) }),
    markup('text', { x, y: y + BASELINE, ...paint('ink') }, text),
  );
}

function circle({ x, y, accepts }: PlacedState, state: number, path: Path | undefined): Markup {
  const colour = path && colourOf(path);
  const last = path?.last === state ? colour : undefined;
  const ring = (r: number, attributes: Attributes): Markup =>
    markup('circle', { cx: x, cy: y, r, ...attributes });
  const fill = last ?? (colour ? (`${colour}-tint` as const) : 'paper');
  const inner = paint(undefined, last ? 'paper' : (colour ?? 'faint'));
  return markup(
    'g',
    { class: path ? 'state marked' : 'state' },
    ring(RADIUS, { ...paint(fill, colour ?? 'faint'), 'stroke-width': path ? 2.2 : 1.4 }),
    ...(accepts ? [ring(RADIUS - 3.6, { ...inner, 'stroke-width': 1.4 })] : []),
    markup(
      'text',
      { x, y: y + BASELINE - 0.3, 'font-size': 12, ...paint(last ? 'paper' : 'ink') },
      `${state}`,
    ),
  );
}
