/** PCRE's escapes, classes and quantifiers. `parser.ts` adds its groups. */
import { ALL, CharSet, MAX_CODE_POINT, SURROGATES } from '../../charset/char-set.js';
import { AtomParser, type Grammar, type Member } from '../perl/atom-parser.js';
import { type AnchorName, type Expression, type Repeat, sequenceOf, setOf } from '../perl/expression.js';
import { isDigit, type Scanner } from '../perl/scanner.js';
import { complementIf, LINE_FEED } from '../perl/sets.js';
import { Flag } from './flags.js';
import { escapeSet, folded, grapheme, lineBreak, posixClass, property } from './sets.js';

const GRAMMAR: Grammar = {
  name: 'PCRE',
  count: /\{(\d+)(?:(,)(\d*))?\}/y,
  maxCount: 65535,
  controls: { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 },
  anchors: {
    A: 'input-start',
    Z: 'last-line-end',
    z: 'input-end',
    b: 'word-boundary',
    B: 'no-word-boundary',
    G: 'previous-match-end',
    K: 'match-start',
  },
};

/** `[:name:]`, or a collating element such as `[.ch.]`, after its `[`. */
const POSIX_ITEM = /([:.=])((?:\\[\\\]]|(?!\[\1|\\[\\\]])[^\]])*?)\1\]/y;

export abstract class PcreAtomParser extends AtomParser {
  /** The text of each atom that is a dot or an escape for a set, such as `\S`. */
  protected readonly escapes = new Map<Expression, string>();
  /** An upper bound on the compiled bytes of each class. */
  protected readonly classSizes = new Map<Expression, number>();
  /** The POSIX classes in the current class, by their names with any `^`. */
  private readonly posixClasses = new Map<string, CharSet>();

  constructor(scanner: Scanner) {
    super(scanner, GRAMMAR);
  }

  /** Takes what follows `\g`, `\k` or the first digit of a backreference; `undefined` if that digit begins an octal escape. */
  protected abstract reference(letter: string, offset: number): Expression | undefined;

  protected override atom(before: Expression[]): Expression {
    const { scanner } = this;
    const [start, first] = [scanner.offset(), scanner.quoted ? '' : scanner.raw()];
    const atom = super.atom(before);
    const isEscape =
      first === '\\' &&
      /[dhpsvwDHNPRSVWX]/.test(scanner.source[start + 1]) &&
      !scanner.source.startsWith('N{U', start + 1);
    if (isEscape || (first === '.' && !scanner.has(Flag.DOTALL)))
      this.escapes.set(atom, scanner.source.slice(start, scanner.end()));
    return atom;
  }

  protected override quantified(atom: Expression): Expression {
    return atom.kind === 'anchor' ? atom : super.quantified(atom);
  }

  protected greed(): Repeat['greed'] {
    const { scanner } = this;
    if (scanner.eat('+')) return 'possessive';
    return scanner.eat('?') === scanner.has(Flag.UNGREEDY) ? 'greedy' : 'lazy';
  }

  protected dollar(): AnchorName {
    return this.scanner.has(Flag.DOLLAR_END_ONLY) ? 'input-end' : 'last-line-end';
  }

  protected folded(set: CharSet): CharSet {
    return folded(set, this.scanner.has(Flag.UNICODE));
  }

  protected escapedAtom(letter: string, offset: number): Expression | undefined {
    const { scanner } = this;
    if (letter === 'R') return lineBreak();
    if (letter === 'X') return grapheme(offset);
    if (letter === 'C') {
      if (scanner.has(Flag.UNICODE))
        scanner.refuse('\\C, one byte of a character, is not modelled under the flag u', offset);
      return setOf(ALL['code-point']);
    }
    if (letter === 'N' && (scanner.raw() !== '{' || scanner.sees(GRAMMAR.count)))
      return setOf(complementIf(true, LINE_FEED));
    return letter === 'g' || letter === 'k' || (isDigit(letter) && letter !== '0')
      ? this.reference(letter, offset)
      : undefined;
  }

  protected escapedMember(letter: string, offset: number): Member | undefined {
    const { scanner } = this;
    switch (letter) {
      case 'b':
        return 8;
      case 'g':
      case '8':
      case '9':
        return letter.charCodeAt(0);
      case 'c':
        return (
          (scanner.takeToken(/[ -~]/y) ?? scanner.fail('\\c needs a printable ASCII character', offset))[0]
            .toUpperCase()
            .charCodeAt(0) ^ 64
        );
      case 'o':
        return this.character(this.number(/\{([0-7]+)\}/y, 8, offset), offset);
      case 'x':
        return this.character(
          this.number(scanner.raw() === '{' ? /\{([\da-f]+)\}/iy : /([\da-f]{0,2})/iy, 16, offset),
          offset,
        );
      case 'N':
        if (!scanner.has(Flag.UNICODE) || !scanner.takeToken(/\{U\+/y))
          scanner.fail('PCRE takes only \\N{U+…} here, with the flag u', offset);
        return this.character(this.number(/([\da-f]+)\}/iy, 16, offset), offset);
      case 'p':
      case 'P': {
        const [, caret, braced, single] = scanner.takeToken(/\{(\^?)([^}]*)\}|([a-z])/iy) ?? [];
        const name = braced ?? single ?? '';
        return complementIf(
          (letter === 'P') === !caret,
          property(name) ?? scanner.fail(`PCRE 10.42 has no property {${name}}`, offset),
        );
      }
      default:
        return isDigit(letter)
          ? this.character(this.octal(letter), offset)
          : escapeSet(letter, scanner.flags);
    }
  }

  private character(value: number, offset: number): number {
    const { scanner } = this;
    if (value > 0xff && !scanner.has(Flag.UNICODE))
      scanner.fail('A character beyond \\xFF needs the flag u', offset);
    return value <= MAX_CODE_POINT && !SURROGATES.has(value)
      ? value
      : scanner.fail('UTF-8 has no such character', offset);
  }

  protected override bracket(): Expression {
    const { scanner, atomOffset: offset } = this;
    const edge = scanner.takeToken(/\[:([<>]):\]\]/y)?.[1];
    if (edge) return this.wordEdge(edge, offset);
    if (scanner.sees(POSIX_ITEM))
      scanner.fail('A POSIX class must stand in a class, as in [[:alpha:]]', offset);
    this.posixClasses.clear();
    return super.bracket();
  }

  /** `[[:<:]]` is `\b(?=\w)`, and `[[:>:]]` is `\b(?<=\w)`. */
  private wordEdge(edge: string, offset: number): Expression {
    const { scanner } = this;
    const { at, quoted } = scanner;
    if (this.startsQuantifier()) scanner.refuse(`A quantifier on [[:${edge}:]] is not modelled`, offset);
    Object.assign(scanner, { at, quoted });
    const look = { body: setOf(escapeSet('w', scanner.flags)!), negated: false, offset };
    const kind = edge === '<' ? 'lookahead' : 'lookbehind';
    return { kind: 'shorthand', body: sequenceOf(this.anchor('word-boundary', offset), { kind, ...look }) };
  }

  protected override posixClass(): CharSet | undefined {
    const { scanner } = this;
    const offset = scanner.offset();
    if (scanner.raw() !== '[') return undefined;
    scanner.at++;
    const [, sign, name] = scanner.takeToken(POSIX_ITEM) ?? [];
    if (!sign) return void scanner.at--;
    const known = sign === ':' ? posixClass(name.replace(/^\^/, ''), scanner.flags) : undefined;
    const set = complementIf(name[0] === '^', known ?? scanner.fail('PCRE has no such POSIX class', offset));
    this.posixClasses.set(name, set);
    return set;
  }

  /**
   * Under `u`, 10.42 loses characters from `[[:^ascii:][:xdigit:]]`. Its JIT compiler, which PHP uses, also misreads
   * whatever needs the character itself after `[:graph:]` or `[:print:]`, as in `[[:graph:]\s]`.
   */
  private refuseMixedPosix(sets: readonly CharSet[], hasWideRanges: boolean): void {
    const named = (names: RegExp): CharSet[] =>
      [...this.posixClasses].flatMap(([name, set]) => (names.test(name) ? set : []));
    const graphic = named(/graph|print/);
    const isFollowed = hasWideRanges || sets.slice(0, -1).some((set) => graphic.includes(set));
    const negatesAscii = named(/\^(?:ascii|xdigit)/).length > 0;
    if (
      (graphic.length > 0 && (isFollowed || negatesAscii)) ||
      (negatesAscii && named(/^(?:ascii|xdigit)/).length > 0)
    ) {
      const reason =
        'Under the flag u, PCRE 10.42 misreads this mix with a POSIX class, which is not modelled';
      this.scanner.refuse(`${reason}. Write the members as alternatives`, this.atomOffset);
    }
  }

  protected override rangeEnd(): Member {
    return (this.scanner.quoted ? undefined : this.posixClass()) ?? super.rangeEnd();
  }

  /** A class is a bitmap of 32 bytes, and a list of its properties and of its ranges beyond that. */
  protected override classOf(
    listed: readonly [number, number][],
    sets: readonly CharSet[],
    negated: boolean,
  ): Expression {
    const atom = super.classOf(listed, sets, negated);
    const wide = this.inCase(CharSet.fromRanges(listed))
      .ranges()
      .filter(([, last]) => last > 0xff);
    const bytes = (character: number): number => (character > 0xffff ? 4 : 3);
    const ranges = wide.reduce(
      (sum, [first, last]) => sum + 1 + bytes(last) + (first < last ? bytes(first) : 0),
      0,
    );
    const escapes = sets.reduce((sum, set) => sum + (set.bounds.length <= 20 ? 4 * set.bounds.length : 3), 0);
    if (this.scanner.has(Flag.UNICODE)) this.refuseMixedPosix(sets, wide.length > 0);
    this.classSizes.set(atom, 38 + ranges + escapes);
    return atom;
  }
}
