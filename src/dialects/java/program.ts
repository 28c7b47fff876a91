/**
 * A Java pattern as a program: its term, and where `find()` can start it. Matching is by code point, but
 * a search can start inside a surrogate pair, and only a program over UTF-16 units can say that.
 */
import { LEADS, TRAILS } from '../../charset/char-set.js';
import { outsidePair } from '../../ir/passes/code-units.js';
import type { Mode, Program } from '../../ir/program.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import type { Purpose } from '../dialect.js';
import type { Expression } from '../perl/expression.js';
import { searchedTerm } from '../perl/program.js';
import { AtPair, atPair, surelyReadsPair } from './pairs.js';
import type { JavaTree } from './parser.js';
import { refuseOddReferences } from './references.js';
import { refuseStaleCaptures } from './stale-captures.js';
import { JavaTranslator } from './translator.js';

export function programOf(tree: JavaTree, translator: JavaTranslator, purpose: Purpose): Program {
  const { terms, mode, captures, resolve } = purpose;
  const { groups, wide } = tree;
  const { locate } = translator;
  const { root, term, sticky } = searchedTerm(tree, translator, purpose);
  if (captures) refuseStaleCaptures(root, locate);
  if (resolve) refuseOddReferences(tree, locate);

  // A sticky search starts wherever its caller says, and Java never steps back out of a pair.
  const entersPairs = sticky ? atPair(root) !== 0 : startsInsidePairs(root, wide, mode);
  if (!entersPairs && !translator.needsUnits) return { term, unit: 'code-point', groups, sticky };

  const inUnits = new JavaTranslator(terms, 'code-unit', locate);
  inUnits.modelled(tree, resolve);
  const units = inUnits.translate(root, captures);
  const program = { term: units, unit: 'code-unit', groups, sticky } as const;
  if (sticky) return program;
  if (!entersPairs) return { ...program, term: terms.sequence([outsidePair(terms), units]) };
  if (mode === 'spans')
    return { ...program, term: terms.sequence([spanStarts(terms, units, root, wide), units]) };
  return wide && atPair(root) & AtPair.Uneven ? { ...program, stop: outsidePair(terms) } : program;
}

/** False only if no match that starts inside a pair can count in this mode. */
function startsInsidePairs(root: Expression, wide: boolean, mode: Mode): boolean {
  const bits = atPair(root);
  if (mode === 'full' || !(bits & (AtPair.ReadsInside | AtPair.EmptyInside))) return false;
  if (surelyReadsPair(root, mode === 'exec')) return false;
  const afterFailure = !wide && (bits & AtPair.Uneven) !== 0;
  const afterEmptyMatch = mode !== 'test' && (bits & AtPair.EmptyBefore) !== 0;
  return afterFailure || afterEmptyMatch;
}

/**
 * A span starts inside a pair only where `find()` has to go: no match can read the pair from its start,
 * and either there is an empty match to resume after, or the search steps by units.
 */
function spanStarts(terms: Terms, term: Term, root: Expression, wide: boolean): Term {
  const bits = atPair(root);
  const plain = terms.plain(term);
  const reads = bits & AtPair.ReadsBefore ? terms.ifEmpty(plain, terms.nothing) : terms.nothing;
  const [lead, trail] = [terms.set(LEADS), terms.set(TRAILS)];
  const unless = (...items: Term[]): Term => terms.lookahead(terms.sequence(items), true);
  if (!(bits & AtPair.Uneven)) return unless(terms.lookbehind(lead), terms.lookahead(trail), reads);

  const passesOver = terms.choice(
    [terms.lookahead(reads), wide ? terms.lookahead(plain, true) : terms.nothing],
    false,
  );
  return unless(terms.lookbehind(terms.sequence([terms.lookahead(lead), passesOver, lead])), trail);
}
