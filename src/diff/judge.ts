/** What became of one pattern. */
import type { Limits } from '../budget.js';
import { costOf, runIn } from '../complexity/cost.js';
import { isRouteDialect } from '../dialects/routes/index.js';
import { RegexEquivError, UnsupportedError } from '../errors.js';
import { attempt } from '../lint/analysis/quota.js';
import { ask } from '../proof/load.js';
import { flagsText } from '../report/pattern.js';
import { type Anchoring, explainRewrite } from '../rewrite/check.js';
import { METHOD_TEXTS } from '../sources/occurrence.js';
import { type Entry, isCalledOtherwise, type Pairing } from './pairing.js';
import type { Found } from './patterns.js';
import { type Change, DETAILS, type Place } from './report.js';

export function judged({ before, after, hasMoved }: Pairing<Found>, limits: Limits): Change {
  const settings = { ...limits, mode: 'exec', captures: true, backreferences: true } as const;
  const site = (after ?? before)!;
  const places = {
    file: site.file.name,
    ...(before && { before: placeOf(before) }),
    ...(after && { after: placeOf(after) }),
  };
  const explained =
    before &&
    after &&
    (before.refusal ??
      after.refusal ??
      attempt(() =>
        explainRewrite(before.spec, after.spec, { ...settings, anchoring: anchoringOf(before, after) }),
      ));
  let change: Change;
  if (explained instanceof RegexEquivError)
    change = { ...places, change: 'unknown', reason: explained.reason };
  else if (explained) change = { ...places, ...explained.check };
  else if (!after || isRouteDialect(after.spec.dialect))
    change = { ...places, change: after ? 'added' : 'removed' };
  else {
    const cost =
      after.refusal ?? attempt(() => ask(settings, (terms) => costOf(terms, after.spec, runIn(settings))));
    change = { ...places, change: 'added' };
    if (cost instanceof RegexEquivError) change.reason = `Its growth is not known. ${cost.reason}`;
    else if (cost.complexity.growth === 'exponential') change.slower = cost.complexity;
  }
  const flags = [before, after].map((side) =>
    side && side.spec.dialect !== 'js' && side.spec.flags ? flagsText(side.spec) : '',
  );
  DETAILS.set(change, {
    site: after,
    hasMoved,
    flags: before && after && flags[0] !== flags[1] ? flags : undefined,
    explained: explained instanceof RegexEquivError ? undefined : explained,
  });
  return change;
}

/** A pattern that has a name may have uses out of sight. Throws where the two are called in different ways. */
function anchoringOf(before: Entry, after: Entry): Anchoring | undefined {
  if (isCalledOtherwise(before, after)) {
    throw new UnsupportedError(
      `Its call ${METHOD_TEXTS[after.method!]}, where the old one ${METHOD_TEXTS[before.method!]}.`,
    );
  }
  const isKnown = before.method === after.method && before.name === undefined && after.name === undefined;
  return isKnown && after.method !== 'search' ? after.method : undefined;
}

function placeOf({ file, start, pattern }: Entry): Place {
  return { file: file.name, line: file.lineOf(start), pattern };
}
