/** Turns a Java source into a syntax tree, rejecting exactly what the JDK rejects. */
import type { Budget } from '../../budget.js';
import { type AnchorName, EMPTY, type Expression, partsOf } from '../perl/expression.js';
import { type Extent, Parser, type Tree, type Wrap } from '../perl/parser.js';
import { END, isDigit, isLetter, type Locate } from '../perl/scanner.js';
import { characterInRun, isWideCharacter, loneCharacter } from './case-folding.js';
import { takeClass } from './class-parser.js';
import { takeCharacterEscape, takeSetEscape } from './escapes.js';
import { Flag, FLAGS_BY_LETTER } from './flags.js';
import { MAX_INT, type MeasuredLookbehind, reachOf } from './measures.js';
import { startsQuantifier, takeQuantifier } from './quantifiers.js';
import { JavaScanner } from './scanner.js';
import { ANY, lineTerminators, type Members } from './sets.js';
import { CANONICAL_SET, grapheme, lineBreak } from './shorthands.js';

export interface JavaTree extends Tree {
  /** Whether `find()` steps over surrogate pairs. If not, it also tries between their halves. */
  readonly wide: boolean;
}

const ANCHOR_ESCAPES: Readonly<Record<string, AnchorName | undefined>> = {
  A: 'input-start',
  z: 'input-end',
  Z: 'last-line-end',
  b: 'word-boundary',
  B: 'no-word-boundary',
  G: 'previous-match-end',
};

/** From this length on, the JDK looks for a pattern's opening text with a search of its own. */
const MIN_SEARCHED_RUN = 4;

export function parse(source: string, flags: number, budget: Budget, locate: Locate): JavaTree {
  return new JavaParser(new JavaScanner(source, flags, budget, locate)).parse();
}

/** Under `CANON_EQ` the JDK rewrites the source wherever it has another canonical spelling. */
function refuseRespelling(scanner: JavaScanner): void {
  // Jamo compose without being marks.
  const joining = new RegExp('[\\p{M}\\u1100-\\u11ff]', 'u');
  let offset = 0;
  for (const character of scanner.source) {
    if (character.normalize('NFD') !== character || joining.test(character)) {
      return scanner.refuse('CANON_EQ is not modelled for characters that compose or decompose', offset);
    }
    offset += character.length;
  }
}

export class JavaParser extends Parser<JavaScanner> {
  private wide = false;
  private lineBreak: Expression | undefined;
  private grapheme: Expression | undefined;
  /** Runs that the JDK searches for by code point, if one opens the pattern. */
  private readonly wideRuns = new Set<Expression | undefined>();

  override parse(): JavaTree {
    const { scanner } = this;
    if (scanner.has(Flag.CANON_EQ) && !scanner.has(Flag.LITERAL)) refuseRespelling(scanner);
    const tree = scanner.has(Flag.LITERAL) ? this.treeOf(this.wholeText()) : super.parse();
    const { root } = tree;
    const opensWide = root.kind === 'sequence' && this.wideRuns.has(root.items[0]);
    return { ...tree, wide: this.wide || scanner.lastWide >= 0 || opensWide };
  }

  private wholeText(): Expression {
    const characters: number[] = [];
    while (this.scanner.raw() !== END) characters.push(this.scanner.takeRaw().codePointAt(0)!);
    return this.run(characters);
  }

  protected override checkItem(lengthSoFar: number, offset: number): void {
    if (lengthSoFar <= MAX_INT) return;
    this.scanner.refuse('The shortest match is longer than an int, which overflows in Java', offset);
  }

  protected quantified(atom: Expression): Expression {
    const quantifier = takeQuantifier(this.scanner, atom);
    return quantifier ? this.repeat(atom, quantifier) : atom;
  }

  protected atom(): Expression {
    const { scanner } = this;
    const offset = scanner.offset();
    const next = scanner.raw();
    const multiline = scanner.has(Flag.MULTILINE);
    if (next === '[') return this.classAtom(takeClass(scanner), offset);
    if ('*+?'.includes(next)) scanner.fail(`This ${next} has nothing to repeat`, offset);
    if (!'^$.'.includes(next)) return this.literals() ?? this.escape();

    scanner.at++;
    if (next === '^') return this.anchor(multiline ? 'line-start' : 'input-start', offset);
    if (next === '$') return this.anchor(multiline ? 'line-end' : 'last-line-end', offset);
    return {
      kind: 'set',
      set: scanner.has(Flag.DOTALL) ? ANY : ANY.subtract(lineTerminators(scanner.flags)),
    };
  }

  /** The literal characters up to, but without, one that is repeated. Before a stray count there are none. */
  private literals(): Expression | undefined {
    const { scanner } = this;
    const characters: number[] = [];
    const extents: Extent[] = [];
    for (let next; (next = scanner.peek()) !== END && !'*+?{^$.[()|'.includes(next);) {
      const { at } = scanner;
      const character = next === '\\' ? takeCharacterEscape(scanner) : scanner.takeRaw().codePointAt(0);
      const end = scanner.end();
      if (character === undefined && characters.length === 0) return undefined;
      if (character === undefined || (characters.length > 0 && startsQuantifier(scanner.peek()))) {
        scanner.at = at;
        break;
      }
      characters.push(character);
      if (this.extents) extents.push([scanner.offset(at), end]);
    }
    const atom =
      characters.length === 1 ? this.set(loneCharacter(characters[0], scanner.flags)) : this.run(characters);
    extents.forEach((extent, i) => this.extents!.set(partsOf(atom)[i] ?? atom, extent));
    return atom;
  }

  private run(characters: readonly number[]): Expression {
    const { flags } = this.scanner;
    const items = characters.map((c): Expression => ({ kind: 'set', set: characterInRun(c, flags) }));
    const run: Expression = { kind: 'sequence', items };
    const searched = characters.length >= MIN_SEARCHED_RUN && !(flags & Flag.CASE_INSENSITIVE);
    if (searched && characters.some(isWideCharacter)) this.wideRuns.add(run);
    return run;
  }

  private set({ set, wide }: Members): Expression {
    this.wide ||= wide;
    return { kind: 'set', set };
  }

  private classAtom(members: Members, offset: number): Expression {
    if (!this.scanner.has(Flag.CANON_EQ)) return this.set(members);
    this.scanner.refuse('CANON_EQ is not modelled for classes and properties', offset);
    return CANONICAL_SET;
  }

  /** An escape that is not one character. */
  private escape(): Expression {
    const { scanner } = this;
    const offset = scanner.offset();
    const letter = scanner.raw(1);
    const members = takeSetEscape(scanner);
    if (members)
      return letter === 'p' || letter === 'P' ? this.classAtom(members, offset) : this.set(members);

    scanner.at += 2;
    if (letter === 'R') return (this.lineBreak ??= lineBreak());
    if (letter === 'X') return (this.grapheme ??= grapheme(scanner.flags, offset));
    if (letter === 'k' || isDigit(letter)) return this.takeBackreference(letter, offset);
    if (letter === 'b' && scanner.peek() === '{' && scanner.raw(1) === 'g') {
      scanner.at += 2;
      if (!scanner.eat('}')) scanner.fail('Unclosed \\b{g}', offset);
      scanner.refuse('\\b{g} is not modelled: in Java it depends on what the matcher tried before', offset);
      return EMPTY;
    }
    return this.anchor(
      ANCHOR_ESCAPES[letter] ?? scanner.fail(`\\${letter} means nothing in Java`, offset),
      offset,
    );
  }

  private takeBackreference(letter: string, offset: number): Expression {
    const { scanner } = this;
    if (letter === 'k') {
      if (!scanner.eat('<')) scanner.fail('\\k needs a group name in <…>', offset);
      const name = this.groupName();
      if (!this.names.has(name)) scanner.fail(`No group named ${name} comes before this`, offset);
      return this.backreference(name, offset);
    }
    // A further digit belongs to the number only while there is such a group.
    let number = letter;
    while (isDigit(scanner.peek()) && Number(number + scanner.raw()) <= this.groups.length)
      number += scanner.takeRaw();
    return this.backreference(Number(number), offset);
  }

  private groupName(): string {
    const { scanner } = this;
    if (!isLetter(scanner.peek()))
      scanner.fail('A group name must start with an ASCII letter', scanner.offset());
    let name = '';
    while (isLetter(scanner.peek()) || isDigit(scanner.raw())) name += scanner.takeRaw();
    if (scanner.eat('>')) return name;
    return scanner.fail('A group name holds only ASCII letters and digits, and ends in >', scanner.offset());
  }

  protected opening(offset: number): Wrap | undefined {
    const { scanner } = this;
    const { at } = scanner;
    if (!scanner.eat('?')) {
      scanner.at = at;
      return this.capture(undefined, offset);
    }
    const sign = scanner.takeRaw();
    if (sign === '=' || sign === '!') return (body) => ({ kind: 'lookahead', body, negated: sign === '!' });
    if (sign === '>') return (body) => ({ kind: 'atomic', body });
    if (sign === '<') {
      if (scanner.peek() === '=' || scanner.raw() === '!')
        return this.lookbehind(scanner.takeRaw() === '!', offset);
      const name = this.groupName();
      if (this.names.has(name)) scanner.fail(`There is already a group named ${name}`, offset);
      return this.capture(name, offset);
    }

    scanner.at--;
    for (let bits; (bits = FLAGS_BY_LETTER[scanner.peek()]); scanner.at++) scanner.flags |= bits;
    if (scanner.eat('-')) {
      for (let bits; (bits = FLAGS_BY_LETTER[scanner.peek()]); scanner.at++) scanner.flags &= ~bits;
    }
    if (scanner.eat(')')) return undefined;
    if (!scanner.eat(':')) scanner.fail('Java has no such kind of group or inline flag', scanner.offset());
    return this.plainGroup(offset);
  }

  private lookbehind(negated: boolean, offset: number): Wrap {
    const { scanner } = this;
    const byCodePoint = scanner.lastWide >= scanner.at;
    return (body): MeasuredLookbehind => {
      const reach = reachOf(body) ?? scanner.fail('Java sees no maximum length for this lookbehind', offset);
      return { kind: 'lookbehind', body, negated, reach, byCodePoint, offset };
    };
  }
}
