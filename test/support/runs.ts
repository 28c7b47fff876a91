/** The parameters of a seeded property test. `RUNS=10` makes each ten times as long, and draws other cases. */
export function runs(seed: number, count: number) {
  const factor = Number(process.env.RUNS ?? 1);
  return { seed: seed + 1000 * (factor - 1), numRuns: count * factor, endOnFailure: factor > 1 };
}
