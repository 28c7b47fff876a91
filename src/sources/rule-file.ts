/** What lists and data have in common: some other program loads their patterns, in a way that only settings can tell. */
import { foreignSyntaxIn } from '../dialects/foreign-syntax.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import {
  type Assumption,
  type Doubt,
  type Literal,
  type Occurrence,
  occurrenceAt,
  type Reading,
  type Usage,
} from './occurrence.js';
import type { ReadSettings } from './settings.js';
import type { SourceFile } from './source-file.js';

export const NAME_THE_DIALECT =
  'To have it judged, give the dialect of this file, with --dialect or in the config file.';

/** `own.flags` are those that the file gives for this entry, if it does. */
export function ruleAt(
  file: SourceFile,
  literal: Literal,
  own: { readonly source: string; readonly flags?: string },
  settings: ReadSettings,
  usage: Usage,
): Occurrence {
  const { dialect = 'js' } = settings;
  const flags = isRouteDialect(dialect) ? '' : (own.flags ?? settings.flags);
  const assumed: Assumption[] = [];
  if (flags === undefined) assumed.push('flags');
  // A literal with JavaScript's own `u` or `g` says whose it is.
  if (!settings.dialect && !/[guvy]/.test(own.flags ?? '')) assumed.push('dialect');
  const spec = { source: own.source, flags: flags ?? '', dialect };
  return occurrenceAt(file, literal.range, spec, { ...usage, assumed, literals: [literal] });
}

/** JavaScript would misread `\A` as `A`, so nothing is said of a pattern with such syntax until its dialect is given. */
export function withoutForeignRules(reading: Reading): Reading {
  const doubts: Doubt[] = [...(reading.doubts ?? [])];
  const occurrences = reading.occurrences.filter((site) => {
    const foreign = site.assumed?.includes('dialect') && foreignSyntaxIn(site.spec)[0]?.text;
    const message = `${foreign} suggests a pattern for an engine other than JavaScript's. ${NAME_THE_DIALECT}`;
    if (foreign) doubts.push({ site, code: 'AMBIGUOUS', message });
    return !foreign;
  });
  return { ...reading, occurrences, doubts };
}
