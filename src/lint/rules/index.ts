import type { Rule } from '../rule.js';
import { deadAlternative } from './dead-alternative.js';
import { dialectMismatch } from './dialect-mismatch.js';
import { duplicate } from './duplicate.js';
import { equivalent } from './equivalent.js';
import { invalid } from './invalid.js';
import { neverMatches } from './never-matches.js';
import { routeConflict } from './route-conflict.js';
import { shadowed } from './shadowed.js';
import { slow } from './slow.js';
import { suspicious } from './suspicious.js';

/** Every rule, by the name that users give it. */
export const RULES = {
  invalid,
  'never-matches': neverMatches,
  'dead-alternative': deadAlternative,
  duplicate,
  equivalent,
  shadowed,
  'dialect-mismatch': dialectMismatch,
  'route-conflict': routeConflict,
  slow,
  suspicious,
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES;

export const RULE_NAMES = Object.keys(RULES) as readonly RuleName[];
