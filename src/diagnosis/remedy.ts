import type { Dialect } from '../dialects/index.js';

/** The likelier reading of a pattern: what to put in place of its source, flags or dialect. */
export interface Remedy {
  readonly source?: string;
  readonly flags?: string;
  readonly dialect?: Dialect;
  /** Whether the text is code, which a reader of its language can take as it stands. */
  readonly literal?: boolean;
}
