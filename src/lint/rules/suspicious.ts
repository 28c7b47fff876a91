import { type Sign, signsIn } from '../../diagnosis/signs.js';
import { wrapperOf } from '../../diagnosis/wrappers.js';
import { foreignSyntaxIn } from '../../dialects/foreign-syntax.js';
import type { PatternSpec } from '../../dialects/index.js';
import { engineBugsIn } from '../../dialects/js/engine-bugs.js';
import { isRouteDialect } from '../../dialects/routes/index.js';
import { groupBy, isOnlyFragment, type Occurrence } from '../../sources/occurrence.js';
import { rangeInFile } from '../../sources/respell.js';
import { lostBackslashes } from '../../sources/typed.js';
import { isInvalid } from '../analysis/catalog.js';
import type { Context, Rule, Suggestion } from '../rule.js';
import { brief, distinctPatterns, flagSuggestions } from './common.js';

export const suspicious: Rule = {
  severity: 'warning',
  summary: 'This pattern is probably not what its author meant.',
  help: "It has lost or doubled a backslash, holds its own delimiters, uses another engine's syntax, or meets a bug of V8.",
  needsStrict: true,
  start: () => ({ finish }),
};

const SURELY_DOUBLED = /\\\\[dswDSW](?:[*+{]|\\\\|\$?$)|\\\\[pP]\{|\w\\\\\.\w/;

function finish(context: Context): void {
  context.each(distinctPatterns(context), ({ entry, places }) => {
    if (isInvalid(entry) || entry.refusal?.code === 'LIMIT' || isRouteDialect(entry.spec.dialect)) return;
    for (const alike of groupBy(places, ({ spec }) => spec.source).values()) {
      const signs = mayHaveSigns(alike[0].spec)
        ? signsIn(alike[0].spec, { maxStates: context.maxStates })
        : [];
      for (const place of alike)
        report(
          place,
          signs.filter((sign) => applies(sign, place)),
          context,
        );
    }
  });
}

/** From the text alone, which clears nearly every pattern. */
function mayHaveSigns(spec: PatternSpec): boolean {
  const meetsBug = (): boolean => spec.dialect === 'js' && engineBugsIn(spec).length > 0;
  return (
    SURELY_DOUBLED.test(spec.source) ||
    foreignSyntaxIn(spec).length > 0 ||
    !!wrapperOf(spec)?.suspect ||
    meetsBug()
  );
}

/** `diagnose` is made for a pattern that someone has pasted. In a file, more is known of how it came to be. */
function applies({ code, fatal, remedy, offset }: Sign, place: Occurrence): boolean {
  const { source } = place.spec;
  if (code === 'NEVER_MATCHES') return false;
  // Code that reads TeX or escapes matches many a backslash on purpose, and code that reads URLs many a slash.
  if (code === 'DOUBLED_BACKSLASHES' && !SURELY_DOUBLED.test(source)) return false;
  if (code === 'WRAPPED')
    return (
      !!fatal ||
      (source[0] === '/' && /^[gimsu]+$/.test(remedy?.flags ?? '') && place.file.text[place.start] !== '/')
    );
  // sed's `\(…\)` and `\{2\}` are also how any engine matches those very brackets.
  if (code === 'FOREIGN_SYNTAX' && place.origin !== undefined && /^\\[({]/.test(source.slice(offset)))
    return false;
  // A fragment may get the flag that it lacks.
  return !isOnlyFragment(place);
}

function report(place: Occurrence, found: readonly Sign[], context: Context): void {
  const lost = place.lostEscapes?.length ? [lostBackslashes(place.lostEscapes)] : [];
  const signs = [...lost, ...found];
  if (signs.length === 0) return;
  const [{ offset }] = signs;
  const lacksFlag = found.some(({ remedy }) => remedy?.flags === `${place.spec.flags}u`);
  context.report({
    message: `${brief(place.pattern)}: ${signs.map(({ message }) => message.replace(/\.$/, '')).join('. ')}`,
    sites: [place],
    minor: signs.every((sign) => mayBeMeant(sign, place)),
    focus: offset ? rangeInFile(place, [offset, offset + 1]) : undefined,
    suggestions: [...doubling(place), ...(lacksFlag ? flagSuggestions(place, 'u') : [])],
  });
}

/** A lone `\\s` may undo a format's own escape, and the program that loads a rule file may take literals. */
function mayBeMeant({ code }: Sign, { spec, origin, assumed }: Occurrence): boolean {
  if (code === 'DOUBLED_BACKSLASHES') return /^\\\\\w$/.test(spec.source);
  return code === 'WRAPPED' && origin === undefined && !!assumed?.includes('flags');
}

function doubling({ file, literals = [], lostEscapes = [] }: Occurrence): Suggestion[] {
  const edits = literals.flatMap(({ range, raw }) =>
    [...file.text.slice(...range).matchAll(/\\[^]/g)]
      .filter(([escape]) => !raw && lostEscapes.includes(escape))
      .map(({ index }) => ({ start: range[0] + index, end: range[0] + index, text: '\\' })),
  );
  return edits.length > 0 ? [{ description: 'Double the backslashes', edits }] : [];
}
