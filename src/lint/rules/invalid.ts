import { isValid } from '../../diagnosis/signs.js';
import { type Dialect, DIALECTS } from '../../dialects/index.js';
import { isRouteDialect } from '../../dialects/routes/index.js';
import { DIALECT_TITLES } from '../../dialects/titles.js';
import type { Occurrence } from '../../sources/occurrence.js';
import { rangeInFile } from '../../sources/respell.js';
import { NAME_THE_DIALECT } from '../../sources/rule-file.js';
import { isInvalid } from '../analysis/catalog.js';
import type { Context, Rule } from '../rule.js';
import { brief, distinctPatterns, otherReadings, skipAll } from './common.js';

export const invalid: Rule = {
  severity: 'error',
  summary: 'The engine would reject this pattern.',
  help: 'Compiling it throws. Mend the marked place, or if the pattern is for another engine, give its dialect.',
  start: () => ({ finish }),
};

function finish(context: Context): void {
  for (const { entry, places } of distinctPatterns(context)) {
    const { refusal } = entry;
    // The other refusals vouch that a pattern is valid.
    if (refusal?.code === 'LIMIT') skipAll(context, places, refusal);
    if (!refusal || !isInvalid(entry)) continue;
    for (const place of places) {
      const other = acceptingDialect(place);
      if (other) {
        const advice = place.assumed!.includes('version')
          ? 'No build file says which this code is for.'
          : NAME_THE_DIALECT;
        const reason = `This is invalid in ${DIALECT_TITLES[place.spec.dialect]}, and valid in ${DIALECT_TITLES[other]}. ${advice}`;
        context.skip(place, { code: 'AMBIGUOUS', reason });
        continue;
      }
      const inSource = refusal.pattern === place.spec.source;
      const offset = Math.max(0, Math.min(refusal.offset!, place.spec.source.length - 1));
      context.report({
        message: `${brief(place.pattern)} is invalid${inSource ? ` at offset ${refusal.offset}` : ''}: ${refusal.reason}`,
        sites: [place],
        minor: isExpectedToThrow(place),
        focus: inSource ? rangeInFile(place, [offset, offset + 1]) : undefined,
      });
    }
  }
}

/** Then it tests an error, or probes what the engine can do. */
function isExpectedToThrow({ file, start, origin }: Occurrence): boolean {
  // A bad literal is an error before anything runs.
  if (origin === undefined || file.text[start] === '/') return false;
  const line = file.lineOf(start);
  const before = file.text.slice(Math.max(file.line(Math.max(1, line - 1))[0], start - 200), start);
  return /\b(?:assert(?:Raises|Throws|Panics)\w*|raises|throws)\(|\bexpect\(\s*\(\) *=>|\btry\s*[{:]\s*(?:new +|void +)?(?:re\.compile\()?$/.test(
    before,
  );
}

/** Among the dialects that the pattern may be meant for. */
function acceptingDialect(place: Occurrence): Dialect | undefined {
  const { spec, assumed = [] } = place;
  const others = DIALECTS.filter((dialect) => assumed.includes('dialect') && !isRouteDialect(dialect));
  // Go takes no flags, so its users give them in the pattern.
  const readings = others.flatMap((dialect) => [
    { ...spec, dialect },
    ...(/^[ims]+$/.test(String(spec.flags)) ? [{ ...spec, dialect, flags: '' }] : []),
  ]);
  return [...readings, ...otherReadings(place)].find(isValid)?.dialect;
}
