/** The way that one input takes through a minimal DFA. */
import type { MinimalDfa } from '../../automata/minimal/minimize.js';
import { quoted } from '../../printable.js';

export class Path {
  /** The states that are passed, and for each the targets of the edges that are taken from it. */
  private readonly taken = new Map([[0, new Set<number>()]]);
  readonly last: number = 0;
  /** The character for which the last state has no edge, if the input is not read to its end. */
  readonly stuckOn: string | undefined;
  readonly accepted: boolean;

  constructor({ unit, states }: MinimalDfa, input: string) {
    for (const character of unit === 'code-point' ? input : input.split('')) {
      const edge = states[this.last].edges.find(({ set }) => set.has(character.codePointAt(0)!));
      if (!edge) {
        this.stuckOn = character;
        break;
      }
      this.taken.get(this.last)!.add(edge.target);
      this.last = edge.target;
      if (!this.taken.has(this.last)) this.taken.set(this.last, new Set());
    }
    this.accepted = this.stuckOn === undefined && states[this.last].accepts;
  }

  get states(): number[] {
    return [...this.taken.keys()];
  }

  passes(state: number): boolean {
    return this.taken.has(state);
  }

  takes(source: number, target: number): boolean {
    return this.taken.get(source)?.has(target) ?? false;
  }

  /** How it ends, and why. */
  get outcome(): string {
    const { last, stuckOn, accepted } = this;
    if (stuckOn !== undefined) return `rejected: state ${last} has no edge for ${quoted(stuckOn)}`;
    return accepted
      ? `accepted in state ${last}`
      : `rejected: it ends in state ${last}, which does not accept`;
  }
}
