/** Atoms, classes and quantifiers as Python, PCRE and Go read them. Java has ways of its own for all three. */
import { ALL, CharSet } from '../../charset/char-set.js';
import { type AnchorName, type Expression, type Repeat, setOf } from './expression.js';
import { Flag } from './flags.js';
import { type Counts, Parser, SIGNS, type Wrap } from './parser.js';
import { END, type Scanner } from './scanner.js';
import { complementIf, LINE_FEED } from './sets.js';

/** What the dialects differ in, as far as a table can say it. */
export interface Grammar {
  /** As messages name the engine. */
  readonly name: string;
  /** Sticky. It captures the minimum, the comma and the maximum; any other `{` is a plain character. */
  readonly count: RegExp;
  readonly maxCount: number;
  /** The letters that are a character after a backslash. */
  readonly controls: Readonly<Record<string, number | undefined>>;
  /** Those that are an anchor. */
  readonly anchors: Readonly<Record<string, AnchorName | undefined>>;
  /** Whether `[\d-x]` holds a hyphen, and is no error. */
  readonly hyphenAfterSet?: boolean;
  /** Whether `\é` is an error. */
  readonly escapesAsciiOnly?: boolean;
}

/** A number is one character, which case folding has yet to act on. It has acted on a set, if it ever does. */
export type Member = number | CharSet;

export abstract class AtomParser<S extends Scanner = Scanner> extends Parser<S> {
  /** Where the current atom begins in the source. */
  protected atomOffset = 0;

  constructor(
    scanner: S,
    protected readonly grammar: Grammar,
  ) {
    super(scanner);
  }

  /** Takes what follows `\` and a letter or a digit that is not in the grammar's tables; `undefined` if it means nothing. */
  protected abstract escapedMember(letter: string, offset: number, inClass: boolean): Member | undefined;

  /** The same, for an escape that can stand only outside a class. It is asked first. */
  protected abstract escapedAtom(letter: string, offset: number): Expression | undefined;

  /** The set with the other cases of its members. */
  protected abstract folded(set: CharSet): CharSet;

  /** What `$` is without `MULTILINE`. */
  protected abstract dollar(): AnchorName;

  /** Takes what follows a quantifier. */
  protected abstract greed(): Repeat['greed'];

  /** For a quantifier that follows no atom: takes from `before` the item that it repeats, if it does. */
  protected repeatedAgain?(before: Expression[]): Expression | undefined;

  /** Takes a `[:name:]` in a class, if there is one. */
  protected posixClass?(): CharSet | undefined;

  protected atom(before: Expression[]): Expression {
    const { scanner } = this;
    const offset = (this.atomOffset = scanner.offset());
    if (scanner.quoted) return this.literal(scanner.takeRaw().codePointAt(0)!);
    if (this.startsQuantifier())
      return (
        this.repeatedAgain?.(before) ?? scanner.fail(`This ${scanner.raw()} has nothing to repeat`, offset)
      );
    const multiline = scanner.has(Flag.MULTILINE);
    const next = scanner.takeRaw();
    if (next === '[') return this.bracket();
    if (next === '^') return this.anchor(multiline ? 'line-start' : 'input-start', offset);
    if (next === '$') return this.anchor(multiline ? 'line-end' : this.dollar(), offset);
    if (next === '.')
      return setOf(scanner.has(Flag.DOTALL) ? ALL['code-point'] : complementIf(true, LINE_FEED));
    if (next !== '\\') return this.literal(next.codePointAt(0)!);

    const letter = scanner.takeRaw();
    const anchor = this.grammar.anchors[letter];
    const atom = anchor ? this.anchor(anchor, offset) : this.escapedAtom(letter, offset);
    if (atom) return atom;
    const member = this.escape(letter, offset, false);
    return typeof member === 'number' ? this.literal(member) : setOf(member);
  }

  protected literal(character: number): Expression {
    return setOf(this.inCase(CharSet.range(character, character)));
  }

  protected inCase(set: CharSet): CharSet {
    if (!this.scanner.has(Flag.IGNORE_CASE)) return set;
    this.scanner.budget.spend(Math.min(set.size, 3000));
    return this.folded(set);
  }

  private escape(letter: string, offset: number, inClass: boolean): Member {
    const { scanner, grammar } = this;
    if (letter === END) scanner.fail('A pattern cannot end in a backslash', offset);
    if (!/[a-z\d]/i.test(letter) && (letter <= '\x7f' || !grammar.escapesAsciiOnly))
      return letter.codePointAt(0)!;
    const member = grammar.controls[letter] ?? this.escapedMember(letter, offset, inClass);
    if (typeof member === 'object') scanner.budget.allocate(8 * member.bounds.length);
    return (
      member ??
      scanner.fail(`\\${letter} means nothing${inClass ? ' in a class' : ''} in ${grammar.name}`, offset)
    );
  }

  /** Takes what follows a `[`. A `]` that comes first is a member. */
  protected bracket(): Expression {
    const { scanner } = this;
    const isAt = (sign: string): boolean => scanner.peekInClass() === sign && !scanner.quoted;
    const negated = isAt('^');
    if (negated) scanner.at++;
    const listed: [number, number][] = [];
    const sets: CharSet[] = [];
    do {
      scanner.peekInClass();
      const start = scanner.offset();
      const first = (scanner.quoted ? undefined : this.posixClass?.()) ?? this.member();
      if (typeof first !== 'number') {
        sets.push(first);
        if (!this.grammar.hyphenAfterSet && scanner.sees(/-[^\]]/y))
          scanner.fail('A range cannot begin with a set', start);
        continue;
      }
      let last: Member = first;
      if (isAt('-')) {
        scanner.at++;
        if (isAt(']')) listed.push([0x2d, 0x2d]);
        else last = this.rangeEnd();
      }
      if (typeof last !== 'number') return scanner.fail('A range cannot end in a set', start);
      if (last < first) scanner.fail('This range ends before it starts', start);
      listed.push([first, last]);
    } while (!isAt(']'));
    scanner.at++;
    scanner.budget.spend(sets.reduce((sum, set) => sum + set.bounds.length, 0));
    return this.classOf(listed, sets, negated);
  }

  protected rangeEnd(): Member {
    return this.member();
  }

  protected classOf(
    listed: readonly [number, number][],
    sets: readonly CharSet[],
    negated: boolean,
  ): Expression {
    return setOf(complementIf(negated, CharSet.unionOf([this.inCase(CharSet.fromRanges(listed)), ...sets])));
  }

  private member(): Member {
    const { scanner } = this;
    const offset = scanner.offset();
    const next = scanner.takeRaw();
    if (next === END) scanner.fail('Unclosed character class', this.atomOffset);
    return next === '\\' && !scanner.quoted
      ? this.escape(scanner.takeRaw(), offset, true)
      : next.codePointAt(0)!;
  }

  protected startsQuantifier(): boolean {
    const { scanner } = this;
    const next = scanner.peek();
    return !scanner.quoted && (next === '{' ? scanner.sees(this.grammar.count) : SIGNS[next]) !== undefined;
  }

  protected quantified(atom: Expression): Expression {
    const { scanner } = this;
    if (!this.startsQuantifier()) return atom;
    const offset = scanner.offset();
    const counts = scanner.raw() === '{' ? this.counts(offset) : SIGNS[scanner.takeRaw()]!;
    return this.repeat(atom, { ...counts, greed: this.greed(), commits: false, offset });
  }

  private counts(offset: number): Counts {
    const { scanner, grammar } = this;
    const [, least, comma, most] = scanner.takeToken(grammar.count)!;
    const min = Number(least);
    const max = !comma ? min : most ? Number(most) : Infinity;
    if (Math.max(min, most ? max : 0) > grammar.maxCount) {
      scanner.fail(`In ${grammar.name}, a count cannot exceed ${grammar.maxCount}`, offset);
    }
    return max < min ? scanner.fail('This count has its maximum below its minimum', offset) : { min, max };
  }

  /** Takes the digits that a sticky regex captures. */
  protected number(digits: RegExp, radix: number, offset: number): number {
    const found = this.scanner.takeToken(digits) ?? this.scanner.fail('This escape is incomplete', offset);
    return parseInt(found[1] || '0', radix);
  }

  /** Takes up to two more octal digits after the first. */
  protected octal(first: string): number {
    return parseInt(first + this.scanner.takeToken(/[0-7]{0,2}/y)![0], 8);
  }

  /** The lookaround or atomic group that `(?` and these signs open. `checkBehind` is given the body of a lookbehind. */
  protected assertion(signs: string, offset: number, checkBehind: (body: Expression) => void): Wrap {
    const negated = signs.endsWith('!');
    return (body) => {
      if (signs === '>') return { kind: 'atomic', body };
      if (signs[0] !== '<') return { kind: 'lookahead', body, negated };
      checkBehind(body);
      return { kind: 'lookbehind', body, negated, offset };
    };
  }
}
