/** What a pattern finds in one input, for people. */
import { matchRoute } from '../api/match-route.js';
import { matches } from '../api/matches.js';
import type { Options } from '../api/options.js';
import type { PatternSpec } from '../dialects/index.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import { RegexEquivError } from '../errors.js';
import { printable, quoted } from '../printable.js';
import { findMatches } from '../proof/find-matches.js';
import { groupText } from './exec.js';
import { asRemark } from './remark.js';
import type { Style } from './style.js';
import { inputText, legendFor } from './witness.js';

const MAX_SHOWN = 10;

export function routeLines(variables: Record<string, string> | null, path: string, style: Style): string[] {
  if (!variables)
    return [style.bad('no match') + (path.startsWith('/') ? '' : " (a request's path starts with /)")];
  const lines = Object.entries(variables).map(([name, value]) => `  ${printable(name)} = ${quoted(value)}`);
  return [style.good('match'), ...lines];
}

/** Whether a search succeeds, whether all of the input can match, and the matches of a scan with their groups. */
export function matchLines(spec: PatternSpec, input: string, options: Options, style: Style): string[] {
  if (isRouteDialect(spec.dialect)) return routeLines(matchRoute(spec, input, options), input, style);
  if (!matches(spec, input, { ...options, mode: 'test' })) return [style.bad('no match')];
  const isWhole = matches(spec, input, { ...options, mode: 'full' });
  const heading = `${style.good('match')}${isWhole ? '' : ', but not of the whole string'}`;
  const isScan = spec.dialect !== 'js' || String(spec.flags).includes('g');
  const found = asRemark(options, (own) =>
    findMatches(spec, input, { ...own, captures: true }, isScan ? MAX_SHOWN + 1 : 1),
  );
  if (found instanceof RegexEquivError) return [heading, `  Where is not known. ${found.reason}`];
  const lines = found.matches.map((spans, i) => {
    const groups = found.groups.map((name, group) => groupText(input, name, group + 1, spans[group + 1]));
    return i < MAX_SHOWN ? `  ${inputText(input, spans[0])}  ${groups.join(', ')}`.trimEnd() : '  …';
  });
  return [heading, ...lines, ...legendFor(lines).map(style.faint)];
}
