import { RegexEquivError } from '../../errors.js';
import { inputText } from '../../report/witness.js';
import { listsOf, type Occurrence } from '../../sources/occurrence.js';
import { placeOf } from '../../sources/source-file.js';
import { type Entry, isInvalid } from '../analysis/catalog.js';
import { attempt } from '../analysis/quota.js';
import { Shadows } from '../analysis/shadows.js';
import type { Context, Rule } from '../rule.js';
import { brief, skipAll } from './common.js';

export const shadowed: Rule = {
  severity: 'error',
  summary: 'Earlier entries of an ordered list take every input of this one.',
  start: () => ({ finish }),
};

const MAX_NAMED = 5;

function finish(context: Context): void {
  for (const list of listsOf(context.occurrences)) {
    if (list.length > 1 && context.isOrdered(list[0].file)) checkList(list, context);
  }
}

function checkList(list: readonly Occurrence[], context: Context): void {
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

    if (Array.isArray(takers)) {
      const earlier = takers.map((taker) => list[taker]);
      const witness = typeof example === 'string' ? { input: example } : undefined;
      context.report({
        message: messageOf(place, earlier, witness?.input),
        sites: [place, ...earlier],
        witness,
      });
      return;
    }
    if (takers) skipAll(context, [place], takers, refusal ? undefined : 'Cannot tell whether it can win');
    if (!refusal) shadows.add(position, entry);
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
