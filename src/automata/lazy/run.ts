/** Runs the DFA over one input, in time linear in its length. */
import type { Term } from '../../ir/term.js';
import { Dfa } from './dfa.js';
import { FAILED } from './mark-sets.js';
import { DEAD, EVERYTHING, NO_CONTEXT } from './store.js';

/** Enough for some hundred threads at every character. */
export const WORK_PER_CHARACTER = 1000;
const MAX_CACHED_STATES = 50_000;
/** A node outlasts the states, with its place in the NFA's tables and its share of the terms. */
const BYTES_KEPT_PER_NODE = 450;

function characterAt(dfa: Dfa, input: string, offset: number): number {
  return dfa.alphabet.unit === 'code-point' ? input.codePointAt(offset)! : input.charCodeAt(offset);
}

/** Whether a term without marks matches from the start of the input. */
export function acceptsInput(dfa: Dfa, term: Term, input: string): boolean {
  const { budget } = dfa;
  const maxCached = Math.min(MAX_CACHED_STATES, budget.maxStates / 2);
  const bytesBefore = budget.bytes;
  let bytesKept = bytesBefore;
  let state = dfa.start(term);
  for (let offset = 0; offset < input.length && state > EVERYTHING;) {
    // Only the current state is held here, so a full cache can be dropped rather than end the run.
    if (budget.states > maxCached || budget.bytes - bytesKept > budget.maxBytes / 4) {
      const { size } = dfa.frame.nfa;
      budget.spend(size);
      budget.releaseStates((bytesKept = bytesBefore + size * BYTES_KEPT_PER_NODE));
      const fresh = new Dfa(dfa.frame);
      state = copyState(dfa, fresh, state, new Map());
      dfa = fresh;
    }
    const character = characterAt(dfa, input, offset);
    offset += character > 0xffff ? 2 : 1;
    budget.grant(WORK_PER_CHARACTER);
    state = dfa.step(state, dfa.alphabet.classOf(character));
  }
  return dfa.accepts(state);
}

function copyState(from: Dfa, to: Dfa, state: number, copies: Map<number, number>): number {
  if (state <= EVERYTHING) return state;
  let result = copies.get(state);
  if (result !== undefined) return result;
  const { states, debts, contexts, threadNodes, threadDebts } = from.store;
  const copy = (inner: number): number => copyState(from, to, inner, copies);
  const threads = states.tail(state).map((thread) => {
    const debt = threadDebts[thread];
    const owed = to.states.debt(copy(debts.head(debt)), debts.tail(debt).map(copy));
    return owed === FAILED ? FAILED : to.states.thread(threadNodes[thread], owed, 0);
  });
  const context = states.head(state);
  const trackers = context === NO_CONTEXT ? [] : contexts.tail(context).map(copy);
  result = to.states.state(
    threads.filter((thread) => thread !== FAILED),
    to.states.context(trackers),
  );
  copies.set(state, result);
  return result;
}

interface History {
  readonly marks: number;
  readonly offset: number;
  readonly earlier: History | undefined;
}

/**
 * The offset of each mark, for a term that can mark an input in at most one way; `undefined` if it does
 * not match. The term is matched from `offset` on, and sees nothing before it.
 */
export function marksOnInput(
  dfa: Dfa,
  term: Term,
  input: string,
  offset: number,
): Map<number, number> | undefined {
  // Two histories that reach one thread cannot both be completed, or there would be two markings.
  let live = new Map<number, History | undefined>();
  const reach = (state: number, earlier: History | undefined): void => {
    for (const [marks, rest] of dfa.markings(state)) {
      const history = marks ? { marks, offset, earlier } : earlier;
      for (const single of dfa.states.singletons(rest)) if (!live.has(single)) live.set(single, history);
    }
  };
  reach(dfa.start(term), undefined);
  while (offset < input.length && live.size > 0 && !live.has(EVERYTHING)) {
    const character = characterAt(dfa, input, offset);
    const cls = dfa.alphabet.classOf(character);
    const before = live;
    offset += character > 0xffff ? 2 : 1;
    live = new Map();
    dfa.budget.spend(20 * before.size);
    for (const [state, history] of before) {
      const next = dfa.step(state, cls);
      if (next !== DEAD) reach(next, history);
    }
  }
  const winner = live.has(EVERYTHING) ? EVERYTHING : [...live.keys()].find((state) => dfa.accepts(state));
  if (winner === undefined) return undefined;
  const offsets = new Map<number, number>();
  for (let at = live.get(winner); at; at = at.earlier) {
    for (const mark of dfa.store.markSets.marksOf(at.marks)) offsets.set(mark, at.offset);
  }
  return offsets;
}
