import type { Occurrence } from '../../sources/occurrence.js';
import { isInvalid } from '../analysis/catalog.js';
import type { Context, Rule } from '../rule.js';
import { brief, distinctPatterns } from './common.js';
import { CopiedFiles } from './copied-files.js';
import { fileCount, inSeparateTables, isWorthSharing, shareList, shareOrigin, tinyAtoms } from './copies.js';

export const duplicate: Rule = {
  severity: 'warning',
  summary: 'The same pattern is written in several places.',
  help: 'Copies drift apart when one is mended. Define the pattern once, and use that in each place.',
  symmetric: true,
  start: () => ({ finish }),
};

function finish(context: Context): void {
  const repeated = distinctPatterns(context)
    .filter(({ entry, places }) => places.length > 1 && !isInvalid(entry) && !shareOrigin(places))
    .map(({ places }) => places);
  const copied = new CopiedFiles(repeated.filter(isWorthSharing));
  for (const places of repeated) {
    const files = fileCount(places);
    const times = places.length === 2 ? 'twice' : `${places.length} times`;
    const isWorth = isWorthSharing(places);
    const { isKnown, shared } = isWorth ? copied.meet(places) : { isKnown: false, shared: 0 };
    const remark =
      shared > 0 && !isKnown
        ? `. These files have ${shared} patterns in common, so one may be a copy of another`
        : '';
    context.report({
      message: `${brief(places[0].pattern)} is written ${times}${files > 1 ? `, in ${files} files` : ''}${remark}`,
      sites: places,
      minor: isIdiom(places, files) || inSeparateTables(places, context),
      severity: isWorth && !isKnown ? undefined : 'info',
    });
  }
}

/** A tiny pattern that spells out letters says something of its own, so copies in one file still count. */
function isIdiom(places: readonly Occurrence[], files: number): boolean {
  const atoms = tinyAtoms(places[0]);
  return !!atoms && !shareList(places) && (files > 1 || !atoms.some((atom) => /^\w$/.test(atom)));
}
