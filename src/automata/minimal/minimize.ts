/**
 * The canonical minimal DFA of a language, by Hopcroft's algorithm over labelled edges.
 *
 * A block is split by the label with which each of its states enters another block. Only the smaller part
 * of a split is used to split again, so each edge is looked at O(log n) times.
 */
import type { CharSet, Unit } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';
import type { Dfa } from '../lazy/dfa.js';
import { ExplicitDfa } from './explicit.js';
import { Graph } from './graph.js';
import { Partition } from './partition.js';

export interface Edge {
  readonly set: CharSet;
  readonly target: number;
}

export interface MinimalState {
  readonly accepts: boolean;
  /** One for each target, ascending by first character. A character on no edge rejects the input. */
  readonly edges: readonly Edge[];
}

/** Equal languages over one unit have equal minimal DFAs, number for number. */
export interface MinimalDfa {
  readonly unit: Unit;
  /** In breadth-first order from the start, 0. Each can reach acceptance, unless the language is empty. */
  readonly states: readonly MinimalState[];
}

const BYTES_PER_STATE = 100;
const BYTES_PER_EDGE = 48;

export function minimize(dfa: Dfa, root: Term): MinimalDfa {
  const graph = new Graph(dfa);
  const explicit = new ExplicitDfa(graph, dfa.start(root));
  const live = explicit.liveStates();
  const states =
    live.length > 0
      ? renumber(graph, explicit, refine(graph, explicit, live))
      : [{ accepts: false, edges: [] }];
  return { unit: dfa.alphabet.unit, states };
}

function refine({ dfa, labels }: Graph, explicit: ExplicitDfa, live: readonly number[]): Partition {
  const { accepting, lastInto, previousInto, sources } = explicit;
  const partition = new Partition(live, accepting.length);
  partition.split(live.filter((state) => accepting[state]));
  const entering = new Int32Array(accepting.length).fill(-1);

  // New blocks are appended, so this takes each one once. With dead states left out, both first ones count.
  for (let block = 0; block < partition.size; block++) {
    const touched: number[] = [];
    for (const state of partition.membersOf(block)) {
      for (let edge = lastInto[state]; edge >= 0; edge = previousInto[edge]) {
        const [source, label] = [sources[edge], explicit.labels[edge]];
        if (entering[source] < 0) touched.push(source);
        entering[source] = entering[source] < 0 ? label : labels.union(entering[source], label);
        dfa.budget.spend(1);
      }
    }
    const alike = new Map<number, number[]>();
    for (const source of touched) {
      const key = entering[source] * accepting.length + partition.blockOf[source];
      if (!alike.get(key)?.push(source)) alike.set(key, [source]);
      entering[source] = -1;
    }
    for (const states of alike.values()) partition.split(states);
  }
  return partition;
}

function renumber({ dfa, labels }: Graph, explicit: ExplicitDfa, partition: Partition): MinimalState[] {
  const { blockOf } = partition;
  const blocks = [blockOf[0]];
  const numbers = new Int32Array(partition.size).fill(-1);
  numbers[blockOf[0]] = 0;
  const states: MinimalState[] = [];
  for (const block of blocks) {
    const [state] = partition.membersOf(block);
    const merged = new Map<number, number>();
    for (let edge = explicit.firstEdge[state]; edge < explicit.firstEdge[state + 1]; edge++) {
      const [into, label] = [blockOf[explicit.targets[edge]], explicit.labels[edge]];
      if (into >= 0) merged.set(into, merged.has(into) ? labels.union(merged.get(into)!, label) : label);
    }
    const edges = Array.from(merged, ([into, label]) => ({ set: labels.set(label), target: into }));
    for (const edge of edges.sort((a, b) => a.set.bounds[0] - b.set.bounds[0])) {
      if (numbers[edge.target] < 0) numbers[edge.target] = blocks.push(edge.target) - 1;
      edge.target = numbers[edge.target];
    }
    dfa.budget.allocate(BYTES_PER_STATE + BYTES_PER_EDGE * edges.length);
    states.push({ accepts: explicit.accepting[state], edges });
  }
  return states;
}
