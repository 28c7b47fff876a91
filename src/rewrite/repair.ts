/** Repairs a slow pattern. Proposals are made freely, and proven twice: to mean the same, and to cost less. */
import type { CharSet } from '../charset/char-set.js';
import type { Cost } from '../complexity/analysis.js';
import { costOf, runIn, stepCounter } from '../complexity/cost.js';
import { type Complexity, degreeOf, inputOf } from '../complexity/growth.js';
import type { PatternSpec } from '../dialects/index.js';
import type { JsText } from '../dialects/js/printer.js';
import { repairsOf } from '../dialects/js/repairs.js';
import { load } from '../proof/load.js';
import { sameOnEngine } from './engine-bugs.js';
import { construct, type Prover } from './prover.js';
import { Speeds } from './speed.js';

export interface Repair {
  readonly regexp: RegExp;
  readonly complexity: Complexity;
}

interface Candidate {
  readonly spec: PatternSpec & JsText;
  readonly cost: Cost;
}

const EXEC = { mode: 'exec', captures: true } as const;
const MAX_ROUNDS = 12;
/** How often a worst case is pumped to see whether a proposal helps it, and the share of its steps that may be left. */
const PUMPS = 40;
const MAX_SHARE_LEFT = 0.8;

/** A regex that is the same in `exec` and grows more slowly. It is repaired no further than to the degree `goal`. */
export function repaired({ source, flags }: JsText, prover: Prover, goal = 1): Repair | undefined {
  const spec = { source, flags, dialect: 'js' } as const;
  const first = {
    spec,
    cost: prover.insist((terms) => costOf(terms, spec, runIn({ ...prover.settings, ...EXEC }))),
  };
  const repairer = new Repairer(prover, flags);
  let best: Candidate = first;
  // A pattern can be slow in several places, so a round may leave its growth as it was.
  let current: Candidate | undefined = first;
  for (let round = 0; current && round < MAX_ROUNDS && degree(best) > goal; round++) {
    current = repairer.improved(current);
    if (current && degree(current) < degree(best)) best = current;
  }
  return best === first ? undefined : { regexp: construct(best.spec)!, complexity: best.cost.complexity };
}

function degree({ cost }: Candidate): number {
  return degreeOf(cost.complexity);
}

class Repairer {
  private readonly speeds: Speeds;
  private readonly sets = new Map<string, CharSet | undefined>();

  constructor(
    private readonly prover: Prover,
    private readonly flags: string,
  ) {
    this.speeds = new Speeds(prover);
  }

  /** Of the proposals that help its worst case, the shortest that grows least. */
  improved(current: Candidate): Candidate | undefined {
    const { prover, speeds } = this;
    const input = inputOf(current.cost.complexity.worstCase!, PUMPS);
    const stepsOf = (spec: PatternSpec): number =>
      prover.attempt((terms) => stepCounter(terms, spec, runIn({ ...prover.settings, ...EXEC }))(input)) ??
      Infinity;
    const enough = MAX_SHARE_LEFT * stepsOf(current.spec);
    let best: Candidate | undefined;
    for (const source of repairsOf(current.spec, current.cost.repeats, this.setOf)) {
      // What only takes something away is best done first, as it may spare a guard.
      const isShorter =
        best && best.spec.source.length < current.spec.source.length && degree(best) < degree(current);
      if (prover.isSpent || isShorter || (best && degree(best) === 1)) break;
      const spec = { ...current.spec, source };
      if (!construct(spec) || !this.isSame(current.spec, spec) || !speeds.keeps(current.spec, spec, 'search'))
        continue;
      const candidate = { spec, cost: speeds.cost(spec, 'search')! };
      if (
        best
          ? degree(candidate) < degree(best)
          : degree(candidate) < degree(current) || stepsOf(spec) < enough
      ) {
        best = candidate;
      }
    }
    return best;
  }

  private isSame(before: Candidate['spec'], after: JsText): boolean {
    const { prover } = this;
    return (
      prover.attempt(prover.equivalence((terms, settings) => load(terms, before, settings), after, EXEC)) ===
        true && prover.attempt((terms) => sameOnEngine(terms, before, after)) === true
    );
  }

  private readonly setOf = (source: string): CharSet | undefined => {
    if (!this.sets.has(source)) {
      const term = this.prover.attempt(
        (terms) => load(terms, { source, flags: this.flags, dialect: 'js' }, EXEC).term,
      );
      this.sets.set(source, term?.kind === 'set' ? term.set : undefined);
    }
    return this.sets.get(source);
  };
}
