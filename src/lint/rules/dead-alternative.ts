import { RegexEquivError } from '../../errors.js';
import { inputText } from '../../report/witness.js';
import { groupBy, type Occurrence } from '../../sources/occurrence.js';
import type { Range } from '../../sources/source-file.js';
import { type DeadAlternative, deadAlternatives } from '../analysis/dead-alternatives.js';
import { attempt } from '../analysis/quota.js';
import type { Context, Rule } from '../rule.js';
import { brief, focusOn, modelledPatterns, skipAll } from './common.js';

export const deadAlternative: Rule = {
  severity: 'warning',
  summary: 'Removing this alternative changes no match.',
  start: () => ({ finish }),
};

const PLACEHOLDER = /(?<!\?)<[\w-]+>/;

function finish(context: Context): void {
  context.each(modelledPatterns(context), ({ entry, places }) => {
    if (entry.neverMatches) return;
    // Offsets differ between `a/b` and `a\/b`, which share a key.
    const kinds = groupBy(places, ({ use, spec }) => `${use === 'fragment'} ${spec.source}`);
    for (const alike of kinds.values()) check(alike, context);
  });
}

function check(places: readonly Occurrence[], context: Context): void {
  const [{ spec, use }] = places;
  const fragment = use === 'fragment';
  const verdicts = attempt(() => deadAlternatives(spec, fragment, context.maxStates));
  const { dead, unknown } = verdicts instanceof RegexEquivError ? { dead: [], unknown: verdicts } : verdicts;
  if (unknown) skipAll(context, places, unknown, 'Cannot tell whether every alternative is needed');
  for (const alternative of dead) {
    // A fragment may be edited before it is used, and take other flags.
    const minor = fragment && !alternative.repeated;
    if (minor && PLACEHOLDER.test(spec.source.slice(...alternative.range))) continue;
    const message = messageOf(spec.source, alternative);
    for (const place of places) {
      context.report({ message, sites: [place], minor, focus: focusOn(place, alternative.range) });
    }
  }
}

function messageOf(source: string, { range, repeated, holdsGroups, rival }: DeadAlternative): string {
  const named = (piece: Range): string =>
    piece[0] === piece[1] ? 'empty alternative' : `alternative \`${brief(source.slice(...piece))}\``;
  const subject = `The ${named(range)} at offset ${range[0]}`;
  if (repeated) return `${subject} repeats an earlier one`;
  const reason = rival ? `: on ${inputText(rival.input)}, the ${named(rival.range)} takes its place` : '';
  return `${subject} changes no match${reason}${holdsGroups ? '. Removing it would renumber groups' : ''}`;
}
