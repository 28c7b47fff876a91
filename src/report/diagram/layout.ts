/** Where the states and edges of an automaton go, from left to right. dagre places all but the loops. */
import type { MinimalDfa } from '../../automata/minimal/minimize.js';
import { columns } from '../../printable.js';
import type { Point } from './curves.js';
import { edgeLabel, shortLabel } from './labels.js';

export const RADIUS = 17;
export const LABEL_HEIGHT = 20;
export const FONT_SIZE = 13;
/** Of the font's size. Monospace fonts agree on this closely, so text needs no measuring. */
export const MONOSPACE_WIDTH = 0.61;
export const START_ARROW = 24;
/** From the centre of a state up to the centre of its loop's label. */
const LOOP_HEIGHT = RADIUS + 32;
const MARGIN = 6;

export interface PlacedState extends Point {
  readonly accepts: boolean;
}

export interface PlacedEdge {
  readonly source: number;
  readonly target: number;
  /** The points that it passes between the two states; none for a loop. */
  readonly via: readonly Point[];
  readonly label: Point & { readonly width: number; readonly text: string; readonly fullText: string };
}

export interface Layout {
  /** The box that holds all of it. */
  readonly box: Point & { readonly width: number; readonly height: number };
  readonly states: readonly PlacedState[];
  readonly edges: readonly PlacedEdge[];
}

/** The part of dagre that is used here. Its own types cannot be imported from CommonJS. */
interface Dagre {
  Graph: new () => DagreGraph;
  layout(graph: DagreGraph): void;
}

interface DagreGraph {
  setGraph(options: object): void;
  setNode(name: string, size: object): void;
  setEdge(source: string, target: string, options: object): void;
  node(name: string): Point;
  edge(source: string, target: string): Point & { points: Point[] };
}

export function layOut({ unit, states }: MinimalDfa): Layout {
  const dagre: Dagre = require('@dagrejs/dagre');
  const edges = states.flatMap(({ edges }, source) =>
    edges.map(({ set, target }) => {
      const fullText = edgeLabel(set, unit);
      const text = shortLabel(fullText);
      const width = Math.max(LABEL_HEIGHT, columns(text) * FONT_SIZE * MONOSPACE_WIDTH + 12);
      return { source, target, label: { text, fullText, width } };
    }),
  );

  const graph = new dagre.Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 20, edgesep: 12, ranksep: 40 });
  states.forEach((_, state) => graph.setNode(`${state}`, { width: 2 * RADIUS, height: 2 * RADIUS }));
  for (const { source, target, label } of edges) {
    const { width } = label;
    if (source !== target) {
      graph.setEdge(`${source}`, `${target}`, { width, height: LABEL_HEIGHT, labelpos: 'c' });
    } else {
      // dagre's loops are not round, so a state with one takes the room for it instead.
      const height = 2 * LOOP_HEIGHT + LABEL_HEIGHT - 16;
      graph.setNode(`${source}`, { width: Math.max(2 * RADIUS, width - 8), height });
    }
  }
  dagre.layout(graph);

  const placedStates = states.map(({ accepts }, state) => {
    const { x, y } = graph.node(`${state}`);
    return { x, y, accepts };
  });
  const placedEdges = edges.map(({ source, target, label }): PlacedEdge => {
    const from = placedStates[source];
    if (source === target)
      return { source, target, via: [], label: { ...label, x: from.x, y: from.y - LOOP_HEIGHT } };
    const { x, y, points } = graph.edge(`${source}`, `${target}`);
    return { source, target, via: points.slice(1, -1), label: { ...label, x, y } };
  });
  return { box: boxAround(placedStates, placedEdges), states: placedStates, edges: placedEdges };
}

function boxAround(states: readonly Point[], edges: readonly PlacedEdge[]): Layout['box'] {
  let [left, top, right, bottom] = [states[0].x - RADIUS - START_ARROW, Infinity, -Infinity, -Infinity];
  const include = ({ x, y }: Point, width: number, height: number): void => {
    [left, right] = [Math.min(left, x - width / 2), Math.max(right, x + width / 2)];
    [top, bottom] = [Math.min(top, y - height / 2), Math.max(bottom, y + height / 2)];
  };
  for (const state of states) include(state, 2 * RADIUS, 2 * RADIUS);
  for (const { via, label } of edges) {
    include(label, label.width, LABEL_HEIGHT);
    for (const point of via) include(point, 0, 0);
  }
  return {
    x: Math.floor(left - MARGIN),
    y: Math.floor(top - MARGIN),
    width: Math.ceil(right - left + 2 * MARGIN),
    height: Math.ceil(bottom - top + 2 * MARGIN),
  };
}
