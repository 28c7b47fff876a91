import { RegexEquivError } from '../../errors.js';
import type { Context, Rule } from '../rule.js';
import { brief, modelledPatterns, skipAll } from './common.js';

export const neverMatches: Rule = {
  severity: 'error',
  summary: 'No input matches this pattern.',
  start: () => ({ finish }),
};

/** The usual ways to write a pattern that is meant to fail. */
const ON_PURPOSE = new Set(String.raw`(?!) [] \b\B \B\b [^\s\S] [^\S\s] [^\w\W] [^\d\D] .^ $.`.split(' '));

function finish(context: Context): void {
  for (const { entry, places } of modelledPatterns(context)) {
    if (entry.example instanceof RegexEquivError) skipAll(context, places, entry.example);
    if (!entry.neverMatches) continue;
    const minor = ON_PURPOSE.has(entry.spec.source);
    for (const place of places) {
      const message = `${brief(place.pattern)} matches no input${minor ? ', which looks intended' : ''}`;
      // The flags of the pattern that it is pasted into may well let it match.
      context.report({ message, sites: [place], minor: minor || place.use === 'fragment' });
    }
  }
}
