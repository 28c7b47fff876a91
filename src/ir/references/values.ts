/** Which texts a group that is referred to is given. */
import type { CharSet } from '../../charset/char-set.js';
import { type CaptureTerm, forEachTerm, type Term } from '../term.js';

/** Characters, in the order in which they are read. */
export type Text = readonly number[];

/** Of a set, the characters that may follow a text in a group. */
export type Values = (group: CaptureTerm, text: Text, set: CharSet) => readonly number[];

/** A group with more paths than this has many values. */
const FEW = 256;

export const ALL_VALUES: Values = (_group, _text, set) =>
  set.ranges().flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i));

/** The numbers of the groups that a term refers to. */
export function groupsReferredTo(root: Term): Set<number> {
  const groups = new Set<number>();
  forEachTerm([root], (term) => term.kind === 'reference' && groups.add(term.index));
  return groups;
}

/** Those of them that have many values, as `(\w+)` does and `(["'])` does not. */
export function groupsWithManyValues(root: Term): Set<number> {
  const referred = groupsReferredTo(root);
  const many = new Set<number>();
  const counts = new Map<Term, number>();
  forEachTerm([root], (term) => {
    const own = term.kind === 'reference' && many.has(term.index) ? Infinity : 1;
    const count =
      own *
      pathsThrough(
        term,
        term.items.map((item) => counts.get(item)!),
      );
    counts.set(term, count);
    if (term.kind === 'capture' && referred.has(term.index) && count > FEW) many.add(term.index);
  });
  return many;
}

function pathsThrough(term: Term, counts: readonly number[]): number {
  switch (term.kind) {
    case 'set':
      return term.set.size;
    case 'choice':
      return counts.reduce((sum, count) => sum + count, 0);
    case 'repeat': {
      let sum = term.max > FEW ? Infinity : 0;
      for (let times = term.min; times <= term.max && sum <= FEW; times++) sum += counts[0] ** times;
      return sum;
    }
    case 'look':
      return 1;
    default:
      return counts.reduce((product, count) => product * Math.max(1, count), 1);
  }
}

/** Every piece of some texts. On those texts a group can have no other value. */
export function piecesOf(texts: readonly Text[], spend: (work: number) => void): Values {
  const all = texts.flatMap((text) => [...text, -1]);
  const ends = new Map<string, readonly number[]>([['', all.map((_, i) => i)]]);
  const endsOf = (text: Text): readonly number[] => {
    const key = String(text);
    spend(text.length);
    if (!ends.has(key))
      ends.set(
        key,
        endsOf(text.slice(0, -1)).flatMap((at) => (all[at] === text.at(-1) ? at + 1 : [])),
      );
    return ends.get(key)!;
  };
  return (_group, text, set) => {
    const positions = endsOf(text);
    spend(positions.length);
    return [...new Set(positions.map((at) => all[at]))].filter(
      (character) => character >= 0 && set.has(character),
    );
  };
}

/** The texts of up to `extra` characters more than a group needs, with at most `width` of these for each set. */
export function samplesOf(characters: readonly number[], width: number, extra: number): Values {
  return (group, text, set) =>
    text.length < group.minLength + extra
      ? characters.filter((character) => set.has(character)).slice(0, width)
      : [];
}
