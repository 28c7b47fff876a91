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
  /** By class: the `stamp` of the last partition that had it as a single. */
  private readonly listed: number[];

  constructor(
    private readonly alphabet: Alphabet,
    peeked: readonly SetTerm[],
    private readonly budget: Budget,
  ) {
    let base: Partition = { blocks: [alphabet.samples.map((_, cls) => cls)], refined: new Map() };
    for (const set of peeked) base = this.refine(base, this.of(set));
    this.base = base;
    this.listed = new Array<number>(alphabet.size).fill(0);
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

  /** Every class, in ascending blocks that the guards and the lookbehinds treat alike. */
  blocks(guards: Guard[]): (readonly number[])[] {
    const singles: number[] = [];
    const { blocks } = this.partition(guards, singles);
    this.budget.spend(this.alphabet.size >> 2);
    const rest = blocks.map((block) =>
      singles.length > 0 ? block.filter((cls) => this.listed[cls] !== this.stamp) : block,
    );
    return [...singles.map((cls) => [cls]), ...rest.filter((block) => block.length > 0)];
  }

  /** Ascending: the first class, and so the most readable, of each of those blocks. */
  representatives(guards: Guard[]): number[] {
    const classes: number[] = [];
    const { blocks } = this.partition(guards, classes);
    const { listed, stamp } = this;
    for (const block of blocks) {
      let i = 0;
      while (i < block.length && listed[block[i]] === stamp) i++;
      if (i < block.length) classes.push(block[i]);
    }
    return sortUnique(classes);
  }

  /** One-class guards, which literals abound in, are not partitioned by, but put in `singles` and `listed`. */
  private partition(guards: Guard[], singles: number[]): Partition {
    this.budget.spend(guards.length);
    let partition = this.base;
    for (const guard of this.distinct(guards)) {
      if (guard.only < 0) partition = this.refine(partition, guard);
      else if (this.listed[guard.only] !== this.stamp) {
        this.listed[guard.only] = this.stamp;
        singles.push(guard.only);
      }
    }
    this.budget.spend(singles.length + partition.blocks.length);
    return partition;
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
