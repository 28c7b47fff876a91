/**
 * Without `u`, the gap of `a.{0,100}b` holds 100 UTF-16 units, and so only 50 emoji. No engine that reads code points
 * can say that briefly, but two have a way round: PCRE can read bytes, and a lookbehind in Java reaches back by units.
 */
import { ALL, ASTRAL, CharSet, SURROGATES } from '../../charset/char-set.js';
import { Level, type Piece, type SetNotation } from '../../dialects/printing/notation.js';
import { printSet } from '../../dialects/printing/set-printer.js';
import { TermPrinter } from '../../dialects/printing/term-printer.js';
import { Unwritable } from '../../dialects/printing/writer.js';
import { ASCII, UTF8_BYTES } from '../../ir/passes/utf8.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';

const BYTES = CharSet.range(0, 0xff);

const BYTE_NOTATION: SetNotation = {
  all: BYTES,
  // It stands only inside a character, where no line feed is.
  dot: BYTES,
  any: '.',
  none: '[^\\s\\S]',
  special: '^$\\.*+?()[]{}|',
  specialInClass: '\\[]-',
  controls: 'tn fr',
  lastPlain: 0x7f,
  hasLookarounds: false,
  escapes: () => [],
  hex: (byte) => `\\x${byte.toString(16).toUpperCase()}`,
};

/** For PCRE without `u`: the bytes of one UTF-16 unit of a set. Each half of a pair is two of its four bytes. */
export function unitInBytes(terms: Terms, set: CharSet): Piece {
  const bytesOf = (characters: CharSet): Term =>
    UTF8_BYTES.restate(terms, terms.set(characters), 'code-point');
  let term = bytesOf(set);
  if (set.contains(SURROGATES)) {
    const [any, ofThree] = [terms.set(BYTES), CharSet.range(0xe0, 0xef)];
    const allButLast = terms.choice(
      [terms.sequence([terms.set(ofThree), any]), terms.set(BYTES.subtract(ASCII).subtract(ofThree))],
      false,
    );
    const excluded = terms.lookahead(bytesOf(ALL['code-unit'].subtract(set).subtract(ASCII)), true);
    term = terms.choice(
      [terms.set(set.intersect(ASCII)), terms.sequence([excluded, allButLast, any])],
      false,
    );
  }
  const special = (part: Term): Piece | undefined =>
    part.kind === 'set' ? [printSet(part.set, BYTE_NOTATION), Level.Atom] : undefined;
  return new TermPrinter(terms, [], { special, opening: () => '(' }).piece(term);
}

function isGap(term: Term): boolean {
  return (
    term.kind === 'repeat' &&
    term.max > 1 &&
    term.max < Infinity &&
    term.body.kind === 'set' &&
    term.body.set.contains(ASTRAL)
  );
}

/**
 * For Java in mode `test`: each gap goes into a lookbehind, with all that comes before it in a second one, as in
 * `(?<=(?<=a).{0,100})b`. `undefined` if there is no gap.
 */
export function withGapsBehind(terms: Terms, root: Term): Term | undefined {
  const hasGap = (term: Term): boolean => isGap(term) || (term.kind !== 'look' && term.items.some(hasGap));
  /** Java can bear only one repeat with no bound in a lookbehind, so each gets its own. */
  const behind = (term: Term): Term => {
    if (term.kind === 'choice' && term.maxLength === Infinity)
      return terms.choice(term.items.map(behind), false);
    const items = term.kind === 'sequence' ? term.items : [term];
    const last = items.findLastIndex((item) => item.maxLength === Infinity);
    if (last < 0) return terms.lookbehind(term);
    const [before, item, after] = [
      terms.sequence(items.slice(0, last)),
      items[last],
      terms.sequence(items.slice(last + 1)),
    ];
    const isOptional = item.kind === 'repeat' && item.max === 1;
    const ways = item.kind === 'choice' ? item.items : isOptional ? [terms.empty, item.body] : undefined;
    const upToItem = ways
      ? terms.choice(
          ways.map((way) => behind(terms.sequence([before, way]))),
          false,
        )
      : terms.lookbehind(terms.sequence([behind(before), item]));
    terms.budget.spend(100);
    return terms.lookbehind(terms.sequence([upToItem, after]));
  };
  const extend = (before: Term, term: Term): Term => {
    if (isGap(term)) return terms.lookbehind(terms.sequence([behind(before), term]));
    if (!hasGap(term)) return terms.sequence([before, term]);
    if (term.kind === 'sequence') return term.items.reduce(extend, before);
    if (term.kind === 'choice')
      return terms.choice(
        term.items.map((item) => extend(before, item)),
        false,
      );
    if (term.kind === 'repeat' && term.max === 1)
      return terms.choice([before, extend(before, term.body)], false);
    throw new Unwritable('no way to count UTF-16 units in a loop');
  };
  return hasGap(root) ? extend(terms.empty, root) : undefined;
}
