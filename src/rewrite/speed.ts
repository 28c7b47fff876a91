/** Whether one pattern is slower than another. */
import type { Cost } from '../complexity/analysis.js';
import { costOf, resumes, type Run, type Strain, strainOf, type Use } from '../complexity/cost.js';
import { type Complexity, degreeOf, growthText, worstCaseText } from '../complexity/growth.js';
import type { PatternSpec } from '../dialects/index.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import type { Terms } from '../ir/terms.js';
import type { Prover } from './prover.js';

export interface Growth {
  readonly complexity: Complexity;
  readonly strain?: Strain;
}

/** A use in which `after` grows faster, or has a strain that is new. */
export interface Slowdown {
  readonly use: Use;
  readonly before: Complexity;
  readonly after: Growth;
}

/** With this, every repeat that can iterate is one with no bound. */
const ANY_BOUND = 2;

/** Works each cost out once. */
export class Speeds {
  private readonly costs = new Map<string, Cost | undefined>();
  private readonly strains = new Map<string, Strain | undefined>();

  /** Unless it `insists`, a cost is `undefined` where an attempt is not enough. */
  constructor(
    private readonly prover: Prover,
    private readonly insists = false,
  ) {}

  cost(spec: PatternSpec, use: Use, loosenFrom?: number): Cost | undefined {
    const key = `${loosenFrom} ${keyOf(spec, use)}`;
    if (!this.costs.has(key)) {
      const question = (terms: Terms): Cost => costOf(terms, spec, this.run(use), loosenFrom);
      this.costs.set(key, this.insists ? this.prover.insist(question) : this.prover.attempt(question));
    }
    return this.costs.get(key);
  }

  /** `unknown` if a cost is. A search counts from later indexes too, where both sides can be given one. */
  slowdown(
    before: PatternSpec,
    after: PatternSpec,
    use: Use,
    afterUse = use,
  ): Slowdown | 'unknown' | undefined {
    if (isRouteDialect(before.dialect) || isRouteDialect(after.dialect)) return undefined;
    const now = this.cost(after, afterUse)?.complexity;
    if (!now) return 'unknown';
    const strain = use === 'resumed' ? undefined : this.strain(after, afterUse);
    if (degreeOf(now) > 1 || strain) {
      const earlier = this.cost(before, use)?.complexity;
      if (!earlier) return 'unknown';
      const isStrained = strain && earlier.growth !== 'exponential' && !this.strain(before, use);
      if (isStrained || degreeOf(earlier) < degreeOf(now))
        return { use, before: earlier, after: { complexity: now, strain } };
    }
    return use === 'search' && resumes(before) ? this.slowdown(before, after, 'resumed') : undefined;
  }

  /** Whether what we wrote is proven no slower than what we were given. Its bounds may hide no new exponential. */
  keeps(given: PatternSpec, written: PatternSpec, use: Use, writtenUse = use): boolean {
    if (this.slowdown(given, written, use, writtenUse)) return false;
    if (isRouteDialect(given.dialect) || !written.source.includes('{')) return true;
    const isExponential = (spec: PatternSpec, own: Use): boolean =>
      this.cost(spec, own, ANY_BOUND)?.complexity.growth === 'exponential';
    return !isExponential(written, writtenUse) || isExponential(given, use);
  }

  /** Whether no repeat, with a bound or without, reads any text twice. */
  isTight(spec: PatternSpec): boolean {
    return this.cost(spec, resumes(spec) ? 'resumed' : 'search', ANY_BOUND)?.complexity.growth === 'linear';
  }

  /** What to tell the user where `keeps` is false. */
  warning(given: PatternSpec, written: PatternSpec, use: Use, writtenUse = use): string {
    const slowdown = this.slowdown(given, written, use, writtenUse);
    if (!slowdown || slowdown === 'unknown') return 'The result is not proven to be as fast as the pattern.';
    const { before, after } = slowdown;
    const how =
      degreeOf(after.complexity) > degreeOf(before)
        ? `it is ${growthText(after.complexity)} on ${worstCaseText(after.complexity.worstCase!)}, where the pattern is ${growthText(before)}`
        : strainText(after.strain!);
    return `The result is slower than the pattern: ${how}. No faster form was found.`;
  }

  private strain(spec: PatternSpec, use: Use): Strain | undefined {
    const key = keyOf(spec, use);
    const cost = this.cost(spec, use);
    if (cost && !this.strains.has(key)) {
      this.strains.set(
        key,
        this.prover.attempt((terms) => strainOf(terms, spec, this.run(use), cost)),
      );
    }
    return this.strains.get(key);
  }

  private run(use: Use): Run {
    return { use, backreferences: this.prover.settings.backreferences };
  }
}

export function strainText({ cost, n }: Strain): string {
  return `its bounds allow millions of steps, on ${worstCaseText(cost.complexity.worstCase!, n)}`;
}

function keyOf({ dialect, flags, source }: PatternSpec, use: Use): string {
  return `${use} ${dialect} ${flags}/${source}`;
}
