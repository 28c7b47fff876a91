/** Turns a Go source into a syntax tree, rejecting what `regexp.Compile` rejects. */
import { foldedBy } from '../../charset/case-folding.js';
import { ALL, type CharSet, MAX_CODE_POINT, SURROGATES } from '../../charset/char-set.js';
import { LimitError } from '../../errors.js';
import { AtomParser, type Grammar, type Member } from '../perl/atom-parser.js';
import type { AnchorName, Expression, Repeat } from '../perl/expression.js';
import { bitsOfLetters, Flag } from '../perl/flags.js';
import type { Tree, Wrap } from '../perl/parser.js';
import { Scanner } from '../perl/scanner.js';
import { CLASS_OF_ESCAPE, complementIf, posixSet, ranges } from '../perl/sets.js';
import { caseFolding, unicodeSet } from '../unicode/tables.js';
import { misfactoredAlternative } from './factoring.js';
import { copiesOf, mayBeTooLarge } from './measures.js';

const MAX_COUNT = 1000;

const GRAMMAR: Grammar = {
  name: 'Go',
  count: /\{(0|[1-9]\d*)(?:(,)(0|[1-9]\d*)?)?\}/y,
  maxCount: MAX_COUNT,
  controls: { a: 7, f: 12, n: 10, r: 13, t: 9, v: 11 },
  anchors: { A: 'input-start', z: 'input-end', b: 'word-boundary', B: 'no-word-boundary' },
  hyphenAfterSet: true,
  escapesAsciiOnly: true,
};

const LETTERS = { i: Flag.IGNORE_CASE, m: Flag.MULTILINE, s: Flag.DOTALL, U: Flag.UNGREEDY };

export class GoScanner extends Scanner {
  override peek(): string {
    while (this.raw() === '\\' && this.raw(1) === (this.quoted ? 'E' : 'Q')) {
      this.at += 2;
      this.quoted = !this.quoted;
    }
    return this.raw();
  }
}

export class GoParser extends AtomParser {
  /** The index just past the latest quantifier. */
  private repeatEnd = -1;
  private readonly lastPosixEnd: number;

  constructor(scanner: Scanner) {
    super(scanner, GRAMMAR);
    scanner.requireWellFormed();
    this.lastPosixEnd = scanner.source.lastIndexOf(':]');
  }

  protected override treeOf(root: Expression): Tree {
    if (mayBeTooLarge(root)) {
      const reason = 'No verdict: this may be too large or too deep for Go. No option raises this limit.';
      throw new LimitError(reason, this.scanner.locate(0));
    }
    const tree = super.treeOf(root);
    const offset = misfactoredAlternative(tree, this.scanner.budget);
    if (offset === undefined) return tree;
    const reason =
      'Some releases of Go confuse alternatives that begin with a capital and with both its cases, as in A.|[Aa]';
    this.scanner.refuse(`${reason}. That is not modelled; put one of them in a capturing group`, offset);
    return super.treeOf(root);
  }

  /** A quantifier reaches back over `(?i)` and `\Q\E`, even to a repeat. */
  protected override repeatedAgain(before: Expression[]): Expression | undefined {
    return this.scanner.at === this.repeatEnd ? undefined : before.pop();
  }

  protected override quantified(atom: Expression): Expression {
    const item = super.quantified(atom);
    if (item !== atom && item.kind === 'repeat' && copiesOf(item) > MAX_COUNT) {
      this.scanner.fail(`In Go, nested counts cannot multiply to more than ${MAX_COUNT}`, item.offset);
    }
    return item;
  }

  protected greed(): Repeat['greed'] {
    const { scanner } = this;
    const lazy = !scanner.takeToken(/\?/y) === scanner.has(Flag.UNGREEDY);
    this.repeatEnd = scanner.at;
    return lazy ? 'lazy' : 'greedy';
  }

  protected dollar(): AnchorName {
    return 'input-end';
  }

  protected folded(set: CharSet): CharSet {
    return foldedBy(set, caseFolding('go'));
  }

  protected override atom(before: Expression[]): Expression {
    const atom = super.atom(before);
    if (atom.kind === 'set' && SURROGATES.has(atom.set.single)) {
      this.scanner.refuse(
        'A surrogate is not modelled: no text holds one, yet Go can take it for U+FFFD',
        this.atomOffset,
      );
    }
    return atom;
  }

  protected escapedAtom(): undefined {
    return undefined;
  }

  protected escapedMember(letter: string, offset: number): Member | undefined {
    const { scanner } = this;
    if (letter > 'z') return undefined;
    if (letter === '0' || (letter <= '7' && scanner.sees(/[0-7]/y))) return this.octal(letter);
    if (letter <= '9') scanner.fail('Go has no backreferences', offset);
    if (letter === 'x') {
      const character = this.number(
        scanner.raw() === '{' ? /\{([\da-f]+)\}/iy : /([\da-f]{2})/iy,
        16,
        offset,
      );
      return character <= MAX_CODE_POINT
        ? character
        : scanner.fail('This code point is beyond U+10FFFF', offset);
    }
    if (letter === 'p' || letter === 'P') {
      const [, caret, braced, single] = scanner.takeToken(/\{(\^?)([^}]*)\}|(\w)/y) ?? [];
      const name = braced ?? single ?? '';
      const set =
        name === 'Any' ? ALL['code-point'] : unicodeSet('go', 'general', name, scanner.has(Flag.IGNORE_CASE));
      return complementIf(
        (letter === 'P') === !caret,
        set ?? scanner.fail(`Go 1.19 has no property {${name}}`, offset),
      );
    }
    const name = CLASS_OF_ESCAPE[letter.toLowerCase()];
    return name === undefined
      ? name
      : complementIf(letter < 'a', this.inCase(name === 'space' ? ranges('\t\n\f\r  ') : posixSet(name)!));
  }

  /** The name runs to the next `:]`, however far off that is. */
  protected override posixClass(): CharSet | undefined {
    const { scanner } = this;
    const offset = scanner.offset();
    const found = offset < this.lastPosixEnd ? scanner.takeToken(/\[:(\^?)([^]*?):\]/y) : undefined;
    if (!found) return undefined;
    const set = posixSet(found[2]) ?? scanner.fail('Go has no such POSIX class', offset);
    return complementIf(found[1] === '^', this.inCase(set));
  }

  protected opening(offset: number): Wrap | undefined {
    const { scanner } = this;
    if (!scanner.takeToken(/\?/y)) return this.capture(undefined, offset);
    const name = scanner.takeToken(/P<(\w+)>/y)?.[1];
    if (name) return this.capture(name, offset);
    if (scanner.sees(/<?[=!]/y))
      scanner.fail('Go has no lookarounds; convert --to go can often do without one', offset);
    const [, added, removed = '', end] =
      scanner.takeToken(/([imsU]*)(?:-([imsU]+))?([:)])/y) ??
      scanner.fail('Go has no such kind of group or inline flag', offset);
    scanner.flags = (scanner.flags | bitsOfLetters(added, LETTERS)!) & ~bitsOfLetters(removed, LETTERS)!;
    return end === ':' ? this.plainGroup(offset) : undefined;
  }
}
