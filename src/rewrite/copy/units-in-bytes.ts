/** PCRE without `u` reads bytes, so it can count UTF-16 units as JavaScript does in `a.{0,100}b`. */
import { ALL, CharSet, SURROGATES } from '../../charset/char-set.js';
import { Level, type Piece, type SetNotation } from '../../dialects/printing/notation.js';
import { printSet } from '../../dialects/printing/set-printer.js';
import { TermPrinter } from '../../dialects/printing/term-printer.js';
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

/** The bytes of one UTF-16 unit of a set. Each half of a pair is two of its four bytes. */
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
