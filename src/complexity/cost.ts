/** From a pattern to its cost. */
import type { Syntax } from '../dialects/dialect.js';
import { type PatternSpec, SYNTAXES } from '../dialects/index.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import { UnsupportedError } from '../errors.js';
import type { Mode, Program } from '../ir/program.js';
import type { Terms } from '../ir/terms.js';
import { inputEdge } from '../ir/whole-input.js';
import { translate } from '../proof/load.js';
import { Analysis, type Cost, LARGE_COUNT, LINEAR } from './analysis.js';
import { degreeOf, inputOf } from './growth.js';
import { lookbehindsIn } from './lookbehinds.js';
import { WrittenTerms } from './written-terms.js';

/** How a pattern is run: as one search from index 0, as a match at that index alone, or as one of the whole input. */
export type Use = 'search' | 'start' | 'whole';

/** An input on which repeats that have bounds, and so add nothing to the growth, still take millions of steps. */
export interface Strain {
  readonly cost: Cost;
  /** How often the worst case of that cost is pumped. */
  readonly n: number;
  /** At least so many. */
  readonly steps: number;
}

const MILLIONS = 2_000_000;
const MAX_STRAINING_INPUT = 1_000;
/** A strain takes this many times the steps that the growth accounts for. */
const STRAIN_FACTOR = 100;

export function useIn({ mode }: { readonly mode?: Mode }): Use {
  return mode === 'full' ? 'whole' : 'search';
}

export function costOf(terms: Terms, spec: PatternSpec, use: Use): Cost {
  const written = new WrittenTerms(terms);
  const program = writtenProgram(written, spec, use);
  return backtracks(spec) && written.loops.size > 0 ? new Analysis(written, program).cost() : LINEAR;
}

/** What grows with no bounds is tried with them. Finding no strain proves nothing. */
export function strainOf(terms: Terms, spec: PatternSpec, use: Use, cost: Cost): Strain | undefined {
  const degree = degreeOf(cost.complexity);
  if (!backtracks(spec) || degree === Infinity || !spec.source.includes('{')) return undefined;
  const loose = new WrittenTerms(terms, LARGE_COUNT);
  const loosened = new Analysis(loose, writtenProgram(loose, spec, use)).cost();
  if (degreeOf(loosened.complexity) <= degree) return undefined;
  const stepsOn = stepCounter(terms, spec, use);
  for (let n = LARGE_COUNT; ; n += n >> 2) {
    const input = inputOf(loosened.complexity.worstCase!, n);
    if (input.length > MAX_STRAINING_INPUT) return undefined;
    const steps = stepsOn(input);
    if (steps >= Math.max(MILLIONS, STRAIN_FACTOR * input.length ** degree))
      return { cost: loosened, n, steps };
  }
}

export function stepCounter(terms: Terms, spec: PatternSpec, use: Use): (input: string) => number {
  const written = new WrittenTerms(terms);
  const analysis = new Analysis(written, writtenProgram(written, spec, use));
  return (input) => analysis.stepsOn(input);
}

export function backtracks({ dialect }: PatternSpec): boolean {
  const { linear }: Syntax = SYNTAXES[dialect];
  return !linear;
}

function writtenProgram(terms: WrittenTerms, spec: PatternSpec, use: Use): Program {
  if (isRouteDialect(spec.dialect)) {
    throw new UnsupportedError(
      'A route has no cost of its own, since each router matches in its own way. Ask about the regex that toRegExp (convert) gives.',
    );
  }
  // JavaScript keeps its order only for `exec`. The other dialects always do, and leave out their search in `full`.
  const mode = spec.dialect === 'js' ? 'exec' : use === 'search' ? 'test' : 'full';
  const program = translate(spec, { terms, mode, captures: false });
  if (spec.dialect !== 'js') refuseLoopsBehind(terms, spec, program);
  if (use === 'search') return program;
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
