/** The tree of a breadth-first search, as back-pointers, and the marked input that they spell. */
import type { Dfa } from '../lazy/dfa.js';
import { sortUnique } from '../tables.js';

/** An input, with the UTF-16 offset of each mark on it. */
export interface MarkedInput {
  readonly input: string;
  readonly marks: ReadonlyMap<number, number>;
  /** Whether the first of the two states that were searched accepts it. */
  readonly inFirst: boolean;
}

/** A search that can be interrupted at each `yield`. It returns a shortest input of the kind it seeks. */
export type Search = Generator<void, MarkedInput | undefined, void>;

/** The parent of a first entry, and the class that leads to it. */
export const ROOT = -1;

export class SearchTree {
  private readonly parents: number[] = [];
  private readonly classes: number[] = [];
  private readonly marks: number[] = [];

  constructor(private readonly dfa: Dfa) {}

  /** Adds the entry reached from `parent` by a character and then these marks. Entries count from 0. */
  add(parent: number, cls: number, marks: number): number {
    // This covers the search's own record of the entry too.
    this.dfa.budget.allocate(80);
    this.classes.push(cls);
    this.marks.push(marks);
    return this.parents.push(parent) - 1;
  }

  /** The entries that lead to the latest one, that one included. */
  path(): number[] {
    const path: number[] = [];
    for (let at = this.parents.length - 1; at !== ROOT; at = this.parents[at]) path.push(at);
    return path.reverse();
  }

  /** The input that leads to the latest entry. */
  spell(inFirst: boolean): MarkedInput {
    let input = '';
    const marks = new Map<number, number>();
    for (const at of this.path()) {
      if (this.classes[at] !== ROOT)
        input += String.fromCodePoint(this.dfa.alphabet.samples[this.classes[at]]);
      if (this.marks[at])
        for (const mark of this.dfa.store.markSets.marksOf(this.marks[at])) marks.set(mark, input.length);
    }
    return { input, marks, inFirst };
  }
}

/** The sets of marks in some markings. No marks come last, so that a span starts as early as it can. */
export function marksIn(...markings: ReadonlyMap<number, number>[]): number[] {
  const all: number[] = [];
  for (const marking of markings) for (const marks of marking.keys()) all.push(marks);
  return sortUnique(all).reverse();
}
