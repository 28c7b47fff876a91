/** A quick way to tell two terms apart without any automaton, though it gives no witness. */
import { CharSet } from '../charset/char-set.js';
import { forEachTerm, hasTrait, type Term, Trait } from './term.js';

/** A part is visited once for each place that it can have, so a long or tangled term is left to a search. */
const MAX_VISITS = 1000;

/**
 * True only if two plain terms over code units match different strings: their shortest or longest matches differ in
 * length, their shortest ones in what they can have at some offset, or one uses a character that the other never
 * does. Without lookarounds, every part of a normalized term takes part in some match, so these facts are exact:
 * `\w{1,5000}` differs from `\w{1,5001}` by its longest match alone.
 */
export function differInInvariants(a: Term, b: Term): boolean {
  if (hasTrait(a, Trait.Conditional) || hasTrait(b, Trait.Conditional)) return false;
  if (a.minLength !== b.minLength || a.maxLength !== b.maxLength) return true;
  const ofA = shortestMatches(a);
  const ofB = ofA && shortestMatches(b);
  if (ofB?.some((set, offset) => !set.equals(ofA![offset]))) return true;
  return !charactersOf(a).equals(charactersOf(b));
}

/**
 * By offset, the characters that the shortest matches have there: `[ac]` and `[bd]` for `ab|cd|efg`. A shortest match
 * is made of shortest matches of its parts, so each part has a fixed offset.
 */
function shortestMatches(root: Term): CharSet[] | undefined {
  const sets: CharSet[] = [];
  let visits = 0;
  const add = (term: Term, offset: number): boolean => {
    if (++visits > MAX_VISITS) return false;
    if (term.minLength === 0) return true;
    if (term.kind === 'set') sets[offset] = offset < sets.length ? sets[offset].union(term.set) : term.set;
    else if (term.kind === 'choice') {
      for (const item of term.items)
        if (item.minLength === term.minLength && !add(item, offset)) return false;
    } else {
      for (let copies = term.kind === 'repeat' ? term.min : 1; copies > 0; copies--) {
        for (const item of term.items) {
          if (!add(item, offset)) return false;
          offset += item.minLength;
        }
      }
    }
    return true;
  };
  return add(root, 0) ? sets : undefined;
}

function charactersOf(root: Term): CharSet {
  const sets: CharSet[] = [];
  forEachTerm([root], (term) => term.kind === 'set' && sets.push(term.set));
  return CharSet.unionOf(sets);
}
