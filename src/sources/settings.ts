import type { Dialect } from '../dialects/index.js';

/** How to read files whose own syntax does not say what a pattern is: lists, JSON and YAML. */
export interface ReadSettings {
  readonly dialect: Dialect;
  /** More keys that hold patterns. */
  readonly keys: readonly string[];
  /** Whether `/…/` is a bare source too. */
  readonly raw: boolean;
}
