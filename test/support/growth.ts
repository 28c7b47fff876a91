/** Holds a claimed growth against counted steps. */
import type { Complexity } from '../../src/index.js';
import type { Backtracker } from './backtracker.js';
import { allInputs } from './v8.js';

type Family = NonNullable<Complexity['worstCase']>;

const MAX_STEPS = 400_000;
/** Steps are a polynomial in n once n is large, with coefficients that can depend on n modulo a small number. */
const SCALES = [
  { from: 6, stride: 2 },
  { from: 12, stride: 6 },
  { from: 60, stride: 12 },
  { from: 240, stride: 60 },
];

export const claimedDegree = ({ growth, degree = 1 }: Complexity) =>
  growth === 'exponential' ? Infinity : degree;

export const pumped = ({ pumps, suffix }: Family, n: number) =>
  pumps.map(({ prefix, pump }) => prefix + pump.repeat(n)).join('') + suffix;

/** The finite difference of this order, which is 0 for a polynomial of a lower degree; `NaN` beyond the limit. */
function difference(matcher: Backtracker, family: Family, order: number, { from, stride }, maxSteps: number) {
  let values: number[] = [];
  for (let i = order; i >= 0; i--) {
    values[i] = matcher.search(pumped(family, from + i * stride), maxSteps).steps;
    if (values[i] === Infinity) return NaN;
  }
  while (values.length > 1) values = values.slice(1).map((value, i) => value - values[i]);
  return values[0];
}

/** Whether the steps on a family grow at least with this degree, at the largest scale that can be counted. */
export function growsAtLeast(
  matcher: Backtracker,
  family: Family,
  degree: number,
  maxSteps = MAX_STEPS,
): boolean {
  if (degree === Infinity) {
    // Each two copies of a pump double the paths, where a polynomial of degree 5 gains less from n = 12 on.
    const steps = (n: number) => matcher.search(pumped(family, n), maxSteps).steps;
    const last = Array.from({ length: 40 }, (_, n) => n).find((n) => steps(n + 1) === Infinity);
    return last !== undefined && (last < 6 || steps(last) > 1.4 * steps(last - 1));
  }
  for (const scale of SCALES.toReversed()) {
    const found = difference(matcher, family, degree, scale, maxSteps);
    if (!Number.isNaN(found)) return found > 0;
  }
  return true;
}

/** Short families: a prefix, one pump or two, and a suffix. */
export function shortFamilies(pieces: readonly string[]): Family[] {
  const ends = allInputs(pieces, 1);
  const words = allInputs(pieces, 2).slice(1);
  const one = ends.flatMap((prefix) => words.map((pump) => [{ prefix, pump }]));
  const two = pieces.flatMap((a) =>
    pieces.filter((b) => b !== a).map((b) => [a, b].map((pump) => ({ prefix: '', pump }))),
  );
  return [...one, ...two].flatMap((pumps) => ends.map((suffix) => ({ pumps, suffix })));
}

/** A family that grows faster than this degree at every scale that can be counted. */
export function faster(matcher: Backtracker, families: readonly Family[], degree: number) {
  return families.find((family) =>
    SCALES.every((scale) => difference(matcher, family, degree + 1, scale, MAX_STEPS) !== 0),
  );
}
