/** How much the long tests do. `npm test` does an eighth, `RUNS=1` all, and `RUNS=10` makes each property ten times as long. */
const QUICK = 1 / 8;
const FACTOR = Number(process.env.RUNS ?? QUICK);
export const IS_WHOLE = FACTOR >= 1;

/** The parameters of a seeded property test. A longer run draws other cases, and a quick one at least `least`. */
export function runs(seed: number, count: number, least = 1) {
  return {
    seed: seed + 1000 * (Math.ceil(FACTOR) - 1),
    numRuns: Math.max(least, Math.ceil(count * FACTOR)),
    endOnFailure: FACTOR > 1,
  };
}

/** The items of a sweep that this run takes. The step is odd, so that it keeps in time with no product of pairs. */
export function swept<T>(items: readonly T[]): T[] {
  return items.filter((_, i) => IS_WHOLE || i % 5 === 0);
}
