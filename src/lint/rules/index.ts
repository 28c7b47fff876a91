import type { Rule } from '../rule.js';
import { duplicate } from './duplicate.js';
import { invalid } from './invalid.js';
import { neverMatches } from './never-matches.js';

/** Every rule, by the name that users give it. */
export const RULES = {
  invalid,
  'never-matches': neverMatches,
  duplicate,
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES;

export const RULE_NAMES = Object.keys(RULES) as readonly RuleName[];
