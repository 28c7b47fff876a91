/** Where the states and edges of a figure go: across the page, or else down it. dagre places all but the loops. */
import { columns } from '../../printable.js';
import type { Point } from './curves.js';
import type { Figure, FigureEdge, FigureState } from './figure.js';
import { linesOf, shortLabel } from './labels.js';

export const RADIUS = 17;
export const FONT_SIZE = 13;
export const LINE_HEIGHT = 16;
/** Of the font's size. Monospace fonts agree on this closely, so text needs no measuring. */
export const MONOSPACE_WIDTH = 0.61;
export const LABEL_PADDING = 6;
/** The room for the sign that a line continues the one above. */
export const INDENT = 12;
/** Of the arrow to the start, and of one for edges that are left out. */
export const SHORT_ARROW = 24;
/** From the centre of a state to the near side of its loop's label. */
const LOOP_REACH = RADIUS + 22;
const MARGIN = 6;
/** A figure is turned only if that leaves at most this much of its width. */
const WORTH_TURNING = 0.8;

interface Size {
  readonly width: number;
  readonly height: number;
}

/** The point is its centre. */
export interface PlacedText extends Point, Size {
  readonly lines: readonly string[];
}

export interface PlacedState extends Point, FigureState {
  /** The count of its edges that are left out. */
  readonly stub?: PlacedText;
}

export interface PlacedEdge extends FigureEdge {
  /** The points that it passes between the two states; none for a loop. */
  readonly via: readonly Point[];
  readonly text: PlacedText;
}

export interface Layout {
  /** The box that holds all of it. */
  readonly box: Point & Size;
  readonly downwards: boolean;
  readonly states: readonly PlacedState[];
  readonly edges: readonly PlacedEdge[];
}

/** The part of dagre that is used here. Its own types cannot be imported from CommonJS. */
interface Dagre {
  Graph: new (options: object) => DagreGraph;
  layout(graph: DagreGraph): void;
}

interface DagreGraph {
  setGraph(options: object): void;
  setNode(name: string, size: Size): void;
  setEdge(source: string, target: string, options: object, name: string): void;
  node(name: string): Point;
  edge(source: string, target: string, name: string): Point & { points: Point[] };
}

/** Labels are wide and flat, so a figure that is wider than `room` mostly fits when it runs downwards. */
export function layOut(figure: Figure, room: number): Layout {
  const across = placed(figure, false);
  if (across.box.width <= room) return across;
  const down = placed(figure, true);
  return down.box.width <= Math.max(room, WORTH_TURNING * across.box.width) ? down : across;
}

/** A layout that runs downwards is one that runs across, mirrored in the diagonal. So this is its own inverse. */
export function turned({ x, y }: Point, downwards: boolean): Point {
  return downwards ? { x: y, y: x } : { x, y };
}

function placed({ states, edges }: Figure, downwards: boolean): Layout {
  const dagre: Dagre = require('@dagrejs/dagre');
  const sized = ({ width, height }: Size): Size =>
    downwards ? { width: height, height: width } : { width, height };
  const beside = (centre: Point, distance: number): Point => {
    const { x, y } = turned({ x: 0, y: distance }, downwards);
    return { x: centre.x + x, y: centre.y + y };
  };
  const texts = edges.map(({ label }) => textOf(linesOf(shortLabel(label))));
  const stubs = states.map(({ omitted }) => (omitted ? textOf([`${omitted} more`]) : undefined));

  const graph = new dagre.Graph({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', nodesep: 20, edgesep: 12, ranksep: downwards ? 46 : 40 });
  // dagre's loops are not round, so a state takes the room for its own instead. Their labels are stacked.
  const reaches = states.map(() => LOOP_REACH);
  const widths = stubs.map((stub) => Math.max(2 * RADIUS, stub ? sized(stub).width : 0));
  const distances = edges.map(({ source, target }, i) => {
    const { width, height } = sized(texts[i]);
    if (source !== target) {
      graph.setEdge(`${source}`, `${target}`, { width, height, labelpos: 'c' }, `${i}`);
      return 0;
    }
    widths[source] = Math.max(widths[source], width - 8);
    reaches[source] += height + 2;
    return reaches[source] - 2 - height / 2;
  });
  stubs.forEach((stub, state) => {
    const loops = reaches[state] > LOOP_REACH ? reaches[state] - 8 : RADIUS;
    const reach = Math.max(loops, stub ? RADIUS + SHORT_ARROW + sized(stub).height - 8 : 0);
    graph.setNode(`${state}`, { width: widths[state], height: 2 * reach });
  });
  dagre.layout(graph);

  const placedStates = states.map((state, i): PlacedState => {
    const [centre, stub] = [turned(graph.node(`${i}`), downwards), stubs[i]];
    const at = stub && beside(centre, RADIUS + SHORT_ARROW + sized(stub).height / 2);
    return { ...state, ...centre, stub: at && { ...stub, ...at } };
  });
  // An edge goes straight past the labels beside it, and bends between their rows. Else it could seem to bear one.
  const depths = new Map<number, number>();
  edges.forEach(({ source, target }, i) => {
    if (source === target) return;
    const { x } = graph.edge(`${source}`, `${target}`, `${i}`);
    const depth = downwards ? texts[i].height : texts[i].width - 2 * RADIUS;
    depths.set(x, Math.max(depths.get(x) ?? 0, depth));
  });
  const placedEdges = edges.map((edge, i): PlacedEdge => {
    const { source, target } = edge;
    if (source === target)
      return { ...edge, via: [], text: { ...texts[i], ...beside(placedStates[source], -distances[i]) } };
    const found = graph.edge(`${source}`, `${target}`, `${i}`);
    const heading = Math.sign(found.points.at(-1)!.x - found.points[0].x);
    const via = found.points.slice(1, -1).flatMap(({ x, y }) => {
      const reach = (heading * (depths.get(x) ?? 0)) / 2;
      return (reach ? [x - reach, x + reach] : [x]).map((x) => turned({ x, y }, downwards));
    });
    return { ...edge, via, text: { ...texts[i], ...turned(found, downwards) } };
  });
  const box = boxAround(placedStates, placedEdges, turned({ x: RADIUS + SHORT_ARROW, y: 0 }, downwards));
  return { box, downwards, states: placedStates, edges: placedEdges };
}

function textOf(lines: readonly string[]): Size & Pick<PlacedText, 'lines'> {
  const widths = lines.map((line, i) => columns(line) * FONT_SIZE * MONOSPACE_WIDTH + (i ? INDENT : 0));
  return { lines, width: Math.max(...widths) + 2 * LABEL_PADDING, height: lines.length * LINE_HEIGHT + 4 };
}

/** `lead` goes from the tail of the first arrow to the start. */
function boxAround(states: readonly PlacedState[], edges: readonly PlacedEdge[], lead: Point): Layout['box'] {
  let [left, top, right, bottom] = [states[0].x - lead.x, states[0].y - lead.y, -Infinity, -Infinity];
  const include = ({ x, y, width = 0, height = 0 }: Point & Partial<Size>): void => {
    [left, right] = [Math.min(left, x - width / 2), Math.max(right, x + width / 2)];
    [top, bottom] = [Math.min(top, y - height / 2), Math.max(bottom, y + height / 2)];
  };
  for (const { x, y, stub } of states) {
    include({ x, y, width: 2 * RADIUS, height: 2 * RADIUS });
    if (stub) include(stub);
  }
  for (const { via, text } of edges) [text, ...via].forEach(include);
  return {
    x: Math.floor(left - MARGIN),
    y: Math.floor(top - MARGIN),
    width: Math.ceil(right - left + 2 * MARGIN),
    height: Math.ceil(bottom - top + 2 * MARGIN),
  };
}
