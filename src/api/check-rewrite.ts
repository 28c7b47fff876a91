import { explainRewrite, type RewriteCheck } from '../rewrite/check.js';
import type { Options } from './options.js';
import { type Pattern, rewriteArguments } from './pattern.js';

/** Whether `after` can stand wherever `before` did, and if not, what changed. It takes no mode: it asks them all. */
export function checkRewrite(before: Pattern, after: Pattern, options?: Options): RewriteCheck {
  return explainRewrite(...rewriteArguments(before, after, options)).check;
}
