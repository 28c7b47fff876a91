/**
 * The first input that a pattern accepts, by length and then by the alphabet's order of readability.
 * Equivalent patterns have the same one, and it costs a walk over threads, not over sets of them.
 */
import { Dfa } from '../../automata/lazy/dfa.js';
import { DEAD } from '../../automata/lazy/store.js';
import { ROOT, SearchTree } from '../../automata/search/search-tree.js';
import { Language } from '../../ir/passes/language.js';
import type { Program } from '../../ir/program.js';
import type { Terms } from '../../ir/terms.js';
import { inCodeUnits } from '../../proof/load.js';

export function leastInput(terms: Terms, program: Program, mode: 'full' | 'test'): string | undefined {
  // Code units give all patterns one order of inputs.
  const root = new Language(terms, inCodeUnits(terms, program)).of(mode);
  const dfa = Dfa.for(terms, 'code-unit', [root]);
  const tree = new SearchTree(dfa);
  const seen = new Set<number>([DEAD]);
  // Each entry keeps the threads that no earlier input reached: that input would do all that this one can.
  const entries: number[][] = [];
  const reach = (states: readonly number[], parent: number, cls: number): boolean => {
    const fresh: number[] = [];
    for (const state of states) {
      if (seen.has(state)) continue;
      for (const thread of dfa.states.singletons(state)) {
        if (!seen.has(thread)) fresh.push(thread);
        seen.add(thread);
      }
      seen.add(state);
    }
    if (fresh.length === 0) return false;
    entries.push(fresh);
    tree.add(parent, cls, 0);
    return fresh.some((thread) => dfa.accepts(thread));
  };

  if (reach([dfa.start(root)], ROOT, ROOT)) return '';
  for (let entry = 0; entry < entries.length; entry++) {
    const next = new Map<number, number[]>();
    for (const thread of entries[entry]) {
      // A class that is left out here leads where an earlier one does, so it brings nothing new.
      for (const cls of dfa.moves(thread, DEAD)) {
        const state = dfa.stepOnce(thread, cls);
        if (!seen.has(state) && !next.get(cls)?.push(state)) next.set(cls, [state]);
      }
    }
    for (const cls of [...next.keys()].sort((a, b) => a - b)) {
      if (reach(next.get(cls)!, entry, cls)) return tree.spell(true).input;
    }
  }
  return undefined;
}
