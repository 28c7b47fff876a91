/** Sets as the automata test them, by class; and the few classes worth trying in a given state. */
import type { Budget } from '../budget.js';
import type { Alphabet } from '../charset/alphabet.js';
import type { SetTerm } from '../ir/term.js';
import { sortUnique } from './tables.js';

export class Guard {
  /** Scratch space, for dropping duplicates. */
  stamp = 0;

  constructor(
    /** The one class that passes, or -1. */
    readonly only: number,
    /** Otherwise, a flag for each class. */
    readonly row: readonly number[],
  ) {}

  passes(cls: number): boolean {
    return this.only >= 0 ? this.only === cls : this.row[cls] === 1;
  }
}

/** The classes, in blocks that some guards do not tell apart. Each block is ascending. */
interface Partition {
  readonly blocks: readonly (readonly number[])[];
  readonly refined: Map<Guard, Partition>;
}

const NO_ROW: readonly number[] = [];

export class Guards {
  /** For each class, a number from 1 that is equal for classes which no one-character lookbehind tells apart. */
  readonly peekOf: number[];
  private readonly byTerm = new Map<SetTerm, Guard>();
  private readonly base: Partition;
  private stamp = 0;

  constructor(
    private readonly alphabet: Alphabet,
    peeked: readonly SetTerm[],
    private readonly budget: Budget,
  ) {
    let base: Partition = { blocks: [alphabet.samples.map((_, cls) => cls)], refined: new Map() };
    for (const set of peeked) base = this.refine(base, this.of(set));
    this.base = base;
    this.peekOf = new Array<number>(alphabet.size).fill(0);
    base.blocks.forEach((block, i) => block.forEach((cls) => (this.peekOf[cls] = i + 1)));
  }

  of(term: SetTerm): Guard {
    let guard = this.byTerm.get(term);
    if (!guard) this.byTerm.set(term, (guard = this.make(term)));
    return guard;
  }

  /** Drops duplicates, in place. */
  distinct(guards: Guard[]): Guard[] {
    const stamp = ++this.stamp;
    let size = 0;
    for (const guard of guards) {
      if (guard.stamp !== stamp) guards[size++] = guard;
      guard.stamp = stamp;
    }
    if (size < guards.length) guards.length = size;
    return guards;
  }

  /** Ascending: the most readable class of each group that the guards and the lookbehinds treat alike. */
  representatives(guards: Guard[]): number[] {
    const classes: number[] = [];
    let partition = this.base;
    for (const guard of this.distinct(guards)) {
      // One-class guards, which literals abound in, are listed rather than partitioned by.
      if (guard.only >= 0) classes.push(guard.only);
      else partition = this.refine(partition, guard);
    }
    const listed = sortUnique(classes).length > 8 ? new Set(classes) : undefined;
    for (const block of partition.blocks) {
      let i = 0;
      while (i < block.length && (listed ? listed.has(block[i]) : classes.includes(block[i]))) i++;
      if (i < block.length) classes.push(block[i]);
    }
    this.budget.spend(guards.length + classes.length);
    return sortUnique(classes);
  }

  private make({ set }: SetTerm): Guard {
    const { alphabet } = this;
    if (set.single >= 0) return new Guard(alphabet.classOf(set.single), NO_ROW);
    const classes = alphabet.classesOf(set);
    this.budget.spend(classes.length);
    if (classes.length > 0 && classes.every((cls) => cls === classes[0]))
      return new Guard(classes[0], NO_ROW);
    this.budget.allocate(8 * alphabet.size);
    const row = new Array<number>(alphabet.size).fill(0);
    for (const cls of classes) row[cls] = 1;
    return new Guard(-1, row);
  }

  private refine(partition: Partition, guard: Guard): Partition {
    let refined = partition.refined.get(guard);
    if (refined) return refined;
    this.budget.spend(2 * this.alphabet.size);
    this.budget.allocate(300 + 12 * this.alphabet.size);
    const blocks: (readonly number[])[] = [];
    for (const block of partition.blocks) {
      const inside = block.filter((cls) => guard.passes(cls));
      if (inside.length === 0 || inside.length === block.length) blocks.push(block);
      else
        blocks.push(
          inside,
          block.filter((cls) => !guard.passes(cls)),
        );
    }
    refined = blocks.length === partition.blocks.length ? partition : { blocks, refined: new Map() };
    partition.refined.set(guard, refined);
    return refined;
  }
}
