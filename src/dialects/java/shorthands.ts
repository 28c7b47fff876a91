/** The escapes that stand for more than one character, and a stand-in for what is refused. */
import { choiceOf, EMPTY, type Expression, sequenceOf, setOf } from '../perl/expression.js';
import { crlf, Graphemes } from '../perl/graphemes.js';
import { ranges, VERTICAL_SPACE } from '../perl/sets.js';
import { releaseOf, tablesOf } from './flags.js';
import type { MeasuredShorthand } from './measures.js';

/** A refused pattern is still parsed to its end, and whether a lookbehind compiles depends on this. */
export const CANONICAL_SET: MeasuredShorthand = { kind: 'shorthand', body: EMPTY, reach: 0, oneWay: false };

/** `\R`. It can give back the LF of a CRLF, but the JDK's loops do not know that. */
export function lineBreak(): MeasuredShorthand {
  return { kind: 'shorthand', body: choiceOf(crlf(), setOf(ranges(VERTICAL_SPACE))), reach: 2, oneWay: true };
}

/** `\X`, by the JDK's reading of Unicode's rules. */
export function grapheme(flags: number, offset: number): MeasuredShorthand {
  const rules = new Graphemes(tablesOf(flags), offset);
  const picture = rules.type('EXTENDED_PICTOGRAPHIC');
  const joined = rules.repeat(sequenceOf(rules.marks(), rules.type('ZWJ'), picture));
  const cores = [rules.repeat(rules.type('RI'), 1, 2), ...(releaseOf(flags) === 25 ? [conjunct(rules)] : [])];
  const body = rules.cluster([sequenceOf(picture, joined, rules.marks())], cores);
  return { kind: 'shorthand', body, reach: 0, oneWay: false };
}

/** Consonants of the Indic scripts that linkers join. */
function conjunct(rules: Graphemes): Expression {
  const consonant = rules.type('CONSONANT');
  const between = rules.repeat(rules.type('LINKER', 'CONJUNCT_EXTEND'));
  return sequenceOf(consonant, rules.repeat(sequenceOf(between, rules.type('LINKER'), between, consonant)));
}
