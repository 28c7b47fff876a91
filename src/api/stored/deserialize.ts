import type { Dialect } from '../../dialects/index.js';
import { loadPattern } from '../../stored/pattern.js';
import { checkString } from '../options.js';

/** The pattern that `serialize` was given. Any other text is an error of code `FORMAT`. */
export function deserialize(text: string): { source: string; flags: string | number; dialect: Dialect } {
  checkString(text, 'text');
  return loadPattern(text);
}
