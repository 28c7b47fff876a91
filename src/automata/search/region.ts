/** What a search seeks, as regions of the Venn diagram of some states. */
import type { Dfa } from '../lazy/dfa.js';
import { DEAD } from '../lazy/store.js';
import { marksIn } from './search-tree.js';

/** What is sought: an input that just one of two sides accepts, that just the first does, or that all sides do. */
export type Goal = 'difference' | 'excess' | 'overlap';

/** The inputs that all of `insides` accept and `outside` does not, with the same marks. */
export interface Region {
  readonly insides: readonly number[];
  readonly outside: number;
}

export function regionsOf(goal: Goal, sides: readonly number[]): Region[] {
  if (goal === 'overlap') return [{ insides: [...new Set(sides)], outside: DEAD }];
  const [a, b] = sides;
  const onlyA = { insides: [a], outside: b };
  return goal === 'excess' ? [onlyA] : [onlyA, { insides: [b], outside: a }];
}

/** For each set of marks that all the insides have passed at this position, what remains of a region. */
export function partsOf(dfa: Dfa, region: Region): [marks: number, part: Region][] {
  const { insides, outside } = region;
  if (!dfa.hasMarks(outside) && !insides.some((state) => dfa.hasMarks(state))) return [[0, region]];
  const ofInsides = insides.map((state) => dfa.markings(state));
  const ofOutside = dfa.markings(outside);
  return marksIn(ofInsides[0])
    .filter((marks) => ofInsides.every((markings) => markings.has(marks)))
    .map((marks) => [
      marks,
      { insides: ofInsides.map((markings) => markings.get(marks)!), outside: ofOutside.get(marks) ?? DEAD },
    ]);
}
