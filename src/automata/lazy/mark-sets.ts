/**
 * The set of marks that a thread carries: those that it has passed since the last character, and its open
 * guesses about which iteration of a loop is the last. Each distinct set has an id, and 0 is the empty one.
 */
import type { Budget } from '../../budget.js';
import { indexOf, markOf, Role, roleOf } from '../../ir/marks.js';
import { ABSENT, IntMap, ListTable, sortUnique } from '../tables.js';

/** Stands for a thread, a debt or a set of marks that cannot be. */
export const FAILED = -1;

const Operation = { Pass: 0, Union: 1, Pending: 2, Guesses: 3, Visible: 4 } as const;

const isGuess = (mark: number): boolean => roleOf(mark) === Role.NotLast || roleOf(mark) === Role.Last;

export class MarkSets {
  private readonly lists: ListTable;
  private readonly known: IntMap;

  constructor(private readonly budget: Budget) {
    this.lists = new ListTable(budget);
    this.known = new IntMap(budget);
    this.lists.intern(0, []);
  }

  marksOf(id: number): number[] {
    return this.lists.tail(id);
  }

  /** The set after passing a mark, or `FAILED` if that refutes a guess. */
  pass(id: number, mark: number): number {
    return this.derive(Operation.Pass, id, mark, (marks) => {
      const role = roleOf(mark);
      if (!isGuess(mark) && role !== Role.LoopExit) return [...marks, mark];
      const [notLast, last] = [markOf(Role.NotLast, indexOf(mark)), markOf(Role.Last, indexOf(mark))];
      if (marks.includes(role === Role.LoopExit ? notLast : last)) return undefined;
      const others = marks.filter((other) => other !== notLast && other !== last);
      return role === Role.LoopExit ? others : [...others, mark];
    });
  }

  union(a: number, b: number): number {
    return a && b ? this.derive(Operation.Union, a, b, (marks) => [...marks, ...this.marksOf(b)]) : a || b;
  }

  /** The part that belongs to this position. */
  pending(id: number): number {
    return id && this.derive(Operation.Pending, id, 0, (marks) => marks.filter((mark) => !isGuess(mark)));
  }

  /** The part that is carried on to the next position. */
  guesses(id: number): number {
    return id && this.derive(Operation.Guesses, id, 0, (marks) => marks.filter(isGuess));
  }

  /** Of all the marks at a position, those that a comparison sees; `FAILED` unless each use of a lookbehind has its match. */
  visible(pending: number): number {
    return this.derive(Operation.Visible, pending, 0, (marks) => {
      const having = (role: number): string =>
        marks
          .filter((mark) => roleOf(mark) === role)
          .map(indexOf)
          .join();
      if (having(Role.LookbehindUse) !== having(Role.LookbehindMatch)) return undefined;
      return marks.filter((mark) => roleOf(mark) === Role.Visible);
    });
  }

  private derive(
    operation: number,
    id: number,
    operand: number,
    compute: (marks: number[]) => number[] | undefined,
  ): number {
    const known = this.known.get(operation, id, operand);
    if (known !== ABSENT) return known;
    const marks = compute(this.marksOf(id));
    this.budget.spend(20 + 4 * (marks?.length ?? 0));
    return this.known.add(operation, id, operand, marks ? this.lists.intern(0, sortUnique(marks)) : FAILED);
  }
}
