import { RegexEquivError } from '../../errors.js';
import type { Occurrence } from '../../sources/occurrence.js';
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
    const remark = minor
      ? ', which looks intended'
      : needsMultiline(places[0], context)
        ? ', though it would with the m flag'
        : '';
    for (const place of places) {
      // The flags of the pattern that a fragment is pasted into may well let it match.
      const message = `${brief(place.pattern)} matches no input${remark}`;
      context.report({ message, sites: [place], minor: minor || place.use === 'fragment' });
    }
  }
}

function needsMultiline(place: Occurrence, { catalog }: Context): boolean {
  const { spec } = place;
  if (spec.dialect !== 'js' || String(spec.flags).includes('m')) return false;
  return (
    typeof catalog.entryOf({ ...place, spec: { ...spec, flags: `${spec.flags}m` } }).example === 'string'
  );
}
