/** A faster JavaScript regex for a pattern of any dialect. */
import { costOf, runIn } from '../complexity/cost.js';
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
  const degree = degreeOf(prover.insist((terms) => costOf(terms, spec, runIn(settings))).complexity);
  if (degree === 1) return undefined;
  try {
    const { regexp } = convertToRegExp(spec, settings);
    const written = { source: regexp.source, flags: regexp.flags, dialect: 'js' } as const;
    // Converting may itself have repaired it.
    const repair = repaired(written, prover) ?? {
      regexp,
      complexity: prover.insist((terms) => costOf(terms, written, runIn(settings))).complexity,
    };
    return degreeOf(repair.complexity) < degree ? repair : undefined;
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined;
    throw error;
  }
}
