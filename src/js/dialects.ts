/** Stands in for `dialects/index.ts`, so that a bundle of `regex-equiv/js` holds no other dialect or its data. */
import type * as All from '../dialects/index.js';
import { js } from '../dialects/js/index.js';

export const SYNTAXES = { js };

export const dialectNamed: typeof All.dialectNamed = (value, name) => {
  if (value === 'js') return value;
  throw new TypeError(
    `${name} must be 'js' in regex-equiv/js. Import from regex-equiv for the other dialects.`,
  );
};
