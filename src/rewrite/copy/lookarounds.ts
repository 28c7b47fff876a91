/** For Go: terms without lookarounds, for the ends of a pattern in the modes that ask only whether it matches. */
import { Dfa } from '../../automata/lazy/dfa.js';
import { termOfDfa } from '../../automata/minimal/eliminate.js';
import { minimize } from '../../automata/minimal/minimize.js';
import { ALL } from '../../charset/char-set.js';
import { Unwritable } from '../../dialects/printing/writer.js';
import { withSetsInUtf8 } from '../../ir/passes/utf8.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { inputEdge } from '../../ir/whole-input.js';
import type { MatchMode } from '../../proof/minimal-dfa.js';
import { upToEnd } from '../drafts.js';

const MAX_SIZE = 20_000;
const UNIT = 'code-point';

/** At the end of a pattern, a lookahead may as well read: `(?!ab)` becomes `(?:[^a]|a(?:[^b]|$)|$)`. */
export function readingAhead(terms: Terms, tail: Term, mode: MatchMode): Term {
  const end = inputEdge(terms, UNIT, 'end');
  const text = withSetsInUtf8(terms, tail);
  const root = mode === 'full' ? terms.sequence([text, end]) : text;
  const whole = termOfDfa(terms, minimize(Dfa.for(terms, UNIT, [root]), root), MAX_SIZE);
  if (!whole) throw new Unwritable('no lookarounds, and without them this would be too long');
  return mode === 'full' ? whole : upToEnd(terms, whole, UNIT);
}

/** At the start of a search, so may a lookbehind: `(?<!a)` becomes `(?:^|[^a])`. Any other term stays as it is. */
export function readingBehind(terms: Terms, term: Term): Term {
  if (term.kind !== 'look' || !term.behind) return term;
  const { body, negated } = term;
  if (!negated || body.kind !== 'set') return negated ? term : body;
  return terms.choice([inputEdge(terms, UNIT, 'start'), terms.set(ALL[UNIT].subtract(body.set))], false);
}
