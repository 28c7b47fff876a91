/** The searches that answer each question about two states. */
import type { Dfa } from '../lazy/dfa.js';
import { DEAD } from '../lazy/store.js';
import { inBoth, inOnlyOne } from './antichain.js';
import { hopcroftKarp } from './hopcroft-karp.js';
import { NO_ANSWER, race, type Runner, type Shortcut } from './race.js';
import { marksIn, ROOT, type Search, SearchTree } from './search-tree.js';

/** What is sought: an input that just one side accepts, that just the first does, or that both do. */
export type Goal = 'difference' | 'excess' | 'overlap';

/** Searches on other automata that may settle a question sooner. If either finds no input, there is none. */
export interface Shortcuts {
  /** For a sufficient condition: an input that it finds need not answer the question, and is thrown away. */
  readonly sufficient?: () => Search | undefined;
  /** For a relaxed question: it seeks every input that the real one does, and others besides. */
  readonly relaxed?: () => Search;
}

/**
 * Hopcroft–Karp settles nearly everything within its head start. After that, antichains and the
 * shortcuts join in, for states that are too many to list.
 */
export function decide(dfa: Dfa, goal: Goal, a: number, b: number, shortcuts: Shortcuts = {}): Search {
  if (goal === 'overlap') return inBoth(dfa, a, b);
  const eitherWay = goal === 'difference';
  // `b` accepts all that `a` does exactly when adding `a` to it changes nothing.
  const left = eitherWay ? a : dfa.states.union(a, b);
  const runners: Runner[] = [
    { weight: 1, start: () => hopcroftKarp(dfa, left, b) },
    { weight: 2, start: () => inOnlyOne(dfa, a, b, eitherWay) },
  ];
  const { sufficient, relaxed } = shortcuts;
  if (sufficient) runners.push({ weight: 2, start: () => emptinessOnly(sufficient()) });
  if (relaxed) runners.push({ weight: 6, start: () => confirming(dfa, left, b, relaxed()) });
  return race(dfa.budget, runners);
}

function* emptinessOnly(search: Search | undefined): Shortcut {
  return search && !(yield* search) ? undefined : NO_ANSWER;
}

/**
 * Tries the input that `relaxed` finds on the real states. If it tells them apart, it is a shortest one that
 * does, since `relaxed` seeks them all: `a` for `/a/` against `/aa/` in mode `test`.
 */
export function* confirming(dfa: Dfa, a: number, b: number, relaxed: Search): Shortcut {
  const candidate = yield* relaxed;
  if (!candidate) return undefined;
  const tree = new SearchTree(dfa);
  let pairs = [{ left: a, right: b, parent: ROOT, cls: ROOT }];
  const characters = dfa.alphabet.unit === 'code-point' ? [...candidate.input] : candidate.input.split('');
  for (const cls of [...characters.map((c) => dfa.alphabet.classOf(c.codePointAt(0)!)), undefined]) {
    const next = new Map<string, (typeof pairs)[0]>();
    for (const pair of pairs) {
      const [ofLeft, ofRight] = [dfa.markings(pair.left), dfa.markings(pair.right)];
      for (const marks of marksIn(ofLeft, ofRight)) {
        const [p, q] = [ofLeft.get(marks) ?? DEAD, ofRight.get(marks) ?? DEAD];
        const parent = tree.add(pair.parent, pair.cls, marks);
        dfa.budget.spend(40);
        if (dfa.accepts(p) !== dfa.accepts(q)) return tree.spell(dfa.accepts(p));
        if (cls === undefined) continue;
        const [left, right] = [dfa.step(p, cls), dfa.step(q, cls)];
        if (left !== right) next.set(`${left},${right}`, { left, right, parent, cls });
      }
    }
    pairs = [...next.values()];
    yield;
  }
  return NO_ANSWER;
}
