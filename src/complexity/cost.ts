/** From a pattern to its cost. */
import type { Syntax } from '../dialects/dialect.js';
import { type PatternSpec, SYNTAXES } from '../dialects/index.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import { UnsupportedError } from '../errors.js';
import type { Program } from '../ir/program.js';
import { renumbered } from '../ir/references/letters.js';
import type { Terms } from '../ir/terms.js';
import { inputEdge } from '../ir/whole-input.js';
import { loadWritten, translate } from '../proof/load.js';
import type { Settings } from '../proof/settings.js';
import { Analysis, type Cost, LINEAR } from './analysis.js';
import { degreeOf, inputOf } from './growth.js';
import { lookbehindsIn } from './lookbehinds.js';
import { UnlabelledTerms, WrittenTerms } from '../ir/written-terms.js';

/**
 * How a pattern is run: as one search from index 0, or one that is `resumed` at any index; as a match at index 0
 * alone; or as one of the whole input.
 */
export type Use = 'search' | 'resumed' | 'start' | 'whole';

export interface Run {
  readonly use: Use;
  readonly backreferences?: boolean;
}

/** An input on which repeats that have bounds, and so add nothing to the growth, still take millions of steps. */
export interface Strain {
  readonly cost: Cost;
  /** How often the worst case of that cost is pumped. */
  readonly n: number;
}

/** From which bound on repeats are loosened. A small bound must not hide a large one, and small ones multiply when they nest. */
const LOOSENINGS = [8, 32, 2];
const MILLIONS = 2_000_000;
const MAX_STRAINING_INPUT = 1_000;
/** A strain takes this many times the steps that the growth accounts for. */
const STRAIN_FACTOR = 100;

/** A mode says no more than whether the whole input is matched. */
export function runIn({ mode, backreferences }: Partial<Settings>): Run {
  return { use: mode === 'full' ? 'whole' : 'search', backreferences };
}

/** Whether its callers can search from a later index, as a scan for all matches does. */
export function resumes({ dialect, flags }: PatternSpec): boolean {
  return dialect !== 'js' || /[gy]/.test(String(flags));
}

/** A repeat whose bound is `loosenFrom` or more is taken for one with none. */
export function costOf(terms: Terms, spec: PatternSpec, run: Run, loosenFrom?: number): Cost {
  const written = new WrittenTerms(terms, loosenFrom);
  const program = writtenProgram(written, spec, run);
  return backtracks(spec) && written.loops.size > 0
    ? new Analysis(written, program, run.use === 'resumed').cost()
    : LINEAR;
}

/** What grows with no bounds is tried with them. Finding no strain proves nothing. */
export function strainOf(terms: Terms, spec: PatternSpec, run: Run, cost: Cost): Strain | undefined {
  const degree = degreeOf(cost.complexity);
  if (!backtracks(spec) || degree === Infinity || !spec.source.includes('{')) return undefined;
  const written = new WrittenTerms(terms);
  const program = writtenProgram(written, spec, run);
  for (const from of LOOSENINGS.filter((least) => least <= written.largestBound)) {
    const loosened = costOf(terms, spec, run, from);
    const added = degreeOf(loosened.complexity) - degree;
    // Each further degree multiplies the paths by one bound at most.
    if (written.largestBound ** added < (degree === 1 ? MILLIONS / MAX_STRAINING_INPUT : STRAIN_FACTOR))
      continue;
    const analysis = new Analysis(written, program);
    const strains = (n: number): boolean => {
      const input = inputOf(loosened.complexity.worstCase!, n);
      return analysis.stepsOn(input) >= Math.max(MILLIONS, STRAIN_FACTOR * input.length ** degree);
    };
    const counts: number[] = [];
    for (let n = 8; inputOf(loosened.complexity.worstCase!, n).length <= MAX_STRAINING_INPUT; n += n >> 2)
      counts.push(n);
    // Most that strain do so at the largest count too, and one count spares the rest.
    const n = (added === Infinity || strains(counts.at(-1) ?? 0)) && counts.find(strains);
    if (n) return { cost: loosened, n };
  }
  return undefined;
}

export function stepCounter(terms: Terms, spec: PatternSpec, run: Run): (input: string) => number {
  const written = new WrittenTerms(terms);
  const analysis = new Analysis(written, writtenProgram(written, spec, run));
  return (input) => analysis.stepsOn(input);
}

/** Whether they differ only in spelling, as `[\w\W]` and `[\s\S]` do, and so have one cost whatever it is. */
export function areRunAlike(terms: Terms, a: PatternSpec, b: PatternSpec): boolean {
  const written = new UnlabelledTerms(terms);
  const [first, second] = [a, b].map((spec) =>
    translate(spec, { terms: written, mode: 'test', captures: true, resolve: (term) => term }),
  );
  const isAlike = a.dialect === b.dialect && first.unit === second.unit && first.sticky === second.sticky;
  return (
    isAlike &&
    first.stop === second.stop &&
    renumbered(written, first.term) === renumbered(written, second.term)
  );
}

export function backtracks({ dialect }: PatternSpec): boolean {
  const { linear }: Syntax = SYNTAXES[dialect];
  return !linear;
}

function writtenProgram(terms: WrittenTerms, spec: PatternSpec, { use, backreferences }: Run): Program {
  if (isRouteDialect(spec.dialect)) {
    throw new UnsupportedError(
      'A route has no cost of its own, since each router matches in its own way. Ask about the regex that toRegExp (convert) gives.',
    );
  }
  // JavaScript keeps its order only for `exec`. The other dialects always do, and leave out their search in `full`.
  const mode = spec.dialect === 'js' ? 'exec' : use === 'start' || use === 'whole' ? 'full' : 'test';
  const program = loadWritten(terms, spec, { mode, backreferences });
  if (spec.dialect !== 'js') refuseLoopsBehind(terms, spec, program);
  if (use === 'search' || use === 'resumed') return program;
  const end = use === 'whole' ? inputEdge(terms, program.unit, 'end') : terms.empty;
  return { ...program, sticky: true, term: terms.sequence([program.term, end]) };
}

/** Other engines match a lookbehind forwards, from each start in turn. Their dialects may leave its repeats out. */
function refuseLoopsBehind(terms: WrittenTerms, { source }: PatternSpec, { term }: Program): void {
  const behind = lookbehindsIn(terms, term).flatMap((look) => terms.loopsIn(look));
  const present = new Set(terms.loopsIn(term));
  const offset = behind[0] ?? [...terms.loops].find((loop) => !present.has(loop));
  if (offset === undefined) return;
  const reason = 'The cost of a repeat with no bound in a lookbehind is modelled for JavaScript alone.';
  throw new UnsupportedError(reason, { pattern: source, offset });
}
