/** What PCRE's escapes, properties and POSIX classes hold, with the Unicode 14 of 10.42 and the locale C. */
import { foldedBy, withAsciiCases } from '../../charset/case-folding.js';
import type { CharSet } from '../../charset/char-set.js';
import { choiceOf, type Expression, sequenceOf, setOf } from '../perl/expression.js';
import { crlf, Graphemes } from '../perl/graphemes.js';
import {
  CLASS_OF_ESCAPE,
  complementIf,
  HORIZONTAL_SPACE,
  posixSet,
  ranges,
  VERTICAL_SPACE,
} from '../perl/sets.js';
import { caseFolding, unicodeSet } from '../unicode/tables.js';
import { Flag } from './flags.js';

/** The set of `\d`, `\H` and the like, by its ASCII letter. */
export function escapeSet(letter: string, flags: number): CharSet | undefined {
  const lower = letter.toLowerCase();
  const name = CLASS_OF_ESCAPE[lower];
  const set = name
    ? posixClass(name, flags)
    : 'hv'.includes(lower)
      ? ranges(lower === 'h' ? HORIZONTAL_SPACE : VERTICAL_SPACE)
      : undefined;
  return set && complementIf(letter < 'a', set);
}

export function posixClass(name: string, flags: number): CharSet | undefined {
  if (flags & Flag.UNICODE) return unicodeSet('pcre', 'posix', name);
  return posixSet(flags & Flag.IGNORE_CASE && (name === 'lower' || name === 'upper') ? 'alpha' : name);
}

export function looseName(spelling: string): string {
  return spelling.replace(/[\t-\r _-]/g, '').replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/** The set of `\p{name}`, which ignoring case does not change. A script alone stands for its extensions. */
export function property(spelling: string): CharSet | undefined {
  const [, key, name] = /^(?:([^:=]*)[:=])?([^]*)$/.exec(looseName(spelling))!;
  if (key === undefined) return unicodeSet('pcre', 'general', name);
  if (key === 'bc' || key === 'bidiclass') return unicodeSet('pcre', 'general', `bidi${name}`);
  const script = unicodeSet('pcre', 'script', name);
  if (key === 'sc' || key === 'script') return script;
  return script && (key === 'scx' || key === 'scriptextensions')
    ? unicodeSet('pcre', 'general', name)
    : undefined;
}

/** `\R`, which never gives back the LF of a CRLF. */
export function lineBreak(): Expression {
  return {
    kind: 'shorthand',
    body: { kind: 'atomic', body: choiceOf(crlf(), setOf(ranges(VERTICAL_SPACE))) },
  };
}

/** `\X`. In 10.42, pictographs join even with no ZWJ between them, and a flag's letters pair up from the start of their run. */
export function grapheme(offset: number): Expression {
  const rules = new Graphemes('pcre', offset);
  const [picture, letter] = [rules.type('EXTENDED_PICTOGRAPHIC'), rules.type('RI')];
  const behind = (body: Expression, negated: boolean): Expression => ({
    kind: 'lookbehind',
    body,
    negated,
    offset,
  });
  const second = sequenceOf(
    behind(sequenceOf(behind(letter, true), rules.repeat(sequenceOf(letter, letter)), letter), false),
    letter,
  );
  const pictures = sequenceOf(
    picture,
    rules.repeat(rules.type('EXTEND', 'ZWJ', 'EXTENDED_PICTOGRAPHIC')),
    rules.marks(),
  );
  const flag = sequenceOf(rules.repeat(rules.type('PREPEND')), letter, rules.repeat(second, 0, 1));
  return { kind: 'shorthand', body: rules.cluster([pictures, flag], [], rules.set('EXTENDED_PICTOGRAPHIC')) };
}

export function folded(set: CharSet, unicode: boolean): CharSet {
  return unicode ? foldedBy(set, caseFolding('pcre')) : withAsciiCases(set);
}
