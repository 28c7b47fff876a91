/**
 * Without `u`, the gap of `a.{0,100}b` holds 100 UTF-16 units, and so only 50 emoji. Java reads code points, but its
 * lookbehind reaches back by units.
 */
import { ASTRAL } from '../../charset/char-set.js';
import { Unwritable } from '../../dialects/printing/writer.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';

function isGap(term: Term): boolean {
  return (
    term.kind === 'repeat' &&
    term.max > 1 &&
    term.max < Infinity &&
    term.body.kind === 'set' &&
    term.body.set.contains(ASTRAL)
  );
}

/**
 * For Java in mode `test`: each gap goes into a lookbehind, with all that comes before it in a second one, as in
 * `(?<=(?<=a).{0,100})b`. `undefined` if there is no gap.
 */
export function withGapsBehind(terms: Terms, root: Term): Term | undefined {
  const hasGap = (term: Term): boolean => isGap(term) || (term.kind !== 'look' && term.items.some(hasGap));
  /** Java can bear only one repeat with no bound in a lookbehind, so each gets its own. */
  const behind = (term: Term): Term => {
    if (term.kind === 'choice' && term.maxLength === Infinity)
      return terms.choice(term.items.map(behind), false);
    const items = term.kind === 'sequence' ? term.items : [term];
    const last = items.findLastIndex((item) => item.maxLength === Infinity);
    if (last < 0) return terms.lookbehind(term);
    const [before, item, after] = [
      terms.sequence(items.slice(0, last)),
      items[last],
      terms.sequence(items.slice(last + 1)),
    ];
    const isOptional = item.kind === 'repeat' && item.max === 1;
    const ways = item.kind === 'choice' ? item.items : isOptional ? [terms.empty, item.body] : undefined;
    const upToItem = ways
      ? terms.choice(
          ways.map((way) => behind(terms.sequence([before, way]))),
          false,
        )
      : terms.lookbehind(terms.sequence([behind(before), item]));
    terms.budget.spend(100);
    return terms.lookbehind(terms.sequence([upToItem, after]));
  };
  const extend = (before: Term, term: Term): Term => {
    if (isGap(term)) return terms.lookbehind(terms.sequence([behind(before), term]));
    if (!hasGap(term)) return terms.sequence([before, term]);
    if (term.kind === 'sequence') return term.items.reduce(extend, before);
    if (term.kind === 'choice')
      return terms.choice(
        term.items.map((item) => extend(before, item)),
        false,
      );
    if (term.kind === 'repeat' && term.max === 1)
      return terms.choice([before, extend(before, term.body)], false);
    throw new Unwritable('no way to count UTF-16 units in a loop');
  };
  return hasGap(root) ? extend(terms.empty, root) : undefined;
}
