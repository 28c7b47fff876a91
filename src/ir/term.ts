/**
 * The IR: what a pattern means, with no trace of its syntax or flags.
 *
 * A term is *plain* when it only says which pieces of input match. It is *ordered* when it also says
 * which match a backtracking engine finds first; that order acts only inside an `atomic`.
 */
import type { CharSet } from '../charset/char-set.js';
import type { EmptyIteration } from './empty-iteration.js';

/** Which count a repeat tries first; `any` when it is plain or has only one count. */
export type Greed = 'greedy' | 'lazy' | 'any';

/** Bits of `Term.traits`, each true of a term if it is true of any part of it. */
export const Trait = {
  /** Has an order that no `atomic` encloses. */
  Ordered: 1,
  /** Has a capture or a mark. */
  Marked: 2,
  /** Looks at the one character before some position. */
  Peeks: 4,
  /** Has a lookaround, or anything else that makes a match depend on more than the text it covers. */
  Conditional: 8,
  /** Has a backreference. */
  Refers: 16,
} as const;

interface Facts {
  /** Equal ids mean equal terms, within one `Terms`. */
  readonly id: number;
  readonly traits: number;
  /** Bounds on the characters that a match reads; they need not be reached. */
  readonly minLength: number;
  readonly maxLength: number;
  /** A bit for each lookbehind inside that spans more than one character. Several may share a bit. */
  readonly lookbehinds: number;
  /** The direct parts, of any kind of term. */
  readonly items: readonly Term[];
  /** Scratch space of `forEachTerm`. */
  stamp: number;
}

/** One character of a set. The empty set is the term that never matches. */
export interface SetTerm extends Facts {
  readonly kind: 'set';
  readonly set: CharSet;
}

/** The items in turn. With none, it is the term that matches the empty string. */
export interface SequenceTerm extends Facts {
  readonly kind: 'sequence';
}

export interface ChoiceTerm extends Facts {
  readonly kind: 'choice';
  /** Whether earlier items are preferred. */
  readonly ordered: boolean;
}

export interface RepeatTerm extends Facts {
  readonly kind: 'repeat';
  readonly body: Term;
  readonly min: number;
  readonly max: number;
  readonly greed: Greed;
  readonly emptyIteration: EmptyIteration;
}

/** A lookaround. Its body is plain, unless it holds captures that outlive it. */
export interface LookTerm extends Facts {
  readonly kind: 'look';
  readonly body: Term;
  readonly behind: boolean;
  readonly negated: boolean;
}

/** The first match of an ordered body, and no other. */
export interface AtomicTerm extends Facts {
  readonly kind: 'atomic';
  readonly body: Term;
}

export interface CaptureTerm extends Facts {
  readonly kind: 'capture';
  readonly body: Term;
  /** The group's number, from 1. */
  readonly index: number;
  /** Whether it keeps its value through later iterations that skip it, as in Java. */
  readonly survives: boolean;
}

/** Reads nothing, and notes this position; see `marks.ts`. */
export interface MarkTerm extends Facts {
  readonly kind: 'mark';
  /** The mark. */
  readonly index: number;
}

/** `items[0]`, followed by `items[1]` only where it read nothing. */
export interface IfEmptyTerm extends Facts {
  readonly kind: 'if-empty';
}

/** The text of a group once more. No automaton takes it: see `references`. */
export interface ReferenceTerm extends Facts {
  readonly kind: 'reference';
  /** The group's number. */
  readonly index: number;
  readonly rule: ReferenceRule;
}

/** How an engine reads a backreference, under some flags. */
export interface ReferenceRule {
  /** Equal only for equal rules. */
  readonly name: string;
  /** As JavaScript: a group with no value is empty, and each iteration clears its groups. Elsewhere one fails, and they last. */
  readonly forgives: boolean;
  readonly ignoresCase: boolean;
  /** The characters that pass for one of the group's; `undefined` where that is not modelled. */
  matching(character: number): CharSet | undefined;
}

export type Term =
  | SetTerm
  | SequenceTerm
  | ChoiceTerm
  | RepeatTerm
  | LookTerm
  | AtomicTerm
  | CaptureTerm
  | MarkTerm
  | ReferenceTerm
  | IfEmptyTerm;

export function hasTrait(term: Term, trait: number): boolean {
  return (term.traits & trait) !== 0;
}

let walks = 0;

/** Calls `visit` once for each distinct part of the roots, parts before what contains them. */
export function forEachTerm(roots: readonly Term[], visit: (term: Term) => void): void {
  const stamp = ++walks;
  const parts: Term[] = [];
  const collect = (term: Term): void => {
    if (term.stamp === stamp) return;
    term.stamp = stamp;
    for (let i = 0; i < term.items.length; i++) collect(term.items[i]);
    parts.push(term);
  };
  roots.forEach(collect);
  // Only now, since a visit may start a walk of its own.
  for (const term of parts) visit(term);
}
