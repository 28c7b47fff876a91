import { isRouteDialect } from '../../dialects/routes/index.js';
import { RegexEquivError } from '../../errors.js';
import { printable } from '../../printable.js';
import { inputText } from '../../report/witness.js';
import { isFragment, listsOf, type Occurrence } from '../../sources/occurrence.js';
import { placeOf } from '../../sources/source-file.js';
import { type Entry, isInvalid } from '../analysis/catalog.js';
import { attempt } from '../analysis/quota.js';
import { Shadows } from '../analysis/shadows.js';
import type { Context, Rule } from '../rule.js';
import { brief, otherReadings, provisoOf, skipAll } from './common.js';

export const shadowed: Rule = {
  severity: 'error',
  summary: 'Earlier entries of an ordered list take every input of this one.',
  help: 'Move it above the entries that take its inputs, narrow those, or delete it.',
  start: () => ({ finish }),
};

const MAX_NAMED = 5;
/** A hint that nobody asked for should cost little. */
const MAX_TRIED_FOR_HINT = 1500;
const MAX_STATES_FOR_HINT = 1000;

/** An entry that never wins, or why that is not known. */
interface Loser {
  readonly place: Occurrence;
  readonly takers: readonly Occurrence[] | RegexEquivError;
}

function finish(context: Context): void {
  const lists = listsOf(context.occurrences).filter((list) => list.length > 1);
  for (const list of lists.filter(([{ file }]) => context.isOrdered(file))) {
    findLosers(list, context, (loser) => report(loser, context));
  }
  if (context.hint)
    hintAtOrder(
      lists.filter(([{ file }]) => !context.isOrdered(file)),
      context,
    );
}

function report({ place, takers }: Loser, context: Context): void {
  const { example, refusal } = context.catalog.entryOf(place);
  if (takers instanceof RegexEquivError) {
    return skipAll(context, [place], takers, refusal ? undefined : 'Cannot tell whether it can win');
  }
  const witness = typeof example === 'string' ? { input: example } : undefined;
  const sites = [place, ...takers];
  const minor = !holdsOtherwise(place, takers, context);
  const message = messageOf(place, takers, witness?.input) + (minor ? provisoOf(place) : '');
  context.report({ message, sites, witness, minor });
}

/** Whether it still loses if the whole list is compiled in the other way that it may be. */
function holdsOtherwise(place: Occurrence, takers: readonly Occurrence[], context: Context): boolean {
  const list = [...takers, place];
  if (list.every((one) => otherReadings(one).length === 0)) return true;
  const others = list.map((one) => ({ ...one, spec: otherReadings(one)[0] ?? one.spec }));
  let loses = false;
  const quiet: Context = { ...context, each: (items, visit) => items.forEach((item) => visit(item)) };
  findLosers(
    others,
    quiet,
    (loser) => (loses ||= loser.place === others.at(-1) && Array.isArray(loser.takers)),
  );
  return loses;
}

function hintAtOrder(lists: readonly Occurrence[][], context: Context): void {
  let left = MAX_TRIED_FOR_HINT;
  let found: Occurrence | undefined;
  const sparing: Context = {
    ...context,
    maxStates: Math.min(context.maxStates, MAX_STATES_FOR_HINT),
    each: (items, visit) => items.every((item) => !found && left-- > 0 && (visit(item), true)),
  };
  // Rule files first: an array in code may just as well hold the parts of a pattern.
  for (const list of lists.toSorted((a, b) => Number('origin' in a[0]) - Number('origin' in b[0]))) {
    if (list.some(isFragment) || isRouteDialect(list[0].spec.dialect)) continue;
    findLosers(list, sparing, ({ place, takers }) => (found = Array.isArray(takers) ? place : undefined));
  }
  if (!found) return;
  const where = printable(placeOf(found));
  context.hint!(
    `If the first entry that matches wins in its list, that at ${where} never does. --ordered finds all such.`,
  );
}

function findLosers(list: readonly Occurrence[], context: Context, tell: (loser: Loser) => void): void {
  const shadows = new Shadows(context.maxStates);
  const firsts = new Map<Entry, number>();
  context.each([...list.entries()], ([position, place]) => {
    const entry = context.catalog.entryOf(place);
    const { example, refusal } = entry;
    if (example === undefined || isInvalid(entry)) return;
    const twin = firsts.get(entry);
    if (twin === undefined) firsts.set(entry, position);

    let takers: number[] | RegexEquivError | undefined;
    if (twin !== undefined) takers = [twin];
    else if (example instanceof RegexEquivError) takers = example;
    else if (!context.isIgnored(place)) takers = attempt(() => shadows.takersOf(entry, example));

    if (Array.isArray(takers)) return tell({ place, takers: takers.map((taker) => list[taker]) });
    if (takers) tell({ place, takers });
    if (!refusal) attempt(() => shadows.add(position, entry));
  });
}

function messageOf(place: Occurrence, earlier: readonly Occurrence[], example: string | undefined): string {
  const names = earlier
    .slice(0, MAX_NAMED)
    .map((taker) => `${brief(taker.pattern)} (${placeOf(taker, place)})`);
  if (earlier.length > MAX_NAMED) names.push(`${earlier.length - MAX_NAMED} more`);
  const last = names.pop();
  const takers = names.length === 0 ? `${last} takes` : `${names.join(', ')} and ${last} together take`;
  const instance = example === undefined ? '' : `, such as ${inputText(example)}`;
  return `${brief(place.pattern)} never wins: ${takers} all its inputs first${instance}`;
}
