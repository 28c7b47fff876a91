/** Whether one pattern is slower than another, for those who compare many. */
import type { Cost } from '../complexity/analysis.js';
import { costOf, type Strain, strainOf, type Use } from '../complexity/cost.js';
import { degreeOf, growthText, worstCaseText } from '../complexity/growth.js';
import type { PatternSpec } from '../dialects/index.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import type { Prover } from './prover.js';

/** Each is worked out once, and is `undefined` where an attempt is not enough. */
export class Speeds {
  private readonly costs = new Map<string, Cost | undefined>();
  private readonly strains = new Map<string, Strain | undefined>();

  constructor(private readonly prover: Prover) {}

  cost(spec: PatternSpec, use: Use): Cost | undefined {
    const key = keyOf(spec, use);
    if (!this.costs.has(key))
      this.costs.set(
        key,
        this.prover.attempt((terms) => costOf(terms, spec, use)),
      );
    return this.costs.get(key);
  }

  strain(spec: PatternSpec, use: Use): Strain | undefined {
    const key = keyOf(spec, use);
    const cost = this.cost(spec, use);
    if (cost && !this.strains.has(key)) {
      this.strains.set(
        key,
        this.prover.attempt((terms) => strainOf(terms, spec, use, cost)),
      );
    }
    return this.strains.get(key);
  }

  /** Whether what we wrote is proven to grow no faster than what we were given, and is not known to add a strain. */
  keeps(given: PatternSpec, written: PatternSpec, use: Use, writtenUse = use): boolean {
    if (isRouteDialect(given.dialect)) return true;
    const after = this.cost(written, writtenUse);
    if (!after) return false;
    const strained = this.strain(written, writtenUse) !== undefined;
    if (degreeOf(after.complexity) === 1 && !strained) return true;
    const before = this.cost(given, use);
    if (!before || degreeOf(before.complexity) < degreeOf(after.complexity)) return false;
    return !strained || before.complexity.growth === 'exponential' || this.strain(given, use) !== undefined;
  }

  /** What to tell the user where `keeps` is false. */
  warning(given: PatternSpec, written: PatternSpec, use: Use, writtenUse = use): string {
    const [before, after] = [this.cost(given, use), this.cost(written, writtenUse)].map(
      (cost) => cost?.complexity,
    );
    if (!before || !after) return 'The result is not proven to be as fast as the pattern.';
    const strain = degreeOf(after) > degreeOf(before) ? undefined : this.strain(written, writtenUse)!;
    const how = strain
      ? `its bounds allow millions of steps on ${worstCaseText(strain.cost.complexity.worstCase!, strain.n)}`
      : `it is ${growthText(after)} on ${worstCaseText(after.worstCase!)}, where the pattern is ${growthText(before)}`;
    return `The result is slower than the pattern: ${how}. No faster form was found.`;
  }
}

function keyOf({ dialect, flags, source }: PatternSpec, use: Use): string {
  return `${use} ${dialect} ${flags}/${source}`;
}
