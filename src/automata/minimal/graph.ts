/**
 * The lazy DFA as a graph, in which all the symbols that lead from one state to another are one edge.
 *
 * A symbol is an alphabet class, or the set of marks at one position. A *label* is the id of a set of symbols.
 */
import { CharSet, MAX_CODE_POINT } from '../../charset/char-set.js';
import { indexOf } from '../../ir/marks.js';
import type { Dfa } from '../lazy/dfa.js';
import { DEAD } from '../lazy/store.js';
import { ABSENT, IntMap, ListTable, sortUnique } from '../tables.js';

export class Labels {
  private readonly lists: ListTable;
  private readonly unions: IntMap;
  private readonly classSets: readonly CharSet[];
  private readonly sets: CharSet[] = [];

  constructor(private readonly dfa: Dfa) {
    this.lists = new ListTable(dfa.budget);
    this.unions = new IntMap(dfa.budget);
    this.classSets = dfa.alphabet.sets();
  }

  /** The symbols must be ascending. */
  of(symbols: readonly number[]): number {
    return this.lists.intern(0, symbols);
  }

  /** Follows from the marks' values alone. Only those of mode `spans` fit, as they are few. */
  ofMarks(marks: number): number {
    const bits = this.dfa.store.markSets.marksOf(marks).reduce((sum, mark) => sum | (1 << indexOf(mark)), 0);
    return this.of([MAX_CODE_POINT + bits]);
  }

  union(a: number, b: number): number {
    const known = this.unions.get(a, b, 0);
    if (known !== ABSENT) return known;
    const symbols = sortUnique(this.lists.tail(a).concat(this.lists.tail(b)));
    this.dfa.budget.spend(symbols.length);
    return this.unions.add(a, b, 0, this.of(symbols));
  }

  /** The label's characters. Each set of marks shows as one character beyond the last code point. */
  set(label: number): CharSet {
    let set = this.sets[label];
    if (set) return set;
    const parts = this.lists.tail(label).map((symbol) => this.classSets[symbol] ?? CharSet.of(symbol));
    set = this.sets[label] = CharSet.unionOf(parts);
    this.dfa.budget.spend(parts.reduce((sum, part) => sum + part.bounds.length, 0));
    this.dfa.budget.allocate(80 + 8 * set.bounds.length);
    return set;
  }
}

export class Graph {
  readonly labels: Labels;

  constructor(readonly dfa: Dfa) {
    this.labels = new Labels(dfa);
  }

  accepts(state: number): boolean {
    return this.dfa.accepts(this.unmarked(state));
  }

  /** Visits each edge that does not lead to `DEAD`, the most readable first. */
  forEachEdge(state: number, visit: (label: number, target: number) => void): void {
    const { dfa, labels } = this;
    const source = this.unmarked(state);
    const edges = new Map<number, number>();
    for (const block of dfa.blocks(source).toSorted((a, b) => a[0] - b[0])) {
      const target = dfa.stepOnce(source, block[0]);
      if (target === DEAD) continue;
      dfa.budget.spend(2 + (block.length >> 3));
      const label = labels.of(block);
      edges.set(target, edges.has(target) ? labels.union(edges.get(target)!, label) : label);
    }
    for (const [target, label] of edges) visit(label, target);
    if (!dfa.hasMarks(state)) return;
    for (const [marks, target] of dfa.markings(state)) if (marks) visit(labels.ofMarks(marks), target);
  }

  /** What is left of a state if this position has no marks. */
  private unmarked(state: number): number {
    return this.dfa.hasMarks(state) ? (this.dfa.markings(state).get(0) ?? DEAD) : state;
  }
}
