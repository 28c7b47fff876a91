import type { Occurrence } from '../../sources/occurrence.js';
import { isInvalid } from '../analysis/catalog.js';
import type { Context, Rule } from '../rule.js';
import { brief, distinctPatterns } from './common.js';
import { fileCount, inSeparateTables, isWorthSharing, shareList, shareOrigin, tinyAtoms } from './copies.js';

export const duplicate: Rule = {
  severity: 'warning',
  summary: 'The same pattern is written in several places.',
  help: 'Copies drift apart when one is mended. Define the pattern once, and use that in each place.',
  symmetric: true,
  start: () => ({ finish }),
};

function finish(context: Context): void {
  for (const { entry, places } of distinctPatterns(context)) {
    if (places.length < 2 || isInvalid(entry) || shareOrigin(places)) continue;
    const files = fileCount(places);
    const times = places.length === 2 ? 'twice' : `${places.length} times`;
    context.report({
      message: `${brief(places[0].pattern)} is written ${times}${files > 1 ? `, in ${files} files` : ''}`,
      sites: places,
      minor: isIdiom(places, files) || inSeparateTables(places, context),
      severity: isWorthSharing(places) ? undefined : 'info',
    });
  }
}

/** A tiny pattern that spells out letters says something of its own, so copies in one file still count. */
function isIdiom(places: readonly Occurrence[], files: number): boolean {
  const atoms = tinyAtoms(places[0]);
  return !!atoms && !shareList(places) && (files > 1 || !atoms.some((atom) => /^\w$/.test(atom)));
}
