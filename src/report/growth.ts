/** How the steps of two patterns grow, side by side, for people. */
import { type Options, settingsOf } from '../api/options.js';
import { costOf, type Strain, strainOf, type Use, useIn } from '../complexity/cost.js';
import { type Complexity, degreeOf, growthText, worstCaseText } from '../complexity/growth.js';
import type { PatternSpec } from '../dialects/index.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import { RegexEquivError } from '../errors.js';
import { ask } from '../proof/load.js';
import type { SideNames } from './exec.js';
import { labelled } from './pattern.js';
import { asRemark } from './remark.js';

export interface Growth {
  readonly complexity: Complexity;
  readonly strain?: Strain;
}

export function useText(use: Use): string {
  return use === 'whole' ? 'a match of the whole input' : 'a search';
}

/** Throws where the growth is not known. A strain is only a remark. */
export function growthOf(spec: PatternSpec, options: Options): Growth {
  const use = useIn(options);
  const cost = ask(settingsOf(options), (terms) => costOf(terms, spec, use));
  const strain = asRemark(options, (limited) =>
    ask(settingsOf(limited), (terms) => strainOf(terms, spec, use, cost)),
  );
  return { complexity: cost.complexity, strain: strain instanceof RegexEquivError ? undefined : strain };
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
  if (!sides.some((side) => side && (side.complexity.growth !== 'linear' || side.strain)))
    return { lines: [] };
  const [first, second] = sides.map((side) => (side ? degreeOf(side.complexity) : NaN));
  const slower = first > second ? names.a : second > first ? names.b : undefined;
  return { lines: growthRows(sides, useIn(options), names), slower };
}

export function growthRows([a, b]: readonly (Growth | undefined)[], use: Use, names: SideNames): string[] {
  const rows = labelled([
    [names.a, sideText(a)],
    [names.b, sideText(b)],
  ]);
  return [`  The steps of ${useText(use)}, as the input grows:`, ...rows.map((row) => `  ${row}`)];
}

export function strainText({ cost, n }: Strain): string {
  return `its bounds allow millions of steps, on ${worstCaseText(cost.complexity.worstCase!, n)}`;
}

function sideText(side: Growth | undefined): string {
  if (!side) return 'not known';
  const { complexity, strain } = side;
  const input = complexity.worstCase ? `, on ${worstCaseText(complexity.worstCase)}` : '';
  return `${growthText(complexity)}${input}${strain ? `; but ${strainText(strain)}` : ''}`;
}
