/** Explicit NFAs whose edges can count more than once, and what the test for ambiguity needs of graphs. */
import type { Budget } from '../budget.js';

export interface Edge {
  readonly to: number;
  /** A bit for each alphabet class that it reads. */
  readonly classes: bigint;
  /** How many distinct paths it stands for. */
  readonly count: number;
  /** The offset of the outermost repeat that begins an iteration on the way, or `NO_REPEAT`. */
  readonly repeat: number;
}

/** The edges from each state. */
export type Graph<E extends Edge = Edge> = readonly (readonly E[])[];

export const NO_REPEAT = -1;
const BYTES_PER_STATE = 150;
const BYTES_PER_EDGE = 90;

/** Numbers states in the order in which they are first named, and so explores them breadth-first. */
export class Explorer<State> {
  readonly states: State[] = [];
  private readonly ids = new Map<number | string, number>();

  constructor(
    private readonly budget: Budget,
    private readonly keyOf: (state: State) => number | string,
  ) {}

  id(state: State): number {
    const key = this.keyOf(state);
    let id = this.ids.get(key);
    this.budget.spend(5);
    if (id === undefined) {
      this.budget.allocate(BYTES_PER_STATE);
      this.ids.set(key, (id = this.states.push(state) - 1));
    }
    return id;
  }

  /** The graph of all that the states named so far lead to. */
  explore<E extends Edge>(edgesOf: (state: State) => readonly E[]): Graph<E> {
    const graph: (readonly E[])[] = [];
    while (graph.length < this.states.length) {
      const edges = edgesOf(this.states[graph.length]);
      this.budget.allocate(BYTES_PER_EDGE * edges.length);
      graph.push(edges);
    }
    return graph;
  }
}

export interface Components {
  /** By state: its index in `members`. */
  readonly of: Int32Array;
  /** No edge leads from one to an earlier one. */
  readonly members: readonly (readonly number[])[];
  /** By index: whether it has a cycle. */
  readonly isLoop: readonly boolean[];
}

/** The strongly connected components, by Tarjan's algorithm on a stack of its own. */
export function componentsOf(graph: Graph): Components {
  const order = new Int32Array(graph.length);
  const low = new Int32Array(graph.length);
  const tried = new Int32Array(graph.length);
  const closed = new Uint8Array(graph.length);
  const members: number[][] = [];
  const open: number[] = [];
  let visits = 0;
  for (let root = 0; root < graph.length; root++) {
    const path = order[root] ? [] : [root];
    for (let state; (state = path.at(-1)) !== undefined;) {
      if (!order[state]) {
        order[state] = low[state] = ++visits;
        open.push(state);
      }
      const next = graph[state][tried[state]]?.to;
      if (next === undefined) {
        path.pop();
        if (low[state] < order[state]) continue;
        members.push(open.splice(open.lastIndexOf(state)));
        for (const member of members.at(-1)!) closed[member] = 1;
      } else if (!order[next]) path.push(next);
      else {
        if (!closed[next]) low[state] = Math.min(low[state], low[next]);
        tried[state]++;
      }
    }
  }
  const of = new Int32Array(graph.length);
  members.reverse().forEach((states, i) => states.forEach((state) => (of[state] = i)));
  const isLoop = members.map(([state], i) => graph[state].some(({ to }) => of[to] === i));
  return { of, members, isLoop };
}

export interface Path<E extends Edge = Edge> {
  readonly from: number;
  readonly to: number;
  readonly edges: readonly E[];
}

/** A shortest path from any of `starts` to a goal, in a graph that need not be built. */
export function shortestPath<E extends Edge>(
  budget: Budget,
  starts: Iterable<number>,
  edgesOf: (state: number) => readonly E[],
  isGoal: (state: number) => boolean,
): Path<E> | undefined {
  const reached = new Map<number, readonly [from: number, edge: E] | undefined>();
  const pathTo = (to: number): Path<E> => {
    const edges: E[] = [];
    let from = to;
    for (let step; (step = reached.get(from)); from = step[0]) edges.push(step[1]);
    return { from, to, edges: edges.reverse() };
  };
  for (const start of starts) {
    reached.set(start, undefined);
    if (isGoal(start)) return pathTo(start);
  }
  for (const state of reached.keys()) {
    for (const edge of edgesOf(state)) {
      budget.spend(5);
      if (reached.has(edge.to)) continue;
      if (reached.set(edge.to, [state, edge]).size > 10_000)
        budget.allocate(BYTES_PER_STATE + BYTES_PER_EDGE);
      if (isGoal(edge.to)) return pathTo(edge.to);
    }
  }
  return undefined;
}

/** By state: whether a goal can be reached from it. */
export function reaching(
  graph: Graph,
  { of, members }: Components,
  isGoal: (state: number) => boolean,
): boolean[] {
  const reaches = members.map(() => false);
  for (let i = members.length - 1; i >= 0; i--) {
    reaches[i] = members[i].some((state) => isGoal(state) || graph[state].some(({ to }) => reaches[of[to]]));
  }
  return graph.map((_, state) => reaches[of[state]]);
}
