/** The way that one input takes through a minimal DFA, and through its folded form. */
import type { MinimalDfa } from '../../automata/minimal/minimize.js';
import { quoted } from '../../printable.js';
import type { Folded, FoldedEdge } from './fold.js';
import { endOf } from './repeats.js';

export interface Step {
  readonly edge: FoldedEdge;
  /** How many characters were read before it. */
  readonly offset: number;
}

export class Path {
  /** The states that are passed, and for each the targets of the edges that are taken from it. */
  private readonly taken = new Map([[0, new Set<number>()]]);
  private readonly read: number[] = [];
  /** The character for which the last state has no edge, if the input is not read to its end. */
  private readonly stuckOn: string | undefined;
  readonly last: number = 0;
  readonly accepted: boolean;

  constructor({ unit, states }: MinimalDfa, input: string) {
    for (const character of unit === 'code-point' ? input : input.split('')) {
      const code = character.codePointAt(0)!;
      const edge = states[this.last].edges.find(({ set }) => set.has(code));
      if (!edge) {
        this.stuckOn = character;
        break;
      }
      this.read.push(code);
      this.taken.get(this.last)!.add(edge.target);
      this.last = edge.target;
      if (!this.taken.has(this.last)) this.taken.set(this.last, new Set());
    }
    this.accepted = this.stuckOn === undefined && states[this.last].accepts;
  }

  get states(): number[] {
    return [...this.taken.keys()];
  }

  takes(source: number, target: number): boolean {
    return this.taken.get(source)?.has(target) ?? false;
  }

  /** The DFA must be folded with `last` as its end. */
  stepsIn(folded: Folded): Step[] {
    const steps: Step[] = [];
    for (let [state, offset] = [0, 0]; offset < this.read.length;) {
      // Where a count forks, as into `\d{1,7}` and `\d{8}`, the DFA has gone the longer way if it could.
      const [{ edge, end }] = folded
        .get(state)!
        .map((edge) => ({ edge, end: endOf(edge.repeats, this.read, offset) }))
        .filter(({ end }) => end > offset)
        .sort((a, b) => b.end - a.end);
      steps.push({ edge, offset });
      [state, offset] = [edge.target, end];
    }
    return steps;
  }

  /** How it ends, and why. `last` is the number that its last state is drawn with. */
  outcome(last = this.last): string {
    const { stuckOn, accepted } = this;
    if (stuckOn !== undefined) return `rejected: state ${last} has no edge for ${quoted(stuckOn)}`;
    return accepted
      ? `accepted in state ${last}`
      : `rejected: it ends in state ${last}, which does not accept`;
  }
}
