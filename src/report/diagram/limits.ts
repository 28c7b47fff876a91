/** Sizes are counted in edges: they crowd a picture, and there is at most one state more. */

/** A larger automaton is too large to read. */
export const DEFAULT_MAX_EDGES = 150;
/** dagre has no budget, and its time can grow with the cube of this. */
export const MAX_EDGES_TO_LAY_OUT = 300;
