/**
 * The characters of a source, as the JDK's parser meets them: `\Q…\E` is already expanded into escapes,
 * and under `COMMENTS` blanks and comments are skipped before most characters, even within a token.
 */
import type { Budget } from '../../budget.js';
import { NonRegularError, PatternSyntaxError, type Place, UnsupportedError } from '../../errors.js';
import { isWideCharacter } from './case-folding.js';
import { Flag } from './flags.js';
import { lineTerminators } from './sets.js';

/** Where an offset of the source lies in the text that the user wrote. */
export type Locate = (offset: number) => Place;

/** What the scanner gives past the last character. */
export const END = '';

export class Scanner {
  /** The index of the next character. */
  at = 0;
  /** Held back until the whole pattern is known to be valid. */
  refusal: NonRegularError | UnsupportedError | undefined;
  /** The index of the last surrogate or supplementary character written as itself, or -1. */
  readonly lastWide: number;
  private readonly characters: string[] = [];
  private readonly offsets: number[] = [];
  private depth = 0;

  constructor(
    private readonly source: string,
    /** The flags in force at `at`. */
    public flags: number,
    readonly budget: Budget,
    readonly locate: Locate,
  ) {
    this.expandQuotations();
    this.lastWide = this.characters.findLastIndex((c) => isWideCharacter(c.codePointAt(0)!));
  }

  /** The offset in the source of the character at an index. */
  offset(index = this.at): number {
    return this.offsets[index] ?? this.source.length;
  }

  has(flag: number): boolean {
    return (this.flags & flag) !== 0;
  }

  /** A character near `at`, with nothing skipped. */
  raw(distance = 0): string {
    return this.characters[this.at + distance] ?? END;
  }

  takeRaw(): string {
    return this.characters[this.at++] ?? END;
  }

  /** Moves to the next character that counts. */
  peek(): string {
    while (this.has(Flag.COMMENTS)) {
      const character = this.raw();
      if (character === '#') this.skipComment();
      else if (character === ' ' || (character >= '\t' && character <= '\r')) this.at++;
      else break;
    }
    return this.raw();
  }

  take(): string {
    this.peek();
    return this.takeRaw();
  }

  eat(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  /** The raw text up to the next `}` that counts, which is taken too. */
  takeBraced(what: string, offset: number): string {
    const start = this.at;
    for (let character; (character = this.take()) !== '}';) {
      if (character === END) this.fail(`Unclosed ${what}`, offset);
    }
    return this.characters.slice(start, this.at - 1).join('');
  }

  enter(offset: number): void {
    const place = this.locate(offset);
    this.budget.nest(++this.depth, place.pattern, place.offset);
  }

  leave(): void {
    this.depth--;
  }

  fail(reason: string, offset: number): never {
    throw new PatternSyntaxError(reason, this.locate(offset));
  }

  refuse(reason: string, offset: number): void {
    this.refusal ??= new UnsupportedError(reason, this.locate(offset));
  }

  refuseBackreference(offset: number): void {
    if (!(this.refusal instanceof NonRegularError)) this.refusal = new NonRegularError(this.locate(offset));
  }

  /** A NUL ends a comment too. What ends one is not part of it, and counts unless it is a blank. */
  private skipComment(): void {
    const terminators = lineTerminators(this.flags);
    const start = this.at;
    while (this.raw() > '\0' && !terminators.has(this.raw().charCodeAt(0))) this.at++;
    this.budget.spend(this.at - start);
  }

  private expandQuotations(): void {
    const { source } = this;
    const literal = this.has(Flag.LITERAL);
    let quoteStart = -1;
    let escaped = false;
    for (let offset = 0; offset < source.length;) {
      if (!literal && !escaped && source.startsWith(quoteStart < 0 ? '\\Q' : '\\E', offset)) {
        offset += 2;
        quoteStart = quoteStart < 0 ? offset : -1;
        continue;
      }
      const character = String.fromCodePoint(source.codePointAt(offset)!);
      const prefix = quoteStart < 0 ? '' : quotingPrefix(character, offset === quoteStart);
      for (const part of [...prefix, character]) {
        this.characters.push(part);
        this.offsets.push(offset);
      }
      escaped = !escaped && quoteStart < 0 && character === '\\';
      offset += character.length;
    }
  }
}

/** A digit that opens a quotation becomes `\x3n`, so that it cannot continue an escape before it. */
function quotingPrefix(character: string, first: boolean): string {
  if (isDigit(character)) return first ? '\\x3' : '';
  return character > '\x7f' || isLetter(character) ? '' : '\\';
}

export function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}

export function isLetter(character: string): boolean {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}
