/**
 * Nodes, threads and states as text, for debugging and for tests. A state is its threads in braces, and then its
 * trackers. A thread is what it has still to match, in the notation of `ir/print.ts`, and then its marks and debt.
 */
import { printItem, printMark } from '../../ir/print.js';
import { Node } from './node.js';
import { DEAD, Store } from './store.js';

const CONTROL_SIGNS = {
  enter: '‹enter›',
  check: '‹check›',
  cut: '‹cut›',
  done: '✓',
  here: '‹here›',
} as const;

export function printNode(node: Node): string {
  let text = '';
  for (let at: Node | undefined = node; at; at = at.next) {
    text += at.kind === 'term' ? printItem(at.term) : CONTROL_SIGNS[at.kind];
  }
  return text;
}

export function printThread(store: Store, thread: number): string {
  const { debts, markSets, threadNodes, threadDebts, threadMarks } = store;
  const marks = markSets.marksOf(threadMarks[thread]).map(printMark);
  const debt = threadDebts[thread];
  return [
    printNode(threadNodes[thread]),
    ...(marks.length > 0 ? ['after', ...marks] : []),
    ...debts.tail(debt).map((must) => `if ${printState(store, must)}`),
    ...(debts.head(debt) === DEAD ? [] : [`unless ${printState(store, debts.head(debt))}`]),
  ].join(' ');
}

export function printState(store: Store, state: number): string {
  const threads = store.states.tail(state).map((thread) => printThread(store, thread));
  const trackers = store.contexts.tail(store.states.head(state)).filter((tracker) => tracker !== DEAD);
  return [
    `{${threads.join(', ')}}`,
    ...trackers.map((tracker) => `tracking ${printState(store, tracker)}`),
  ].join(' ');
}
