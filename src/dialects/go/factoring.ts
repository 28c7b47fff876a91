/** Finds the alternatives whose meaning Go changes when it draws out what they begin with. */
import type { Budget } from '../../budget.js';
import { foldedBy } from '../../charset/case-folding.js';
import { CharSet } from '../../charset/char-set.js';
import { type Expression, partsOf, remembered } from '../perl/expression.js';
import type { Tree } from '../perl/parser.js';
import { caseFolding } from '../unicode/tables.js';

/** What Go can draw out: one character, or a fixed count of it. */
interface Step {
  readonly set: CharSet;
  readonly count?: number;
}

/** The alternatives that begin with the same steps. */
interface Prefix {
  readonly last?: Step;
  readonly next: Map<string, Prefix>;
  users: number;
  /** Whether in one of them a run of plain letters may end here. */
  endsRun: boolean;
}

/**
 * The offset of a list of alternatives that Go may factor wrongly, if there is one. It takes `A` and `[Aa]`
 * for one prefix, unless the `A` is part of a longer run of letters, so that `A.|[Aa]` does not match `a`.
 */
export function misfactoredAlternative({ root, alternations }: Tree, budget: Budget): number | undefined {
  let index = 0;
  // Lists are numbered as they end.
  const visit = (expression: Expression): boolean =>
    partsOf(expression).some(visit) ||
    (expression.kind === 'choice' && ++index > 0 && confuses(expression, budget));
  return visit(root) ? alternations[index - 1][0][0] : undefined;
}

function confuses(choice: Expression, budget: Budget): boolean {
  const all: Prefix[] = [];
  const fresh = (last?: Step): Prefix =>
    all[all.push({ last, next: new Map(), users: 0, endsRun: false }) - 1];
  const add = (from: Prefix, alternative: Expression): void => {
    const items = flattened(alternative);
    budget.spend(4 * items.length);
    for (const [item, neighbour] of items) {
      const steps = stepsOf(item);
      // Single characters become a class before anything is drawn out. Other lists may join the outer one.
      if (item.kind === 'choice' && !asSet(steps)) for (const part of item.items) add(from, part);
      if (!steps) return;
      for (const step of steps) {
        budget.allocate(100 + 10 * step.set.bounds.length);
        const key = keyOf(step);
        if (!from.next.has(key)) from.next.set(key, fresh(step));
        from = from.next.get(key)!;
        from.users++;
        from.endsRun ||= item.kind !== 'set' || !isPlainLetter(neighbour);
      }
    }
  };
  add(fresh(), choice);
  return all.some(({ next }) =>
    [...next.values()].some(({ last }) => {
      const { set, count } = last!;
      const capital = areCases(set) ? next.get(keyOf({ set: CharSet.of(set.bounds[0]), count })) : undefined;
      return capital !== undefined && (capital.endsRun || capital.users > 1);
    }),
  );
}

function keyOf({ set, count }: Step): string {
  return `${count} ${set.bounds}`;
}

/**
 * The items in order, each with the one that follows it in the same group, as a run of letters need not cross a
 * parenthesis. An empty group stays an item, since nothing is drawn out past one.
 */
function flattened(expression: Expression, neighbour?: Expression): [Expression, Expression | undefined][] {
  const parts = partsOf(expression);
  const transparent =
    expression.kind === 'sequence' || (expression.kind === 'group' && expression.index === 0);
  return transparent && parts.length > 0
    ? parts.flatMap((part, i) => flattened(part, parts[i + 1]))
    : [[expression, neighbour]];
}

/** All of an expression as steps, if Go can make that of it: `xa|xb` becomes `x[ab]`. */
const stepsOf: (expression: Expression) => readonly Step[] | undefined = remembered((expression) => {
  if (expression.kind === 'set') return [{ set: expression.set }];
  if (expression.kind === 'repeat') {
    const set = expression.min === expression.max ? asSet(stepsOf(expression.body)) : undefined;
    return set && [{ set, count: expression.min }];
  }
  const parts = partsOf(expression).map(stepsOf);
  if (expression.kind === 'group' && expression.index > 0) return undefined;
  if (parts.length === 0 || !parts.every((steps) => steps !== undefined)) return undefined;
  if (expression.kind !== 'choice') return parts.flat();

  const shared = parts[0].slice(0, -1);
  const beginsAlike = (steps: readonly Step[]): boolean =>
    shared.every(({ set, count }, i) => steps[i]?.count === count && steps[i]?.set.equals(set));
  const ends = parts.map((steps) => (beginsAlike(steps) ? asSet(steps.slice(shared.length)) : undefined));
  return ends.every((set) => set !== undefined) ? [...shared, { set: CharSet.unionOf(ends) }] : undefined;
});

function asSet(steps: readonly Step[] | undefined): CharSet | undefined {
  return steps?.length === 1 && steps[0].count === undefined ? steps[0].set : undefined;
}

function isPlainLetter(item: Expression | undefined): boolean {
  return item?.kind === 'set' && item.set.single >= 0 && /[a-z]/i.test(String.fromCodePoint(item.set.single));
}

function areCases(set: CharSet): boolean {
  return set.size > 1 && set.size <= 4 && foldedBy(CharSet.of(set.bounds[0]), caseFolding('go')).equals(set);
}
