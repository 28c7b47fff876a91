/** The kinds of change that are not safe, or have no verdict. */

/** The gravest first. */
export const KINDS = [
  'different',
  'narrower',
  'wider',
  'matches',
  'groups',
  'flags',
  'slower',
  'unknown',
  'added',
  'removed',
] as const;

export type Kind = (typeof KINDS)[number];

export const UNSAFE_KINDS: readonly Kind[] = KINDS.filter((kind) => kind !== 'added' && kind !== 'removed');
