/** Every reachable state of a DFA, written out. States count from 0, the start. */
import type { Graph } from './graph.js';

const BYTES_PER_STATE = 60;
const BYTES_PER_EDGE = 40;

export class ExplicitDfa {
  readonly accepting: boolean[] = [];
  /** The edges of state `s` are those from `firstEdge[s]` up to `firstEdge[s + 1]`. */
  readonly firstEdge = [0];
  readonly sources: number[] = [];
  readonly labels: number[] = [];
  readonly targets: number[] = [];
  /** The edges into a state are `lastInto[state]`, then `previousInto` of that, and so on until -1. */
  readonly lastInto = [-1];
  readonly previousInto: number[] = [];

  constructor(graph: Graph, start: number) {
    const { budget } = graph.dfa;
    const states = [start];
    const numbers = new Map([[start, 0]]);
    for (let source = 0; source < states.length; source++) {
      budget.allocate(BYTES_PER_STATE);
      this.accepting.push(graph.accepts(states[source]));
      graph.forEachEdge(states[source], (label, state) => {
        let target = numbers.get(state);
        if (target === undefined) {
          numbers.set(state, (target = states.push(state) - 1));
          this.lastInto.push(-1);
        }
        budget.allocate(BYTES_PER_EDGE);
        this.previousInto.push(this.lastInto[target]);
        this.lastInto[target] = this.sources.push(source) - 1;
        this.labels.push(label);
        this.targets.push(target);
      });
      this.firstEdge.push(this.targets.length);
    }
  }

  /** The states from which some input is accepted, the accepting ones first. */
  liveStates(): number[] {
    const seen = [...this.accepting];
    const live = seen.flatMap((accepts, state) => (accepts ? [state] : []));
    for (const state of live) {
      for (let edge = this.lastInto[state]; edge >= 0; edge = this.previousInto[edge]) {
        const source = this.sources[edge];
        if (!seen[source]) live.push(source);
        seen[source] = true;
      }
    }
    return live;
  }
}
