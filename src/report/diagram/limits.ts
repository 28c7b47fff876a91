/** How much of an automaton is drawn. */

/** A folded automaton with more is too large to read, so a part of it is drawn. */
export const WHOLE = { states: 40, edges: 80 };
/** A part has a whole path of up to `path` states, or else its `tail`. Other states fill it up to `filled`. */
export const PART = { edges: 20, states: 13, path: 10, tail: 5, filled: 7 };
/** DOT is never folded or cut, so it is refused beyond this many edges unless a limit is given. */
export const MAX_EDGES_IN_DOT = 150;
/** dagre has no budget, and its time can grow with the cube of this. */
export const MAX_EDGES_TO_LAY_OUT = 300;
