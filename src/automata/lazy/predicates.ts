/**
 * The predicates on edges, as in symbolic automata: sets of characters, tested by alphabet class. A state's
 * predicates split the classes into minterms, and one class of each is all that a search need try there.
 */
import type { Budget } from '../../budget.js';
import type { Alphabet } from '../../charset/alphabet.js';
import type { SetTerm } from '../../ir/term.js';
import { sortUnique } from '../tables.js';

export class Predicate {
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

/** The classes, in blocks that some predicates do not tell apart. Each block is ascending. */
interface Partition {
  readonly blocks: readonly (readonly number[])[];
  readonly refined: Map<Predicate, Partition>;
}

const NO_ROW: readonly number[] = [];

export class Predicates {
  /** For each class, a number from 1 that is equal for classes which no one-character lookbehind tells apart. */
  readonly peekOf: number[];
  private readonly byTerm = new Map<SetTerm, Predicate>();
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

  of(term: SetTerm): Predicate {
    let predicate = this.byTerm.get(term);
    if (!predicate) this.byTerm.set(term, (predicate = this.make(term)));
    return predicate;
  }

  /** Whether some class passes both. */
  intersect(a: Predicate, b: Predicate): boolean {
    if (a.only >= 0 || b.only >= 0) return a.only >= 0 ? b.passes(a.only) : a.passes(b.only);
    this.budget.spend(this.alphabet.size >> 3);
    return a.row.some((passes, cls) => passes && b.row[cls]);
  }

  /** Whether every class that passes `small` passes `big`. */
  contains(big: Predicate, small: Predicate): boolean {
    if (small.only >= 0) return big.passes(small.only);
    this.budget.spend(this.alphabet.size >> 3);
    return small.row.every((passes, cls) => !passes || big.passes(cls));
  }

  /** Drops duplicates, in place. */
  distinct(predicates: Predicate[]): Predicate[] {
    const stamp = ++this.stamp;
    let size = 0;
    for (const predicate of predicates) {
      if (predicate.stamp !== stamp) predicates[size++] = predicate;
      predicate.stamp = stamp;
    }
    if (size < predicates.length) predicates.length = size;
    return predicates;
  }

  /** Every class, in ascending blocks that the predicates and the lookbehinds treat alike. */
  blocks(predicates: Predicate[]): (readonly number[])[] {
    const singles: number[] = [];
    const { blocks } = this.partition(predicates, singles);
    this.budget.spend(this.alphabet.size >> 2);
    const rest = blocks.map((block) =>
      singles.length > 0 ? block.filter((cls) => this.listed[cls] !== this.stamp) : block,
    );
    return [...singles.map((cls) => [cls]), ...rest.filter((block) => block.length > 0)];
  }

  /** Ascending: the first class, and so the most readable, of each of those blocks. */
  representatives(predicates: Predicate[]): number[] {
    const classes: number[] = [];
    const { blocks } = this.partition(predicates, classes);
    const { listed, stamp } = this;
    for (const block of blocks) {
      let i = 0;
      while (i < block.length && listed[block[i]] === stamp) i++;
      if (i < block.length) classes.push(block[i]);
    }
    return sortUnique(classes);
  }

  /** One-class predicates, as of literal text, skip the refinement: each is a minterm, and goes into `singles`. */
  private partition(predicates: Predicate[], singles: number[]): Partition {
    this.budget.spend(predicates.length);
    let partition = this.base;
    for (const predicate of this.distinct(predicates)) {
      if (predicate.only < 0) partition = this.refine(partition, predicate);
      else if (this.listed[predicate.only] !== this.stamp) {
        this.listed[predicate.only] = this.stamp;
        singles.push(predicate.only);
      }
    }
    this.budget.spend(singles.length + partition.blocks.length);
    return partition;
  }

  private make({ set }: SetTerm): Predicate {
    const { alphabet } = this;
    if (set.single >= 0) return new Predicate(alphabet.classOf(set.single), NO_ROW);
    const classes = alphabet.classesOf(set);
    this.budget.spend(classes.length);
    if (classes.length > 0 && classes.every((cls) => cls === classes[0]))
      return new Predicate(classes[0], NO_ROW);
    this.budget.allocate(8 * alphabet.size);
    const row = new Array<number>(alphabet.size).fill(0);
    for (const cls of classes) row[cls] = 1;
    return new Predicate(-1, row);
  }

  private refine(partition: Partition, predicate: Predicate): Partition {
    let refined = partition.refined.get(predicate);
    if (refined) return refined;
    this.budget.spend(2 * this.alphabet.size);
    this.budget.allocate(300 + 12 * this.alphabet.size);
    const blocks: (readonly number[])[] = [];
    for (const block of partition.blocks) {
      const inside = block.filter((cls) => predicate.passes(cls));
      if (inside.length === 0 || inside.length === block.length) blocks.push(block);
      else
        blocks.push(
          inside,
          block.filter((cls) => !predicate.passes(cls)),
        );
    }
    refined = blocks.length === partition.blocks.length ? partition : { blocks, refined: new Map() };
    partition.refined.set(predicate, refined);
    return refined;
  }
}
