import { costOf, runIn } from '../complexity/cost.js';
import type { Complexity } from '../complexity/growth.js';
import { ask } from '../proof/load.js';
import { type Options, settingsOf, unlessIndex } from './options.js';
import { type Pattern, specOf } from './pattern.js';

/**
 * How the steps of one search from index 0 can grow with the input's length, on a plain backtracking engine.
 * In mode `full` it is those of a match of the whole input, such as Java's `matches()`.
 */
export function complexity(pattern: Pattern, options?: Options): Complexity {
  const settings = settingsOf(unlessIndex(options));
  const spec = specOf(pattern, 'pattern', settings.dialect);
  return {
    ...ask(settings, (terms) => costOf(terms, spec, runIn(settings))).complexity,
  };
}
