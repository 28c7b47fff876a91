/**
 * A thread's notes: the marks that it has passed since the last character, and the books that it keeps
 * on captures in loops. Each distinct set of marks has an id, and 0 is the empty one.
 */
import type { Budget } from '../budget.js';
import { indexOf, markOf, Role, roleOf } from '../ir/marks.js';
import { ABSENT, IntMap, ListTable, sortUnique } from './tables.js';

/** Stands for a thread, a debt or notes that cannot be. */
export const FAILED = -1;

const Operation = { Pass: 0, Union: 1, Pending: 2, Books: 3, Shown: 4 } as const;

const isBook = (mark: number): boolean => roleOf(mark) === Role.Owe || roleOf(mark) === Role.Seal;

export class Notes {
  private readonly lists: ListTable;
  private readonly known: IntMap;

  constructor(private readonly budget: Budget) {
    this.lists = new ListTable(budget);
    this.known = new IntMap(budget);
    this.lists.intern(0, []);
  }

  marksOf(notes: number): number[] {
    return this.lists.tail(notes);
  }

  /** The notes after passing a mark, or `FAILED` if the books forbid it. */
  pass(notes: number, mark: number): number {
    return this.derive(Operation.Pass, notes, mark, (marks) => {
      const role = roleOf(mark);
      if (!isBook(mark) && role !== Role.Settle) return [...marks, mark];
      const [owed, sealed] = [markOf(Role.Owe, indexOf(mark)), markOf(Role.Seal, indexOf(mark))];
      if (marks.includes(role === Role.Settle ? owed : sealed)) return undefined;
      const others = marks.filter((other) => other !== owed && other !== sealed);
      return role === Role.Settle ? others : [...others, mark];
    });
  }

  union(a: number, b: number): number {
    return a && b ? this.derive(Operation.Union, a, b, (marks) => [...marks, ...this.marksOf(b)]) : a || b;
  }

  /** The part that belongs to this position. */
  pending(notes: number): number {
    return (
      notes && this.derive(Operation.Pending, notes, 0, (marks) => marks.filter((mark) => !isBook(mark)))
    );
  }

  /** The part that is carried on. */
  books(notes: number): number {
    return notes && this.derive(Operation.Books, notes, 0, (marks) => marks.filter(isBook));
  }

  /** Of all the marks at a position, those that a comparison sees; `FAILED` unless calls and answers pair up. */
  shown(pending: number): number {
    return this.derive(Operation.Shown, pending, 0, (marks) => {
      const having = (role: number): string =>
        marks
          .filter((mark) => roleOf(mark) === role)
          .map(indexOf)
          .join();
      if (having(Role.Call) !== having(Role.Answer)) return undefined;
      return marks.filter((mark) => roleOf(mark) === Role.Shown);
    });
  }

  private derive(
    operation: number,
    notes: number,
    operand: number,
    compute: (marks: number[]) => number[] | undefined,
  ): number {
    const known = this.known.get(operation, notes, operand);
    if (known !== ABSENT) return known;
    const marks = compute(this.marksOf(notes));
    this.budget.spend(20 + 4 * (marks?.length ?? 0));
    return this.known.add(
      operation,
      notes,
      operand,
      marks ? this.lists.intern(0, sortUnique(marks)) : FAILED,
    );
  }
}
