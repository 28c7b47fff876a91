/** Stands in for `dialects/index.ts`, so that a bundle of `regex-equiv/js` holds no other dialect or its data. */
import type * as All from '../dialects/index.js';
import { literalOf } from '../dialects/js/flags.js';
import { translate } from '../dialects/js/translator.js';

/** Without `alternations`, which only lint asks for. */
export const SYNTAXES = { js: { key: literalOf, translate } };

export const findDialect: typeof All.findDialect = (name) =>
  /^(?:js|ts|node|(?:java|ecma|type)script)$/i.test(name) ? 'js' : undefined;

export const dialectNamed: typeof All.dialectNamed = (value, name) => {
  if (typeof value === 'string' && findDialect(value)) return 'js';
  throw new TypeError(
    `${name} must be 'js' in regex-equiv/js. Import from regex-equiv for the other dialects.`,
  );
};
