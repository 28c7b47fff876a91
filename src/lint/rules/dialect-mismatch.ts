import { RegexEquivError } from '../../errors.js';
import type { Mode } from '../../ir/program.js';
import { differenceOf } from '../../proof/witness.js';
import { witnessText } from '../../report/witness.js';
import { groupBy, type Occurrence } from '../../sources/occurrence.js';
import { isInvalid } from '../analysis/catalog.js';
import { attempt, Quota } from '../analysis/quota.js';
import type { Context, Rule } from '../rule.js';
import { nameOf, skipAll } from './common.js';

export const dialectMismatch: Rule = {
  severity: 'warning',
  summary: 'A Java pattern and a JavaScript one have the same text, but different meanings.',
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
  if (!occurrences.some(({ spec }) => spec.dialect === 'java')) return;
  const candidates = occurrences.filter(
    (place) => !context.isIgnored(place) && !isInvalid(catalog.entryOf(place)),
  );
  // A literal must escape its slashes, and a string need not.
  const textOf = ({ spec }: Occurrence): string =>
    spec.source.replace(/\\[^]/g, (escape) => (escape === '\\/' ? '/' : escape));
  context.each([...groupBy(candidates, textOf).values()], (places) => {
    const byDialect = groupBy(places, ({ spec }) => spec.dialect);
    const javas = groupBy(byDialect.get('java') ?? [], ({ spec, use }) => `${spec.flags} ${use}`);
    const scripts = groupBy(byDialect.get('js') ?? [], ({ spec }) => String(spec.flags).replace(/[dg]/g, ''));
    for (const java of javas.values()) for (const js of scripts.values()) compare(java, js, context);
  });
}

/** Differences that show only in half a surrogate pair are left to a run whose mode asks for `exec`. */
function compare(java: readonly Occurrence[], js: readonly Occurrence[], context: Context): void {
  const [a, b] = [java[0].spec, js[0].spec];
  const searches: Mode[] =
    context.mode === 'exec' ? ['test', 'exec'] : context.mode === 'full' ? [] : ['test'];
  const quota = new Quota(context.maxStates);
  for (const mode of ['full' as const, ...(java[0].use === 'whole' ? [] : searches)]) {
    const difference = attempt(() =>
      quota.ask(a, b, { mode }, (pair) => {
        const found = pair.find('difference');
        return found && differenceOf(pair, found);
      }),
    );
    if (difference instanceof RegexEquivError) {
      skipAll(context, java, difference, 'Cannot tell whether JavaScript reads it alike');
    } else if (difference) {
      const { matchedBy, ...witness } = difference;
      const how =
        matchedBy === 'both'
          ? 'they match differently in'
          : `only ${matchedBy === 'a' ? 'Java' : 'JavaScript'} ${VERBS[mode]}`;
      const message = `${nameOf(java[0])} in Java differs from ${nameOf(js[0])} in JavaScript: ${how} ${witnessText(witness)}`;
      return context.report({ message, sites: [...java, ...js], witness });
    }
  }
}
