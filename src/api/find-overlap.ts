import { shortestOverlap } from '../proof/overlap.js';
import type { Witness } from '../proof/witness.js';
import { type Options, settingsOf } from './options.js';
import { type Pattern, specOf } from './pattern.js';

/** A shortest input that all the patterns match, or `undefined` if there is none. In `spans` and `exec`, they share one match. */
export function findOverlap(patterns: readonly Pattern[], options?: Options): Witness | undefined {
  const settings = settingsOf(options);
  if (!Array.isArray(patterns) || patterns.length === 0) {
    throw new TypeError('patterns must be an array of one or more patterns');
  }
  const specs = Array.from(patterns, (pattern, i) => specOf(pattern, `patterns[${i}]`, settings.dialect));
  return shortestOverlap(specs, settings);
}
