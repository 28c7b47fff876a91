/** How the steps of two patterns grow, side by side, for people. */
import { type Options, settingsOf } from '../api/options.js';
import { costOf, resumes, runIn, strainOf, type Use } from '../complexity/cost.js';
import { type Complexity, degreeOf, growthText, worstCaseText } from '../complexity/growth.js';
import type { PatternSpec } from '../dialects/index.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import { RegexEquivError } from '../errors.js';
import type { Terms } from '../ir/terms.js';
import { ask } from '../proof/load.js';
import { type Growth, strainText } from '../rewrite/speed.js';
import type { SideNames } from './exec.js';
import { labelled } from './pattern.js';
import { asRemark } from './remark.js';

export interface ScanGrowth extends Growth {
  /** That of a search from a later index, where it is worse. */
  readonly resumed?: Complexity;
}

export function useText(use: Use): string {
  return use === 'whole'
    ? 'a match of the whole input'
    : use === 'resumed'
      ? 'a search from a later index'
      : 'a search';
}

/** Throws where the growth is not known. The rest is only a remark. */
export function growthOf(spec: PatternSpec, options: Options): ScanGrowth {
  const run = runIn(options);
  const remark = <T>(question: (terms: Terms) => T): T | undefined => {
    const answer = asRemark(options, (limited) => ask(settingsOf(limited), question));
    return answer instanceof RegexEquivError ? undefined : answer;
  };
  const cost = ask(settingsOf(options), (terms) => costOf(terms, spec, run));
  const later =
    run.use === 'search' && resumes(spec)
      ? remark((terms) => costOf(terms, spec, { ...run, use: 'resumed' }))
      : undefined;
  return {
    complexity: cost.complexity,
    strain: remark((terms) => strainOf(terms, spec, run, cost)),
    resumed: later && degreeOf(later.complexity) > degreeOf(cost.complexity) ? later.complexity : undefined,
  };
}

/** What a growth does not show, as the end of a sentence. */
export function caveatsOf({ strain, resumed }: ScanGrowth): string {
  const later =
    resumed &&
    `from a later index, as in a scan, it is ${growthText(resumed)} on ${worstCaseText(resumed.worstCase!)}`;
  return [strain && strainText(strain), later].map((caveat) => (caveat ? `; but ${caveat}` : '')).join('');
}

/** Indented lines; none unless a side is known to be slow. And the side that grows faster, if one does. */
export function growthsOf(
  a: PatternSpec,
  b: PatternSpec,
  options: Options,
  names: SideNames,
): { lines: string[]; slower?: string } {
  const sides = [a, b].map((spec) => {
    const isAsked = options.complexity !== false && !isRouteDialect(spec.dialect);
    const growth = isAsked ? asRemark(options, (limited) => growthOf(spec, limited)) : undefined;
    return growth instanceof RegexEquivError ? undefined : growth;
  });
  if (!sides.some((side) => side && (side.complexity.growth !== 'linear' || caveatsOf(side))))
    return { lines: [] };
  const [first, second] = sides.map((side) => (side ? degreeOf(side.complexity) : NaN));
  const slower = first > second ? names.a : second > first ? names.b : undefined;
  return { lines: growthRows(sides, runIn(options).use, names), slower };
}

export function growthRows([a, b]: readonly (Growth | undefined)[], use: Use, names: SideNames): string[] {
  const rows = labelled([
    [names.a, sideText(a)],
    [names.b, sideText(b)],
  ]);
  return [`  The steps of ${useText(use)}, as the input grows:`, ...rows.map((row) => `  ${row}`)];
}

function sideText(side: ScanGrowth | undefined): string {
  if (!side) return 'not known';
  const { worstCase } = side.complexity;
  return `${growthText(side.complexity)}${worstCase ? `, on ${worstCaseText(worstCase)}` : ''}${caveatsOf(side)}`;
}
