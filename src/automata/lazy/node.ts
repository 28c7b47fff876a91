import { type Term, Trait } from '../../ir/term.js';
import type { Predicate } from './predicates.js';

/**
 * - `term`: match `term`, then go on to `next`.
 * - `enter`, `check`: an iteration begins and ends; if it read nothing, `check` goes on to `onEmpty` instead.
 * - `cut`: an atomic group ends, and with it what its order depends on.
 * - `done`: the match is over, and any input may follow.
 * - `here`: a lookbehind's body ends.
 */
export type NodeKind = 'term' | 'enter' | 'check' | 'cut' | 'done' | 'here';

/** A state of the NFA: all that remains to be matched, as a list that shares its tail. */
export class Node {
  /** The `Trait` bits and the lookbehinds of all that remains. */
  readonly traits: number;
  readonly lookbehinds: number;
  /** How many iterations that must `check` are under way. */
  readonly checks: number;
  /** Whether a monotone repeat remains. */
  readonly counted: boolean;
  /** Equal for nodes that differ only in the counts of monotone repeats. */
  shape: number;
  /** Set where the node reads a character. */
  predicate: Predicate | undefined = undefined;
  /** Filled in on demand by the `Nfa`. */
  ranks: readonly (readonly Node[])[] | undefined = undefined;
  plain: Node | undefined = undefined;

  constructor(
    readonly id: number,
    readonly kind: NodeKind,
    readonly term: Term,
    readonly next: Node | undefined,
    readonly onEmpty: Node | undefined,
  ) {
    const own = kind === 'cut' ? Trait.Ordered : term.traits;
    this.traits = own | (next?.traits ?? 0) | (onEmpty?.traits ?? 0);
    this.lookbehinds = term.lookbehinds | (next?.lookbehinds ?? 0) | (onEmpty?.lookbehinds ?? 0);
    this.checks = (next?.checks ?? 0) + (kind === 'check' ? 1 : kind === 'enter' ? -1 : 0);
    this.counted = (next?.counted ?? false) || isMonotone(term);
    this.shape = id;
  }
}

/**
 * Whether a term is a repeat that matches all the more, the wider its counts are, as `a{2,5}` does. An ordered
 * one need not: in an atomic group, a wider `a{0,5}` reads on where `a{0,2}` would have stopped.
 */
export function isMonotone(term: Term): boolean {
  if (term.kind !== 'repeat' || term.greed !== 'any' || term.emptyIteration !== 'rejected') return false;
  return (term.min < term.max || term.max === 0) && (term.traits & Trait.Marked) === 0;
}
