/** A quick way to tell two terms apart without any automaton, though it gives no witness. */
import { CharSet } from '../charset/char-set.js';
import { forEachTerm, hasTrait, type Term, Trait } from './term.js';

/**
 * True only if two plain terms over code units match different strings: their shortest or longest
 * matches differ in length, or one uses a character that the other never does. Without lookarounds,
 * every part of a normalized term takes part in some match, so these facts are exact:
 * `\w{1,5000}` differs from `\w{1,5001}` by its longest match alone.
 */
export function differInInvariants(a: Term, b: Term): boolean {
  if (hasTrait(a, Trait.Conditional) || hasTrait(b, Trait.Conditional)) return false;
  if (a.minLength !== b.minLength || a.maxLength !== b.maxLength) return true;
  return !charactersOf(a).equals(charactersOf(b));
}

function charactersOf(root: Term): CharSet {
  const sets: CharSet[] = [];
  forEachTerm([root], (term) => term.kind === 'set' && sets.push(term.set));
  return CharSet.unionOf(sets);
}
