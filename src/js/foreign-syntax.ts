/** Stands in for `dialects/foreign-syntax.ts`, whose advice is to use dialects that `regex-equiv/js` does not have. */
import type * as All from '../dialects/foreign-syntax.js';

export const foreignSyntaxIn: typeof All.foreignSyntaxIn = () => [];
