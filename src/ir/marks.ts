/**
 * Marks note positions in the input. A mode is a language of marked inputs: `spans` marks where a match
 * starts and ends, and `exec` also where each group does. Two patterns agree when those languages do.
 *
 * A mark is `index * 8 + role`. Only those of role `Shown` reach a comparison; the others keep books,
 * so that each group is marked exactly once, at the place where it is last captured.
 */
export const Role = {
  Shown: 0,
  /** This pass over a group or loop is not the last, so a later one must `Seal` it. */
  Owe: 1,
  /** This pass is the last. */
  Seal: 2,
  /** No pass can follow, so none may be owed. */
  Settle: 3,
  /** A lookbehind with captures is passed here, so its `Answer` must be at the same position. */
  Call: 4,
  /** A guess at that lookbehind's match, begun earlier, ends here. */
  Answer: 5,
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
export const LAST_INDEX = markOf(Role.Shown, 0);
/** Sets a pattern's matches apart from those of a pattern with other groups. */
export const OTHER_GROUPS = markOf(Role.Shown, 1);

/** Group 0 is the whole match. */
export function startOf(group: number): number {
  return markOf(Role.Shown, 2 + 2 * group);
}

export function endOf(group: number): number {
  return markOf(Role.Shown, 3 + 2 * group);
}
