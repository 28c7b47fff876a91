/**
 * How the number of an NFA's paths on one input can grow, by the criteria of Weber and Seidl. It is exponential
 * if a state has two cycles on one word. Otherwise its degree is the most links that follow each other, where a
 * link is a word that leads from `p` to `p`, from `p` to `q`, and from `q` to `q`.
 */
import type { Budget } from '../budget.js';
import {
  type Components,
  componentsOf,
  type Edge,
  Explorer,
  type Graph,
  type Path,
  shortestPath,
} from './graph.js';

/** The edges spell the word, and each has the repeat of the cycle that it ends in. Two cycles are a link to itself. */
export type Link = Path;

export interface Pumping {
  readonly exponential: boolean;
  /** Each begins at a state that the end of the one before leads to. */
  readonly links: readonly Link[];
}

export class Ambiguity {
  private readonly components: Components;
  /** By state: the edges that stay in its component. */
  private readonly inner: Graph;

  constructor(
    private readonly graph: Graph,
    private readonly budget: Budget,
  ) {
    const { of } = (this.components = componentsOf(graph));
    this.inner = graph.map((edges, state) => edges.filter(({ to }) => of[to] === of[state]));
  }

  /**
   * The worst growth. Given the most links that there can be, it skips the test for two cycles, and stops at so many.
   * A component is passed over, except as the beginning of a link, if all its states are `harmless`.
   */
  worst(maxLinks = Infinity, harmless: (state: number) => boolean = () => false): Pumping {
    const { of, members, isLoop } = this.components;
    const suspect = members.map((states, i) => isLoop[i] && !states.every(harmless));
    for (let i = 0; i < members.length && maxLinks === Infinity; i++) {
      const cycles = suspect[i] && this.twoCycles(i);
      if (cycles) return { exponential: true, links: [cycles] };
    }
    const last = suspect.lastIndexOf(true);
    const chains = members.map((): readonly Link[] => []);
    let longest: readonly Link[] = [];
    for (let i = 0; i < last; i++) {
      const chain = chains[i];
      const wanted = (target: number): boolean => suspect[target] && chains[target].length <= chain.length;
      for (const link of isLoop[i] ? this.linksFrom(i, wanted) : []) {
        const longer = (chains[of[link.to]] = [...chain, link]);
        if (longer.length > longest.length) longest = longer;
        if (longest.length >= maxLinks) return { exponential: false, links: longest };
      }
      for (const state of members[i]) {
        for (const { to } of this.graph[state])
          if (chains[of[to]].length < chain.length) chains[of[to]] = chain;
      }
    }
    return { exponential: false, links: longest };
  }

  /** Two paths that part and meet again are enough, since any state of a component leads back to any other. */
  private twoCycles(loop: number): Link | undefined {
    const { inner, budget } = this;
    const size = inner.length;
    const pair = (a: number, b: number): number => Math.min(a, b) * size + Math.max(a, b);
    // Paths that have not parted yet stand at the complement of their state.
    const edgesOf = (at: number): Edge[] =>
      at < 0
        ? this.together(inner[~at], inner[~at], pair, true)
        : this.together(inner[Math.floor(at / size)], inner[at % size], pair);
    const starts = this.components.members[loop].map((state) => ~state);
    const met = shortestPath(budget, starts, edgesOf, (at) => at >= 0 && at % (size + 1) === 0);
    if (!met) return undefined;
    const from = ~met.from;
    return { from, to: from, edges: [...met.edges, ...this.within(inner, met.to % size, from)] };
  }

  /**
   * At most one link to each component that is `wanted`. The pairs `(p, q)` that one word leads round a cycle form
   * components of their own. In one of those it is enough that a third path gets from some `p` to some `q`: it can
   * then follow the second path back to where the pair began.
   */
  private *linksFrom(loop: number, wanted: (target: number) => boolean): Generator<Link> {
    const { graph, inner, budget } = this;
    const { of, members } = this.components;
    const size = graph.length;
    const explorer = new Explorer<number>(budget, (key) => key);
    for (const state of members[loop]) explorer.id(state * size + state);
    const pairs = explorer.explore((key) =>
      this.together(inner[Math.floor(key / size)], graph[key % size], (p, q) => explorer.id(p * size + q)),
    );
    const firstOf = (pair: number): number => Math.floor(explorer.states[pair] / size);
    const secondOf = (pair: number): number => explorer.states[pair] % size;

    const joint = componentsOf(pairs);
    const cycling: Edge[][] = [];
    for (const [i, cycle] of joint.members.entries()) {
      const target = of[secondOf(cycle[0])];
      if (!joint.isLoop[i] || target === loop || !wanted(target)) continue;
      for (const pair of cycle) cycling[pair] = pairs[pair].filter(({ to }) => joint.of[to] === i);
      const handed = shortestPath(
        budget,
        cycle.map((pair) => pair * size + firstOf(pair)),
        (at) =>
          this.together(
            graph[at % size].filter(({ to }) => of[to] <= target),
            cycling[Math.floor(at / size)],
            (third, pair) => pair * size + third,
          ),
        (at) => at % size === secondOf(Math.floor(at / size)),
      );
      if (!handed) continue;
      const [begin, end] = [handed.from, handed.to].map((at) => Math.floor(at / size));
      const edges = [...handed.edges, ...this.within(cycling, end, begin)];
      yield { from: firstOf(begin), to: secondOf(begin), edges };
    }
  }

  /** The edges of a product, each with the repeat of its second part. Edges that are `parting` are two, not one. */
  private together(
    firsts: readonly Edge[],
    seconds: readonly Edge[],
    target: (first: number, second: number) => number,
    parting = false,
  ): Edge[] {
    const edges: Edge[] = [];
    this.budget.spend(1 + firsts.length * seconds.length);
    for (const first of firsts) {
      for (const second of seconds) {
        const classes = first.classes & second.classes;
        if (!classes || (parting && first === second && first.count === 1)) continue;
        edges.push({ to: target(first.to, second.to), classes, count: 1, repeat: second.repeat });
      }
    }
    return edges;
  }

  private within(graph: Graph, from: number, to: number): readonly Edge[] {
    return shortestPath(
      this.budget,
      [from],
      (state) => graph[state],
      (state) => state === to,
    )!.edges;
  }
}
