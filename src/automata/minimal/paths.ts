/**
 * The accepted paths of a given length through a lazy DFA. The search goes depth-first and remembers its
 * failures, so it can find a few paths through an automaton that is far too large to write out.
 */
import type { CharSet } from '../../charset/char-set.js';
import type { Dfa } from '../lazy/dfa.js';
import { ABSENT, IntMap } from '../tables.js';
import { Graph } from './graph.js';
import type { Edge } from './minimize.js';

export class Paths {
  private readonly graph: Graph;
  /** The edges of each state that has been entered. */
  private readonly edges = new Map<number, readonly Edge[]>();
  private readonly seen: Set<number>;
  private readonly failures: IntMap;
  /** Once every state is known: the length of the longest accepted input. */
  private longest: number | undefined;

  constructor(
    private readonly dfa: Dfa,
    private readonly start: number,
  ) {
    this.graph = new Graph(dfa);
    this.seen = new Set([start]);
    this.failures = new IntMap(dfa.budget);
  }

  /** True only if no input of this length or more is accepted. Searching ever longer paths makes it exact. */
  endBefore(length: number): boolean {
    if (this.edges.size === this.seen.size) this.longest ??= this.measure();
    return length > (this.longest ?? Infinity);
  }

  /** The sets along each path whose edges all have a character of `within`, the most readable path first. */
  *ofLength(length: number, within: CharSet): Generator<CharSet[]> {
    const { dfa, failures } = this;
    const stack = [{ state: this.start, tried: 0, foundBefore: 0 }];
    const sets: CharSet[] = [];
    let found = 0;
    while (stack.length > 0) {
      dfa.budget.spend(6);
      const top = stack[stack.length - 1];
      const left = length - sets.length;
      const edge = left > 0 ? this.edgesOf(top.state)[top.tried++] : undefined;
      if (edge) {
        if (!edge.set.intersects(within) || failures.get(edge.target, left - 1, within.size) !== ABSENT)
          continue;
        stack.push({ state: edge.target, tried: 0, foundBefore: found });
        sets.push(edge.set);
        continue;
      }
      if (left === 0 && dfa.accepts(top.state)) {
        found++;
        yield [...sets];
      }
      stack.pop();
      sets.pop();
      if (found === top.foundBefore && stack.length > 0) failures.add(top.state, left, within.size, 0);
    }
  }

  private edgesOf(state: number): readonly Edge[] {
    const known = this.edges.get(state);
    if (known) return known;
    const edges: Edge[] = [];
    this.graph.forEachEdge(state, (label, target) => {
      edges.push({ set: this.graph.labels.set(label), target });
      this.seen.add(target);
    });
    this.dfa.budget.allocate(200 + 64 * edges.length);
    this.edges.set(state, edges);
    return edges;
  }

  /** Peels off the states that lead only to measured ones; any that are left lie on or before a cycle. */
  private measure(): number {
    const sources = new Map(Array.from(this.seen, (state): [number, number[]] => [state, []]));
    for (const [state, edges] of this.edges) for (const { target } of edges) sources.get(target)!.push(state);
    const live = new Set([...this.seen].filter((state) => this.dfa.accepts(state)));
    for (const state of live) for (const source of sources.get(state)!) live.add(source);
    if (!live.has(this.start)) return -1;

    const open = new Map<number, number>();
    const lengths = new Map<number, number>();
    for (const state of live) {
      const onward = this.edgesOf(state).filter(({ target }) => live.has(target)).length;
      if (onward > 0) open.set(state, onward);
      else lengths.set(state, 0);
    }
    // States are measured in ascending order of length, so the last target of a state is its longest.
    for (const [state, length] of lengths) {
      for (const source of sources.get(state)!) {
        open.set(source, open.get(source)! - 1);
        if (open.get(source) === 0) lengths.set(source, length + 1);
      }
    }
    return lengths.get(this.start) ?? Infinity;
  }
}
