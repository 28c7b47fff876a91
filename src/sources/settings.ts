import type { Dialect } from '../dialects/index.js';

/** What a file's own syntax does not say of its patterns. All but the last are for rule files: lists and data. */
export interface ReadSettings {
  /** Each is unknown unless it is given. */
  readonly dialect?: Dialect;
  readonly flags?: string;
  /** More keys that hold patterns. */
  readonly keys: readonly string[];
  /** Whether `/…/` is a bare source too, and a list is a list whatever it looks like. */
  readonly raw: boolean;
  /** The dialect of Java's sources, if their build file gives a version. */
  readonly java?: Dialect;
}
