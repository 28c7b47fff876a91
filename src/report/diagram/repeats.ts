/** What a folded edge reads: counted sets and groups, one after another. */
import { CharSet } from '../../charset/char-set.js';

export interface Repeat {
  readonly body: CharSet | Sequence;
  readonly min: number;
  readonly max: number;
}

/** The first reads at least one character, and none need give any back. */
export type Sequence = readonly Repeat[];

/** `(?:ab){4}` is worth a group, and `b(?:an){2}a` is not. */
const MIN_ROLLED = { copies: 3, repeats: 8 };

export function sizeOf(sequence: Sequence): number {
  return sequence.reduce((sum, { body }) => sum + (body instanceof CharSet ? 1 : sizeOf(body)), 0);
}

export function firstSet([{ body }]: Sequence): CharSet {
  return body instanceof CharSet ? body : firstSet(body);
}

export function areSame(a: Sequence, b: Sequence): boolean {
  return (
    a.length === b.length &&
    a.every(({ body, min, max }, i) => min === b[i].min && max === b[i].max && isSameBody(body, b[i].body))
  );
}

function isSameBody(a: Repeat['body'], b: Repeat['body']): boolean {
  if (a instanceof CharSet) return b instanceof CharSet && a.equals(b);
  return !(b instanceof CharSet) && areSame(a, b);
}

export function repeated(sequence: Sequence, min: number, max: number): Repeat {
  const [only] = sequence;
  return { body: sequence.length === 1 && only.max === 1 ? only.body : sequence, min, max };
}

export function joined(before: Sequence, after: Sequence): Sequence {
  return after.reduce(followedBy, before);
}

function followedBy(sequence: Sequence, { body, min, max }: Repeat): Sequence {
  const last = sequence.at(-1);
  if (last && isSameBody(last.body, body))
    return sequence.with(-1, { body, min: last.min + min, max: last.max + max });
  if (!(body instanceof CharSet) && areSame(sequence.slice(-body.length), body))
    return followedBy(sequence.slice(0, -body.length), { body, min: min + 1, max: max + 1 });
  // Only now is the count of the last repeat final.
  return [...rolledUp(sequence), { body, min, max }];
}

/** With the copies at its end as one group: `abababab` is `(?:ab){4}`, and `(?:ab){4}ab` is `(?:ab){5}`. */
export function rolledUp(sequence: Sequence): Sequence {
  for (let period = 2; period < sequence.length; period++) {
    const body = sequence.slice(-period);
    const copies = Math.max(MIN_ROLLED.copies, Math.ceil(MIN_ROLLED.repeats / period));
    const hasCopies = areSame(sequence.slice(-copies * period), Array(copies).fill(body).flat());
    if (hasCopies || isSameBody(sequence.at(-period - 1)!.body, body))
      return followedBy(sequence.slice(0, -period), { body, min: 1, max: 1 });
  }
  return sequence;
}

/** Where it ends if it is read from `offset`, or -1 if it does not fit there. */
export function endOf(sequence: Sequence, input: readonly number[], offset: number): number {
  for (const { body, min, max } of sequence) {
    let count = 0;
    for (; count < max && offset < input.length; count++) {
      const end =
        body instanceof CharSet ? (body.has(input[offset]) ? offset + 1 : -1) : endOf(body, input, offset);
      if (end < 0) break;
      offset = end;
    }
    if (count < min) return -1;
  }
  return offset;
}
