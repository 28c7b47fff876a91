/** The escapes that stand for more than one character, and stand-ins for what is refused. */
import { CharSet } from '../../charset/char-set.js';
import { EMPTY, type Expression, type Shorthand } from './expression.js';
import { ANY, escapeSet } from './sets.js';
import { unicodeSet } from './unicode.js';

/** A refused pattern is still parsed to its end, and whether a lookbehind compiles depends on these. */
export const BACKREFERENCE: Shorthand = { kind: 'shorthand', body: EMPTY, reach: undefined, oneWay: true };
export const CANONICAL_SET: Shorthand = { kind: 'shorthand', body: EMPTY, reach: 0, oneWay: false };

const set = (characters: CharSet): Expression => ({ kind: 'set', set: characters });
const sequence = (...items: Expression[]): Expression => ({ kind: 'sequence', items });
const choice = (...items: Expression[]): Expression => ({ kind: 'choice', items });
const crlf = (): Expression => sequence(set(CharSet.from('\r')), set(CharSet.from('\n')));

/** `\R`. It can give back the LF of a CRLF, but the JDK's loops do not know that. */
export function lineBreak(): Shorthand {
  return { kind: 'shorthand', body: choice(crlf(), set(escapeSet('v', 0)!.set)), reach: 2, oneWay: true };
}

/** `\X`: an extended grapheme cluster, by the JDK's reading of Unicode's rules. */
export function grapheme(offset: number): Shorthand {
  const union = (names: string[]): CharSet =>
    CharSet.unionOf(names.map((name) => unicodeSet('grapheme', name)!));
  const type = (...names: string[]): Expression => set(union(names));
  const repeat = (body: Expression, min: number, max = Infinity): Expression => {
    return { kind: 'repeat', body, min, max, greed: 'greedy', commits: false, offset };
  };

  const controls = union(['CR', 'LF', 'CONTROL']);
  const marks = repeat(type('EXTEND', 'ZWJ', 'SPACINGMARK'), 0);
  const picture = type('EXTENDED_PICTOGRAPHIC');
  const vowels = choice(sequence(type('V', 'LV'), repeat(type('V'), 0)), type('LVT'));
  const core = choice(
    sequence(repeat(type('L'), 0), vowels, repeat(type('T'), 0)),
    repeat(type('L'), 1),
    repeat(type('T'), 1),
    repeat(type('RI'), 1, 2),
    set(ANY.subtract(controls)),
  );
  const cluster = choice(
    crlf(),
    set(controls),
    sequence(picture, repeat(sequence(marks, type('ZWJ'), picture), 0), marks),
    sequence(repeat(type('PREPEND'), 0), core, marks),
  );
  return { kind: 'shorthand', body: { kind: 'atomic', body: cluster }, reach: 0, oneWay: false };
}
