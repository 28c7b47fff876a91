/** Java's anchors and word boundaries, as lookarounds over code points. */
import { ALL, CharSet } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { plainAnchor } from '../perl/anchors.js';
import type { Anchor } from '../perl/expression.js';
import { Flag, JDK_25, releaseOf } from './flags.js';
import { ANY, escapeSet, lineTerminators } from './sets.js';
import { unicodeSet } from './unicode.js';

const CR = 0x0d;
const LF = 0x0a;

export function anchorTerm(terms: Terms, { name, flags }: Anchor): Term {
  const any = terms.set(ANY);
  const terminators = lineTerminators(flags);
  const plain = (): Term => plainAnchor(terms, name, ANY, () => escapeSet('w', flags)!.set, terminators);
  switch (name) {
    case 'line-start':
      return terms.sequence([plain(), terms.lookahead(any), outsideCrlf(terms, flags)]);
    case 'line-end':
      return terms.sequence([plain(), outsideCrlf(terms, flags)]);
    case 'last-line-end': {
      const endings = [terms.empty, terms.set(terminators)];
      if (terminators.has(CR)) endings.push(terms.sequence([terms.character(CR), terms.character(LF)]));
      const rest = terms.sequence([terms.choice(endings, false), terms.lookahead(any, true)]);
      return terms.sequence([terms.lookahead(rest), outsideCrlf(terms, flags)]);
    }
    case 'word-boundary':
    case 'no-word-boundary':
      return flags & Flag.UNICODE_CHARACTER_CLASS
        ? plain()
        : boundary(terms, flags, name === 'word-boundary');
    default:
      return plain();
  }
}

function outsideCrlf(terms: Terms, flags: number): Term {
  if (flags & Flag.UNIX_LINES) return terms.empty;
  return terms.lookahead(terms.sequence([terms.lookbehind(terms.character(CR)), terms.character(LF)]), true);
}

/**
 * A non-spacing mark counts as a word character after a letter or digit, even on JDK 25 where that letter does
 * not. The JDK seeks that base one UTF-16 unit at a time, so any surrogate pair on the way hides it.
 */
function boundary(terms: Terms, flags: number, wanted: boolean): Term {
  const { word, marks, bases, plainMarks } = (boundarySets[releaseOf(flags)] ??= readBoundarySets(
    flags & JDK_25,
  ));
  const based = (first: CharSet, min: number): Term =>
    terms.sequence([terms.set(first), terms.repeat(terms.set(plainMarks), min, Infinity, 'any')]);
  const markedBase = terms.choice([based(bases.intersect(word), 0), based(bases.subtract(word), 1)], false);
  /** What can stand before the position, whether that is in a word, and what would be after it. */
  const cases: [Term, boolean, CharSet][] = [
    [markedBase, true, word.union(marks)],
    [terms.set(word.subtract(bases)), true, word],
    [terms.set(bases.subtract(word)), false, word.union(marks)],
  ];
  const next = (set: CharSet, afterWord: boolean): Term =>
    terms.lookahead(terms.set(set), wanted === afterWord);
  const items = [
    ...cases.map(([left, inWord, right]) => terms.sequence([terms.lookbehind(left), next(right, inWord)])),
    terms.sequence([...cases.map(([left]) => terms.lookbehind(left, true)), next(word, false)]),
  ];
  // The cases exclude each other, so their choice needs no order.
  return terms.table.choice(
    items.filter((item) => item !== terms.nothing),
    false,
  );
}

type BoundarySets = Record<'word' | 'marks' | 'bases' | 'plainMarks', CharSet>;

const boundarySets: Record<number, BoundarySets | undefined> = {};

function readBoundarySets(flags: number): BoundarySets {
  const lettersAndDigits = unicodeSet('general', 'LD', flags)!;
  const marks = unicodeSet('general', 'Mn', flags)!;
  const word =
    releaseOf(flags) === 25 ? escapeSet('w', flags)!.set : lettersAndDigits.union(CharSet.from('_'));
  return {
    word,
    marks,
    bases: lettersAndDigits.intersect(ALL['code-unit']),
    plainMarks: marks.intersect(ALL['code-unit']),
  };
}
