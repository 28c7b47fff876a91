/**
 * Marks note positions in the input. A mode is a language of marked inputs: `spans` marks where a match
 * starts and ends, and `exec` also where each group does. Two patterns agree when those languages do.
 *
 * A mark is `index * 8 + role`. Only those of role `Visible` reach a comparison. The others make and check
 * guesses, so that each group is marked exactly once, at the place where it is last captured.
 */
export const Role = {
  Visible: 0,
  /** Guesses that this pass over a group or loop is not the last. `LoopExit` refutes that. */
  NotLast: 1,
  /** Guesses that this pass is the last. A further pass refutes that. */
  Last: 2,
  /** No pass can follow. */
  LoopExit: 3,
  /** A lookbehind with captures stands here, so its `LookbehindMatch` must be at the same position. */
  LookbehindUse: 4,
  /** A guess at that lookbehind's match, begun earlier, ends here. */
  LookbehindMatch: 5,
} as const;

export function markOf(role: number, index: number): number {
  return index * 8 + role;
}

export function roleOf(mark: number): number {
  return mark & 7;
}

export function indexOf(mark: number): number {
  return mark >> 3;
}

/** Where the search began. */
export const LAST_INDEX = markOf(Role.Visible, 0);
/** Sets a pattern's matches apart from those of a pattern with other groups. */
export const OTHER_GROUPS = markOf(Role.Visible, 1);

/** Group 0 is the whole match. */
export function startOf(group: number): number {
  return markOf(Role.Visible, 2 + 2 * group);
}

export function endOf(group: number): number {
  return markOf(Role.Visible, 3 + 2 * group);
}
