/**
 * Reads the syntax that nearly all patterns keep to, several times as fast as regexpp, and sends the very events that
 * regexpp would. It judges nothing: at an error, a name, a reference, a modifier or a rare escape it gives up, and
 * regexpp reads the source instead. It knows only the grammar without `u` and `v`.
 */
import type { Listener } from './validate.js';

export type CommonListener = Required<
  Pick<
    Listener,
    | `on${'Disjunction' | 'Alternative' | 'Group' | 'CapturingGroup' | 'CharacterClass'}${'Enter' | 'Leave'}`
    | `on${'Edge' | 'WordBoundary'}Assertion`
    | `on${'Any' | 'Escape'}CharacterSet`
    | 'onLookaroundAssertionLeave'
    | 'onCharacter'
    | 'onCharacterClassRange'
    | 'onQuantifier'
  >
>;

/** Whether it read all of the source. If not, the listener has heard only a part, and is of no more use. */
export function readCommonSyntax(source: string, listener: CommonListener): boolean {
  const reader = new Reader(source, listener);
  return reader.disjunction() && reader.at === source.length;
}

/** In place of a character's code. */
const A_SET = -1;
const UNKNOWN = -2;
const END = -3;

const enum Code {
  Bang = 0x21,
  Dollar = 0x24,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Hyphen = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Less = 0x3c,
  Equals = 0x3d,
  Question = 0x3f,
  UpperB = 0x42,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Caret = 0x5e,
  LowerB = 0x62,
  OpenBrace = 0x7b,
  Bar = 0x7c,
  CloseBrace = 0x7d,
}

/** By code: whether it is a letter or digit of ASCII. Any other character stands for itself after a backslash. */
const IS_RESERVED = Array.from({ length: 0x80 }, (_, code) => /[\dA-Za-z]/.test(String.fromCharCode(code)));

/** Each method that returns a boolean says whether to go on. */
class Reader {
  at = 0;

  constructor(
    private readonly source: string,
    private readonly listener: CommonListener,
  ) {}

  disjunction(): boolean {
    const { listener } = this;
    const start = this.at;
    let index = 0;
    listener.onDisjunctionEnter(start);
    do {
      const from = this.at;
      listener.onAlternativeEnter(from, index);
      for (let next; (next = this.peek()) !== END && next !== Code.Bar && next !== Code.CloseParen;)
        if (!this.term(next)) return false;
      listener.onAlternativeLeave(from, this.at, index++);
    } while (this.eat(Code.Bar));
    listener.onDisjunctionLeave(start, this.at);
    return true;
  }

  /** A quantifier after an assertion is left to the next term, which gives up. */
  private term(first: number): boolean {
    const { listener } = this;
    const start = this.at++;
    switch (first) {
      case Code.Caret:
      case Code.Dollar:
        listener.onEdgeAssertion(start, this.at, first === Code.Caret ? 'start' : 'end');
        return true;
      case Code.OpenParen:
        return this.group(start);
      case Code.OpenBracket:
        return this.characterClass(start) && this.quantifier();
      case Code.Dot:
        listener.onAnyCharacterSet(start, this.at, 'any');
        return this.quantifier();
      case Code.Backslash: {
        const negated = this.eat(Code.UpperB);
        if (!negated && !this.eat(Code.LowerB)) return this.escape(start) !== UNKNOWN && this.quantifier();
        listener.onWordBoundaryAssertion(start, this.at, 'word', negated);
        return true;
      }
      case Code.Star:
      case Code.Plus:
      case Code.Question:
        return false;
      default:
        if (first === Code.OpenBrace && this.count() !== UNKNOWN) return false;
        listener.onCharacter(start, this.at, first);
        return this.quantifier();
    }
  }

  private group(start: number): boolean {
    const { listener } = this;
    if (!this.eat(Code.Question)) {
      listener.onCapturingGroupEnter(start, null);
      if (!this.body()) return false;
      listener.onCapturingGroupLeave(start, this.at, null);
      return this.quantifier();
    }
    if (this.eat(Code.Colon)) {
      listener.onGroupEnter(start);
      if (!this.body()) return false;
      listener.onGroupLeave(start, this.at);
      return this.quantifier();
    }
    const kind = this.eat(Code.Less) ? 'lookbehind' : 'lookahead';
    const negated = this.eat(Code.Bang);
    if (!(negated || this.eat(Code.Equals)) || !this.body()) return false;
    listener.onLookaroundAssertionLeave(start, this.at, kind, negated);
    return true;
  }

  private body(): boolean {
    return this.disjunction() && this.eat(Code.CloseParen);
  }

  private quantifier(): boolean {
    const start = this.at;
    const sign = this.peek();
    if (sign !== Code.Star && sign !== Code.Plus && sign !== Code.Question && sign !== Code.OpenBrace)
      return true;
    this.at++;
    let min = sign === Code.Plus ? 1 : 0;
    let max = sign === Code.Question ? 1 : Infinity;
    if (sign === Code.OpenBrace) {
      min = this.count();
      if (min === UNKNOWN) {
        // The brace is a character.
        this.at = start;
        return true;
      }
      max = !this.eat(Code.Comma) ? min : this.peek() === Code.CloseBrace ? Infinity : this.count();
      if (max < min || !this.eat(Code.CloseBrace)) return false;
    }
    const greedy = !this.eat(Code.Question);
    this.listener.onQuantifier(start, this.at, min, max, greedy);
    return true;
  }

  private count(): number {
    const start = this.at;
    let count = 0;
    for (; this.peek() >= Code.Zero && this.peek() <= Code.Nine; this.at++)
      count = 10 * count + (this.peek() - Code.Zero);
    return this.at > start ? count : UNKNOWN;
  }

  private characterClass(start: number): boolean {
    const { listener } = this;
    const negated = this.eat(Code.Caret);
    listener.onCharacterClassEnter(start, negated, false);
    while (!this.eat(Code.CloseBracket)) {
      const from = this.at;
      const first = this.member();
      if (first === UNKNOWN) return false;
      if (!this.eat(Code.Hyphen)) continue;
      listener.onCharacter(this.at - 1, this.at, Code.Hyphen);
      if (this.peek() === Code.CloseBracket) continue;
      const last = this.member();
      if (last === UNKNOWN) return false;
      if (first === A_SET || last === A_SET) continue;
      if (first > last) return false;
      listener.onCharacterClassRange(from, this.at, first, last);
    }
    listener.onCharacterClassLeave(start, this.at, negated);
    return true;
  }

  private member(): number {
    const start = this.at;
    if (start === this.source.length) return UNKNOWN;
    if (this.eat(Code.Backslash)) return this.escape(start);
    return this.character(start, this.source.charCodeAt(this.at++));
  }

  /** What follows a backslash, as far as it means the same inside a class and outside. */
  private escape(start: number): number {
    const code = this.peek();
    if (code === END) return UNKNOWN;
    const letter = this.source[this.at++];
    if (!IS_RESERVED[code]) return this.character(start, code);
    switch (letter) {
      case 'd':
      case 'D':
        return this.set(start, 'digit', letter === 'D');
      case 's':
      case 'S':
        return this.set(start, 'space', letter === 'S');
      case 'w':
      case 'W':
        return this.set(start, 'word', letter === 'W');
      case 'x':
      case 'u': {
        const digits = this.source.slice(this.at, (this.at += letter === 'x' ? 2 : 4));
        const isHex = this.at <= this.source.length && /^[\dA-Fa-f]+$/.test(digits);
        return isHex ? this.character(start, parseInt(digits, 16)) : UNKNOWN;
      }
    }
    // These stand for the codes 9 to 13.
    const control = 'tnvfr'.indexOf(letter);
    return control >= 0 ? this.character(start, 9 + control) : UNKNOWN;
  }

  private set(start: number, kind: 'digit' | 'space' | 'word', negated: boolean): number {
    this.listener.onEscapeCharacterSet(start, this.at, kind, negated);
    return A_SET;
  }

  private character(start: number, code: number): number {
    this.listener.onCharacter(start, this.at, code);
    return code;
  }

  private peek(): number {
    return this.at < this.source.length ? this.source.charCodeAt(this.at) : END;
  }

  private eat(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }
}
