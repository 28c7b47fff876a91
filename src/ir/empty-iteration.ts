/** What an iteration that reads nothing does. No two engines agree, though only Java's rule changes what matches. */
export const EMPTY_ITERATIONS = [
  /** JavaScript: it fails once the minimum is reached. */
  'rejected',
  /** Java: it leaves the loop, even below the minimum. */
  'ends-loop',
  /** Python: it leaves the loop once the minimum is reached. */
  'ends-optional',
  /** PCRE writes counts out, so `x{3,}` is `xxx+`. It leaves that last loop, and counts anywhere else. */
  'ends-unbounded',
  /** Go is like PCRE, but only the first iteration of that loop may be empty. */
  'ends-first',
] as const;

export type EmptyIteration = (typeof EMPTY_ITERATIONS)[number];

/** What follows if the next iteration is empty, where `min` to `max` iterations remain. */
export function afterEmpty(rule: EmptyIteration, min: number, max: number): 'goes-on' | 'exits' | 'fails' {
  if (rule === 'ends-loop') return 'exits';
  if (rule === 'rejected' || rule === 'ends-optional') {
    return min > 0 ? 'goes-on' : rule === 'rejected' ? 'fails' : 'exits';
  }
  if (max < Infinity || min > 1) return 'goes-on';
  return min === 0 && rule === 'ends-first' ? 'fails' : 'exits';
}
