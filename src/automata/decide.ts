/** The searches that answer each question about two states. */
import { inBoth, inOnlyOne } from './antichain.js';
import type { Dfa } from './dfa.js';
import { hopcroftKarp } from './hopcroft-karp.js';
import { race, type Runner } from './race.js';
import type { Search } from './trail.js';

/** What is sought: an input that just one side accepts, that just the first does, or that both do. */
export type Goal = 'difference' | 'excess' | 'overlap';

/**
 * Hopcroft–Karp settles nearly everything within its head start. Antichains join in for states that
 * are too many to list, and so does `shortcut`, a search whose finding nothing settles this one too.
 */
export function decide(dfa: Dfa, goal: Goal, a: number, b: number, shortcut?: () => Search): Search {
  if (goal === 'overlap') return inBoth(dfa, a, b);
  const eitherWay = goal === 'difference';
  const runners: Runner[] = [
    // `b` accepts all that `a` does exactly when adding `a` to it changes nothing.
    { share: 1, start: () => hopcroftKarp(dfa, eitherWay ? a : dfa.states.union(a, b), b) },
    { share: 2, start: () => inOnlyOne(dfa, a, b, eitherWay) },
  ];
  if (shortcut) runners.push({ share: 3, start: shortcut, onlyProves: true });
  return race(dfa.budget, runners);
}
