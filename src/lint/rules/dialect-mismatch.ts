import type { PatternSpec } from '../../dialects/index.js';
import { DIALECT_TITLES } from '../../dialects/titles.js';
import { RegexEquivError } from '../../errors.js';
import type { Mode } from '../../ir/program.js';
import { type Difference, differenceOf } from '../../proof/witness.js';
import { witnessText } from '../../report/witness.js';
import { groupBy, isOnlyFragment, methodsOf, type Occurrence } from '../../sources/occurrence.js';
import { isInvalid } from '../analysis/catalog.js';
import { attempt, Quota } from '../analysis/quota.js';
import type { Context, Rule } from '../rule.js';
import { nameOf, otherReadings, provisoOf, skipAll } from './common.js';
import { tinyAtoms } from './copies.js';

export const dialectMismatch: Rule = {
  severity: 'warning',
  summary: 'A Java pattern and a JavaScript one have the same text, but different meanings.',
  help: 'A check on one side lets through what the other rejects. Spell out the construct on which they differ.',
  symmetric: true,
  start: () => ({ finish }),
};

const VERBS: Readonly<Record<Mode, string>> = {
  full: 'matches all of',
  test: 'finds a match in',
  spans: 'can match the marked piece of',
  exec: 'finds a further match in',
};

function finish(context: Context): void {
  const { occurrences, catalog } = context;
  if (!occurrences.some(({ spec }) => spec.dialect.startsWith('java'))) return;
  const candidates = occurrences.filter(
    (place) => !context.isIgnored(place) && !isInvalid(catalog.entryOf(place)),
  );
  // A literal must escape its slashes, and a string need not.
  const textOf = ({ spec }: Occurrence): string =>
    spec.source.replace(/\\[^]/g, (escape) => (escape === '\\/' ? '/' : escape));
  context.each([...groupBy(candidates, textOf).values()], (places) => {
    const byDialect = groupBy(places, ({ spec }) => spec.dialect.replace(/\d+$/, ''));
    const javas = groupBy(
      byDialect.get('java') ?? [],
      (place) => `${place.spec.dialect} ${place.spec.flags} ${modesOf(place, context)}`,
    );
    const scripts = groupBy(byDialect.get('js') ?? [], ({ spec }) => String(spec.flags).replace(/[dg]/g, ''));
    for (const java of javas.values()) for (const js of scripts.values()) compare(java, js, context);
  });
}

/** Differences that show only in half a surrogate pair are left to a run whose mode asks for `exec`. */
function modesOf(java: Occurrence, { mode }: Context): Mode[] {
  const methods = methodsOf(java);
  const searches: Mode[] = mode === 'exec' ? ['test', 'exec'] : mode === 'full' ? [] : ['test'];
  if (methods.length === 0) return ['full', ...searches];
  return [
    ...(methods.includes('whole') || mode === 'full' ? ['full' as const] : []),
    ...(methods.includes('search') ? searches : []),
  ];
}

function compare(java: readonly Occurrence[], js: readonly Occurrence[], context: Context): void {
  const quota = new Quota(context.maxStates);
  for (const mode of modesOf(java[0], context)) {
    const differenceFrom = (spec: PatternSpec): Difference | undefined | RegexEquivError =>
      attempt(() =>
        quota.ask(spec, js[0].spec, { mode }, (pair) => {
          const found = pair.find('difference');
          return found && differenceOf(pair, found);
        }),
      );
    const difference = differenceFrom(java[0].spec);
    if (difference instanceof RegexEquivError) {
      skipAll(context, java, difference, 'Cannot tell whether JavaScript reads it alike');
    } else if (difference) {
      const { matchedBy, ...witness } = difference;
      const how =
        matchedBy === 'both'
          ? 'they match differently in'
          : `only ${matchedBy === 'a' ? 'Java' : 'JavaScript'} ${VERBS[mode]}`;
      const holds = otherReadings(java[0])
        .map(differenceFrom)
        .every((other) => !(other instanceof RegexEquivError) && other?.input === witness.input);
      // Nothing shows that JavaScript ever matches with these, as they are written.
      const isUnused = js.every((place) => isOnlyFragment(place) || place.assumed?.includes('dialect'));
      const message = `${nameOf(java[0])} in ${DIALECT_TITLES[java[0].spec.dialect]} differs from ${nameOf(js[0])} in JavaScript: ${how} ${witnessText(witness)}`;
      const minor = !holds || isUnused || java.every(isOnlyFragment);
      // `\s+` on both sides is no shared rule, but two people's idea of a blank.
      const isIdiom = tinyAtoms(java[0]) && !/^\^|\$$/.test(java[0].spec.source);
      const severity = isIdiom ? 'info' : undefined;
      return context.report({
        message: message + (holds ? '' : provisoOf(java[0])),
        sites: [...java, ...js],
        witness,
        minor,
        severity,
      });
    }
  }
}
