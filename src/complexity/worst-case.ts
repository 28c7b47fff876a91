/** From the links of an automaton to the inputs that pump them. */
import type { Budget } from '../budget.js';
import { sortUnique } from '../automata/tables.js';
import type { Pumping } from './ambiguity.js';
import { type Edge, type Graph, shortestPath } from './graph.js';
import type { WorstCase } from './growth.js';

/** Alphabet classes. */
type Word = readonly number[];

interface Pump {
  readonly prefix: Word;
  readonly pump: Word;
}

/** A prefix keeps any more copies of its pump than this: they fill a count, and a small n would not show the growth. */
const FEW_COPIES = 3;

/** The most readable word along some edges. */
export function wordOf(edges: readonly Edge[]): Word {
  return edges.map(({ classes }) => (classes & -classes).toString(2).length - 1);
}

export function pumpsOf(graph: Graph, { links }: Pumping, budget: Budget): Pump[] {
  const after = (states: number[], word: Word): number[] => {
    for (let i = 0; i < word.length && states.length > 0; i++) {
      const edges = states.flatMap((state) => graph[state]);
      budget.spend(edges.length);
      states = sortUnique(edges.flatMap(({ classes, to }) => ((classes >> BigInt(word[i])) & 1n ? to : [])));
    }
    return states;
  };
  return links.map(({ from, to, edges }, i) => {
    const word = wordOf(edges);
    // `aa` may be needed to get from one loop to the other, where `a` goes round both.
    const root = word.slice(
      0,
      word.findIndex((_, end) => word.length % (end + 1) === 0 && isPowerOf(word, word.slice(0, end + 1))) +
        1,
    );
    const pump = [from, to].every((state) => after([state], root).includes(state)) ? root : word;
    // The first few copies of the pump can do the work of a prefix.
    const copies = Array.from({ length: FEW_COPIES }, () => pump).flat();
    const isNear = (state: number): boolean => after([state], copies).includes(from);
    const way = shortestPath(budget, [links[i - 1]?.to ?? 0], (at) => graph[at], isNear)!;
    return { prefix: wordOf(way.edges), pump };
  });
}

/** The same inputs but for a few copies of each pump, in the fewest words. */
export function worstCaseOf(pumps: readonly Pump[], suffix: Word, spell: (word: Word) => string): WorstCase {
  const tidy: Pump[] = [];
  let carried: Word = [];
  const afterLast = (word: Word): Word => {
    const { pump = [] } = tidy.at(-1) ?? {};
    let rest = [...carried, ...word];
    for (let i = 0; i < FEW_COPIES && pump.every((cls, at) => rest[at] === cls); i++)
      rest = rest.slice(pump.length);
    return rest;
  };
  for (const { prefix: given, pump } of pumps) {
    const prefix = afterLast(given);
    // `xy(zy)ⁿ` is `x(yz)ⁿy`.
    let turns = 0;
    while (turns < prefix.length && prefix.at(-1 - turns) === pump.at(-1 - (turns % pump.length))) turns++;
    if (turns > FEW_COPIES * pump.length) turns = 0;
    const cut = pump.length - (turns % pump.length);
    carried = pump.slice(cut);
    const next = {
      prefix: prefix.slice(0, prefix.length - turns),
      pump: [...carried, ...pump.slice(0, cut)],
    };
    // One run of a pump serves two links, a part of it each.
    const last = next.prefix.length === 0 ? tidy.at(-1) : undefined;
    if (last && isPowerOf(last.pump, next.pump)) tidy[tidy.length - 1] = { ...last, pump: next.pump };
    else if (!last || !isPowerOf(next.pump, last.pump)) tidy.push(next);
  }
  return {
    pumps: tidy.map(({ prefix, pump }) => ({ prefix: spell(prefix), pump: spell(pump) })),
    suffix: spell(afterLast(suffix)),
  };
}

function isPowerOf(word: Word, root: Word): boolean {
  return word.length % root.length === 0 && word.every((cls, i) => cls === root[i % root.length]);
}

/** A DFA for each prefix, then its pump any number of times. It starts at state 0. */
export class Family {
  /** An NFA with a state before each letter: that letter, and the states after it. */
  private readonly letters: { cls: number; nexts: number[] }[] = [];
  private readonly subsets: number[][] = [];
  private readonly ids = new Map<string, number>();

  constructor(pumps: readonly Pump[]) {
    // Back to front, as a pump can be skipped.
    let nexts: number[] = [];
    const prepend = (word: Word): void => {
      for (const cls of word.toReversed()) nexts = [this.letters.push({ cls, nexts }) - 1];
    };
    for (const { prefix, pump } of pumps.toReversed()) {
      const afterPump = (nexts = [...nexts]);
      prepend(pump);
      afterPump.push(nexts[0]);
      nexts = afterPump;
      prepend(prefix);
    }
    this.id([...nexts]);
  }

  /** By class: the state that it leads to. */
  movesFrom(state: number): Map<number, number> {
    const nextsByClass = new Map<number, number[]>();
    for (const { cls, nexts } of this.subsets[state].map((at) => this.letters[at])) {
      nextsByClass.set(cls, [...(nextsByClass.get(cls) ?? []), ...nexts]);
    }
    return new Map(Array.from(nextsByClass, ([cls, nexts]) => [cls, this.id(nexts)]));
  }

  private id(subset: number[]): number {
    const key = String(sortUnique(subset));
    if (!this.ids.has(key)) this.ids.set(key, this.subsets.push(subset) - 1);
    return this.ids.get(key)!;
  }
}
