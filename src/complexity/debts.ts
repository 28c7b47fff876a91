/** Which debts some rest of the input can pay. */
import type { Dfa } from '../automata/lazy/dfa.js';
import { FAILED } from '../automata/lazy/mark-sets.js';
import { Flag } from '../automata/lazy/store.js';
import { type Edge, NO_REPEAT, shortestPath } from './graph.js';

export class Debts {
  private readonly payable = new Map<number, boolean>();

  constructor(private readonly dfa: Dfa) {}

  /** Whether the end of the input pays it. */
  readonly isPaid = (debt: number): boolean => (this.dfa.store.debtFlags[debt] & Flag.Accepts) !== 0;

  canBePaid(debt: number): boolean {
    if (this.isPaid(debt)) return true;
    const { payable } = this;
    if (payable.has(debt)) return payable.get(debt)!;
    const seen: number[] = [];
    const path = shortestPath(
      this.dfa.budget,
      [debt],
      (at) => (seen.push(at), payable.has(at) ? [] : this.edgesFrom(at)),
      (at) => this.isPaid(at) || payable.get(at) === true,
    );
    for (const at of path ? [debt, ...path.edges.map(({ to }) => to)] : seen) payable.set(at, !!path);
    return !!path;
  }

  /** A shortest rest that pays a debt which can be paid. */
  payment(debt: number): readonly Edge[] {
    return shortestPath(this.dfa.budget, [debt], (at) => this.edgesFrom(at), this.isPaid)!.edges;
  }

  /** Each leads to a debt. */
  edgesFrom(debt: number): Edge[] {
    const classesByTarget = new Map<number, bigint>();
    for (let cls = 0; cls < this.dfa.alphabet.size; cls++) {
      const to = this.dfa.stepDebt(debt, cls);
      if (to !== FAILED) classesByTarget.set(to, (classesByTarget.get(to) ?? 0n) | (1n << BigInt(cls)));
    }
    return Array.from(classesByTarget, ([to, classes]) => ({ to, classes, count: 1, repeat: NO_REPEAT }));
  }
}
