/** Anchors and word boundaries as lookarounds, where an engine has no quirk in them. */
import type { CharSet } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import type { AnchorName } from './expression.js';
import { LINE_FEED } from './sets.js';

/** `any` is every character, and `word` gives those of a word. `\G` is taken as in a first search. */
export function plainAnchor(
  terms: Terms,
  name: AnchorName,
  any: CharSet,
  word: () => CharSet,
  terminators = LINE_FEED,
): Term {
  const none = (set: CharSet, behind: boolean): Term => terms.look(terms.set(set), behind, true);
  switch (name) {
    case 'match-start':
      return terms.empty;
    case 'input-start':
    case 'previous-match-end':
    case 'input-end':
      return none(any, name !== 'input-end');
    case 'line-start':
    case 'line-end':
      return none(any.subtract(terminators), name === 'line-start');
    case 'last-line-end':
      return terms.lookahead(
        terms.sequence([terms.repeat(terms.set(terminators), 0, 1, 'any'), none(any, false)]),
      );
    default: {
      const inWord = terms.set(word());
      const wanted = name === 'word-boundary';
      const afterWord = terms.sequence([terms.lookbehind(inWord), terms.lookahead(inWord, wanted)]);
      const afterOther = terms.sequence([terms.lookbehind(inWord, true), terms.lookahead(inWord, !wanted)]);
      // The cases exclude each other, so their choice needs no order.
      return terms.table.choice([afterWord, afterOther], false);
    }
  }
}
