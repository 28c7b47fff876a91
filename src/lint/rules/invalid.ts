import { isInvalid } from '../analysis/catalog.js';
import type { Context, Rule } from '../rule.js';
import { brief, distinctPatterns, focusOn, skipAll } from './common.js';

export const invalid: Rule = {
  severity: 'error',
  summary: 'The engine would reject this pattern.',
  start: () => ({ finish }),
};

function finish(context: Context): void {
  for (const { entry, places } of distinctPatterns(context)) {
    const { refusal } = entry;
    // The other refusals vouch that a pattern is valid.
    if (refusal?.code === 'LIMIT') skipAll(context, places, refusal);
    if (!refusal || !isInvalid(entry)) continue;
    for (const place of places) {
      const inSource = refusal.pattern === place.spec.source;
      const offset = Math.max(0, Math.min(refusal.offset!, place.spec.source.length - 1));
      context.report({
        message: `${brief(place.pattern)} is invalid${inSource ? ` at offset ${refusal.offset}` : ''}: ${refusal.reason}`,
        sites: [place],
        focus: inSource ? focusOn(place, [offset, offset + 1]) : undefined,
      });
    }
  }
}
