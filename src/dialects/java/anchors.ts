/** Java's anchors and word boundaries, as lookarounds over code points. */
import { ALL, CharSet } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import type { Anchor } from './expression.js';
import { Flag } from './flags.js';
import { ANY, escapeSet, lineTerminators } from './sets.js';
import { unicodeSet } from './unicode.js';

const CR = 0x0d;
const LF = 0x0a;

/** `\G` is taken as on a fresh matcher. */
export function anchorTerm(terms: Terms, { name, flags }: Anchor): Term {
  const any = terms.set(ANY);
  const terminators = lineTerminators(flags);
  const withinLine = (): Term => terms.set(ANY.subtract(terminators));
  switch (name) {
    case 'input-start':
    case 'previous-match-end':
      return terms.lookbehind(any, true);
    case 'input-end':
      return terms.lookahead(any, true);
    case 'line-start':
      return terms.sequence([
        terms.lookbehind(withinLine(), true),
        terms.lookahead(any),
        outsideCrlf(terms, flags),
      ]);
    case 'line-end':
      return terms.sequence([terms.lookahead(withinLine(), true), outsideCrlf(terms, flags)]);
    case 'last-line-end': {
      const endings = [terms.empty, terms.set(terminators)];
      if (terminators.has(CR)) endings.push(terms.sequence([terms.character(CR), terms.character(LF)]));
      const rest = terms.sequence([terms.choice(endings, false), terms.lookahead(any, true)]);
      return terms.sequence([terms.lookahead(rest), outsideCrlf(terms, flags)]);
    }
    default:
      return boundary(terms, flags, name === 'word-boundary');
  }
}

function outsideCrlf(terms: Terms, flags: number): Term {
  if (flags & Flag.UNIX_LINES) return terms.empty;
  return terms.lookahead(terms.sequence([terms.lookbehind(terms.character(CR)), terms.character(LF)]), true);
}

/** The cases exclude each other, so their choice needs no order. */
function boundary(terms: Terms, flags: number, wanted: boolean): Term {
  const after = (left: Term, word: CharSet): Term =>
    terms.sequence([left, terms.lookahead(terms.set(word), wanted)]);
  const afterNone = (lefts: Term[], word: CharSet): Term =>
    terms.sequence([
      ...lefts.map((left) => terms.lookbehind(left, true)),
      terms.lookahead(terms.set(word), !wanted),
    ]);

  if (flags & Flag.UNICODE_CHARACTER_CLASS) {
    const word = escapeSet('w', flags)!.set;
    const left = terms.set(word);
    return terms.table.choice([after(terms.lookbehind(left), word), afterNone([left], word)], false);
  }

  // A non-spacing mark counts as a word character after a letter or digit. The JDK seeks that base
  // one UTF-16 unit at a time, so any surrogate pair on the way hides it.
  const { word, marks, bases, plainMarks, others } = (boundarySets ??= readBoundarySets());
  const based = terms.sequence([terms.set(bases), terms.repeat(terms.set(plainMarks), 0, Infinity, 'any')]);
  const other = terms.set(others);
  const cases = [
    after(terms.lookbehind(based), word.union(marks)),
    after(terms.lookbehind(other), word),
    afterNone([based, other], word),
  ];
  return terms.table.choice(cases, false);
}

let boundarySets: Record<'word' | 'marks' | 'bases' | 'plainMarks' | 'others', CharSet> | undefined;

function readBoundarySets(): NonNullable<typeof boundarySets> {
  const lettersAndDigits = unicodeSet('general', 'LD')!;
  const marks = unicodeSet('general', 'Mn')!;
  const word = lettersAndDigits.union(CharSet.from('_'));
  const bases = lettersAndDigits.intersect(ALL['code-unit']);
  return { word, marks, bases, plainMarks: marks.intersect(ALL['code-unit']), others: word.subtract(bases) };
}
