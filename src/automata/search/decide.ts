/** The searches that answer each question about some states. */
import type { Dfa } from '../lazy/dfa.js';
import { antichain } from './antichain.js';
import { hopcroftKarp } from './hopcroft-karp.js';
import { NO_ANSWER, race, type Runner, type Shortcut } from './race.js';
import { type Goal, partsOf, type Region, regionsOf } from './region.js';
import { ROOT, type Search, SearchTree } from './search-tree.js';

/** Searches on other automata that may settle a question sooner. If one ends with no input, there is none. */
export interface Shortcuts {
  /** For a sufficient condition: an input that it finds need not answer the question, and is thrown away. */
  readonly sufficient?: () => Search | undefined;
  /** For a relaxed question: it seeks every input that the real one does, and others besides. */
  readonly relaxed?: () => Search;
  /** For the same question, read from the end of the input. */
  readonly reversed?: () => Search | undefined;
  /** For a question that is the same on short inputs. It drops out unless it finds one of those. */
  readonly short?: () => Shortcut;
  /** The same for somewhat longer inputs, at a far higher cost. */
  readonly longer?: () => Shortcut;
}

/** Reading from the end either wins by far or not at all, so it joins late and takes a small part of the work. */
const REVERSED = { weight: 0.5, delay: 100_000 };
/** Lifting bounds spares whole dimensions of states, and mostly ends soon either way. */
const SHORT = { weight: 6, delay: 20_000 };
/** Where many counts have stalled the others, this is the likeliest to end. So it joins last, and takes most of the work. */
const LONGER = { weight: 40, delay: 100_000 };

/**
 * The first search settles nearly everything within its head start. After that, the others and the
 * shortcuts join in, for states that are too many to list.
 */
export function decide(dfa: Dfa, goal: Goal, sides: readonly number[], shortcuts: Shortcuts = {}): Search {
  const regions = regionsOf(goal, sides);
  const runners: Runner[] = [{ weight: 2, start: () => antichain(dfa, regions) }];
  if (goal !== 'overlap') {
    const [a, b] = sides;
    // `b` accepts all that `a` does exactly when adding `a` to it changes nothing.
    const left = goal === 'difference' ? a : dfa.states.union(a, b);
    runners.unshift({ weight: 1, start: () => hopcroftKarp(dfa, left, b) });
  }
  const { sufficient, relaxed, reversed, short, longer } = shortcuts;
  if (sufficient) runners.push({ weight: 2, start: () => emptinessOnly(sufficient()) });
  if (relaxed) runners.push({ weight: 12, start: () => confirming(dfa, regions, relaxed()) });
  if (short) runners.push({ ...SHORT, start: short });
  if (longer) runners.push({ ...LONGER, start: longer });
  if (reversed) runners.push({ ...REVERSED, start: () => ifPossible(reversed()) });
  return race(dfa.budget, runners);
}

function* emptinessOnly(search: Search | undefined): Shortcut {
  return search && !(yield* search) ? undefined : NO_ANSWER;
}

function* ifPossible(search: Search | undefined): Shortcut {
  return search ? yield* search : NO_ANSWER;
}

/**
 * Tries the input that `relaxed` finds on the real states. If it lies in one of the regions, it is a shortest one
 * that does, since `relaxed` seeks them all: `a` for `/a/` against `/aa/` in mode `test`.
 */
export function* confirming(dfa: Dfa, regions: readonly Region[], relaxed: Search): Shortcut {
  const candidate = yield* relaxed;
  if (!candidate) return undefined;
  const tree = new SearchTree(dfa);
  let entries = regions.map((region, i) => ({ region, inFirst: i === 0, parent: ROOT, cls: ROOT }));
  for (const cls of [...dfa.alphabet.classesIn(candidate.input), undefined]) {
    const next = new Map<string, (typeof entries)[0]>();
    for (const { inFirst, ...entry } of entries) {
      for (const [marks, { insides, outside }] of partsOf(dfa, entry.region)) {
        const parent = tree.add(entry.parent, entry.cls, marks);
        dfa.budget.spend(40);
        if (!dfa.accepts(outside) && insides.every((state) => dfa.accepts(state))) return tree.spell(inFirst);
        if (cls === undefined) continue;
        const region = {
          insides: insides.map((state) => dfa.step(state, cls)),
          outside: dfa.step(outside, cls),
        };
        if (!region.insides.includes(region.outside))
          next.set(`${region.insides},${region.outside},${inFirst}`, { region, inFirst, parent, cls });
      }
    }
    entries = [...next.values()];
    yield;
  }
  return NO_ANSWER;
}
