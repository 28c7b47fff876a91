/** The searches that answer each question about two states. */
import { inBoth, inOnlyOne } from './antichain.js';
import type { Dfa } from './dfa.js';
import { hopcroftKarp } from './hopcroft-karp.js';
import { NO_ANSWER, race, type Runner, type Shortcut } from './race.js';
import { DEAD } from './store.js';
import { marksIn, ROOT, type Search, Trail } from './trail.js';

/** What is sought: an input that just one side accepts, that just the first does, or that both do. */
export type Goal = 'difference' | 'excess' | 'overlap';

/** Searches on other automata that may settle a question sooner. Either settles it by finding nothing. */
export interface Shortcuts {
  /** What it finds says nothing. */
  readonly sufficient?: () => Search | undefined;
  /** It seeks every input that the question does, and others besides. */
  readonly wider?: () => Search;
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
    { share: 1, start: () => hopcroftKarp(dfa, left, b) },
    { share: 2, start: () => inOnlyOne(dfa, a, b, eitherWay) },
  ];
  const { sufficient, wider } = shortcuts;
  if (sufficient) runners.push({ share: 2, start: () => proving(sufficient()) });
  if (wider) runners.push({ share: 6, start: () => narrowing(dfa, left, b, wider()) });
  return race(dfa.budget, runners);
}

function* proving(search: Search | undefined): Shortcut {
  return search && !(yield* search) ? undefined : NO_ANSWER;
}

/** If the input that `wider` finds tells the two states apart, no shorter one can. */
export function* narrowing(dfa: Dfa, a: number, b: number, wider: Search): Shortcut {
  const candidate = yield* wider;
  if (!candidate) return undefined;
  const trail = new Trail(dfa);
  let pairs = [{ left: a, right: b, parent: ROOT, cls: ROOT }];
  const characters = dfa.alphabet.unit === 'code-point' ? [...candidate.input] : candidate.input.split('');
  for (const cls of [...characters.map((c) => dfa.alphabet.classOf(c.codePointAt(0)!)), undefined]) {
    const next = new Map<string, (typeof pairs)[0]>();
    for (const pair of pairs) {
      const [ofLeft, ofRight] = [dfa.markings(pair.left), dfa.markings(pair.right)];
      for (const marks of marksIn(ofLeft, ofRight)) {
        const [p, q] = [ofLeft.get(marks) ?? DEAD, ofRight.get(marks) ?? DEAD];
        const parent = trail.add(pair.parent, pair.cls, marks);
        dfa.budget.spend(40);
        if (dfa.accepts(p) !== dfa.accepts(q)) return trail.spell(dfa.accepts(p));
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
