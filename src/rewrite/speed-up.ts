/** A faster JavaScript regex for a pattern of any dialect. */
import { costOf } from '../complexity/cost.js';
import { degreeOf } from '../complexity/growth.js';
import type { PatternSpec } from '../dialects/index.js';
import { UnsupportedError } from '../errors.js';
import type { Settings } from '../proof/settings.js';
import { Prover } from './prover.js';
import { type Repair, repaired } from './repair.js';
import { convertToRegExp } from './to-regexp.js';

export function spedUp(spec: PatternSpec, limits: Settings): Repair | undefined {
  const settings = { ...limits, mode: 'exec', captures: true } as const;
  const prover = new Prover(settings);
  const degree = degreeOf(prover.insist((terms) => costOf(terms, spec, 'search')).complexity);
  if (degree === 1) return undefined;
  try {
    const repair = repaired(convertToRegExp(spec, settings).regexp, prover);
    return repair && degreeOf(repair.complexity) < degree ? repair : undefined;
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined;
    throw error;
  }
}
