/**
 * Counts UTF-16 units in an engine that reads code points and has lookaheads, with a term whose size does not depend
 * on the count.
 *
 * A loop cannot count an astral character twice, but it can count *strides* of two units. A stride that would end
 * inside such a character reads all of it, and the next one is a unit shorter. A loop has no memory for that carry,
 * but the input has: the carry is whether an odd number of units has been read, and so whether the parity of the
 * units that lie ahead has changed. A lookahead can tell that parity.
 */
import { ASTRAL, type CharSet } from '../../charset/char-set.js';
import type { RepeatTerm, Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';

type Count = Pick<RepeatTerm, 'min' | 'max' | 'greed'>;

/**
 * From `min` to `max` units of a set that holds every astral character, tried in the order of `greed`. It matches
 * each text in one way only. It begins and ends between characters, where the repeat over units need not, so whoever
 * uses it proves it.
 */
export function unitsByParity(terms: Terms, set: CharSet, { min, max, greed }: Count): Term {
  const [any, narrow, wide] = [set, set.subtract(ASTRAL), ASTRAL].map((each) => terms.set(each));
  const join = (...items: Term[]): Term => terms.sequence(items);
  const either = (...items: Term[]): Term => terms.choice(items, true);
  const many = (body: Term): Term => terms.repeat(body, 0, Infinity, 'any');

  // All places in the gap see the same end of the set's run, and only narrow characters change the parity.
  const evenToEnd = join(
    many(terms.repeat(join(many(wide), narrow), 2, 2, 'any')),
    many(wide),
    terms.lookahead(any, true),
  );

  // Indexed by the parity that lies ahead. `at` only forbids, and `narrowAt` only demands, so that a proof sees a wrong
  // turn at once, as a demand for just what the start forbade. Otherwise its states are quadratic in the count.
  const at = [join(many(wide), narrow, evenToEnd), evenToEnd].map((other) => terms.lookahead(other, true));
  const narrowAt = [join(terms.lookahead(evenToEnd), narrow), join(narrow, terms.lookahead(evenToEnd))];

  /**
   * Counts from `lead` units before the start, 0 or 1. After `n` strides the count is `2n` where the parity is `level`,
   * and `2n + 1` elsewhere. The parity at the start is not known, so there is a branch for each.
   */
  const strides = (lead: number, least: number, most: number, last: (level: number) => Term): Term =>
    either(
      ...[0, 1].map((level) => {
        const stride = either(wide, join(narrowAt[level], any), narrowAt[1 - level]);
        return join(at[level ^ lead], terms.repeat(stride, least, most, greed), last(level));
      }),
    );

  // With one more unit at will, strides reach both `2n` and `2n + 1`. So the lead makes the last count odd.
  const lead = max < Infinity ? 1 - (max % 2) : min % 2;
  const least = min === 0 ? 0 : Math.ceil((min + lead) / 2);
  const most = Math.floor((max + lead) / 2);
  const oneMore = (level: number): Term => terms.repeat(narrowAt[level], 0, 1, greed);
  const inTwos = least > most ? terms.nothing : strides(lead, least, most, oneMore);
  // That leaves out `min` itself where it is the second of two counts.
  const half = Math.ceil(min / 2);
  const leftOver =
    2 * least - lead > min ? strides(min % 2, half, half, (level) => at[level]) : terms.nothing;
  const counted = greed === 'lazy' ? either(leftOver, inTwos) : either(inTwos, leftOver);

  // Finding a parity reads far ahead. With no astral character in reach of a bound, characters are units.
  const inReach = join(terms.repeat(any, 0, (max < Infinity ? max : min) - 1, 'any'), wide);
  return either(
    join(terms.lookahead(inReach, true), terms.repeat(any, min, max, greed)),
    join(terms.lookahead(inReach), counted),
  );
}
