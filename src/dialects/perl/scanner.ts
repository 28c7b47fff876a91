/** A cursor over the characters of a source, with the flags in force. A dialect says what it skips. */
import type { Budget } from '../../budget.js';
import { PatternSyntaxError, type Place, UnsupportedError } from '../../errors.js';

/** Where an offset of the source lies in the text that the user wrote. */
export type Locate = (offset: number) => Place;

/** The characters that an engine's parser meets, each with its offset in the source. */
export type Spelled = Iterable<readonly [character: string, offset: number]>;

/** What the scanner gives past the last character. */
export const END = '';

/** A character can make an expression and a set, and facts about it are remembered. */
const TREE_BYTES_PER_UNIT = 300;

export function within(source: string): Locate {
  return (offset) => ({ pattern: source, offset });
}

export function* codePointsOf(source: string): Spelled {
  let offset = 0;
  for (const character of source) {
    yield [character, offset];
    offset += character.length;
  }
}

export class Scanner {
  /** The index of the next character. */
  at = 0;
  /** Whether the character that `peek` gave stands between `\Q` and `\E`. */
  quoted = false;
  /** How many groups and classes are open. */
  depth = 0;
  /** Held back until the whole pattern is known to be valid. */
  refusal: UnsupportedError | undefined;
  protected readonly characters: string[] = [];
  private readonly offsets: number[] = [];
  /** The characters joined, and where each begins in that. */
  private readonly text: string;
  private readonly positions = [0];

  constructor(
    readonly source: string,
    /** The flags in force at `at`. */
    public flags: number,
    readonly budget: Budget,
    readonly locate: Locate,
    spell: (source: string) => Spelled = codePointsOf,
  ) {
    budget.read(source);
    budget.allocate(source.length * TREE_BYTES_PER_UNIT);
    for (const [character, offset] of spell(source)) {
      this.positions.push(this.positions[this.characters.length] + character.length);
      this.characters.push(character);
      this.offsets.push(offset);
    }
    this.text = this.characters.join('');
  }

  /** The offset in the source of the character at an index. */
  offset(index = this.at): number {
    return this.offsets[index] ?? this.source.length;
  }

  /** The offset in the source just past what was taken last. */
  end(): number {
    const offset = this.offset(this.at - 1);
    return offset + (this.source.codePointAt(offset)! > 0xffff ? 2 : 1);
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

  /** What a sticky regex matches at `at`, with nothing skipped. */
  sees(token: RegExp): RegExpExecArray | undefined {
    token.lastIndex = this.positions[this.at] ?? Infinity;
    return token.exec(this.text) ?? undefined;
  }

  /** As `sees`, and moves past the match. */
  takeToken(token: RegExp): RegExpExecArray | undefined {
    const found = this.sees(token);
    while (found && this.positions[this.at] < token.lastIndex) this.at++;
    return found;
  }

  /** Moves to the next character that counts. */
  peek(): string {
    return this.raw();
  }

  /** The same inside a class. */
  peekInClass(): string {
    return this.raw();
  }

  eat(character: string): boolean {
    const found = this.peek() === character && !this.quoted;
    if (found) this.at++;
    return found;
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

  /** For an engine that takes its source as UTF-8. */
  requireWellFormed(): void {
    const offset = this.source.search(/[\ud800-\udfff]/u);
    if (offset >= 0) this.fail('A lone surrogate cannot be written in UTF-8', offset);
  }
}

export function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}

export function isLetter(character: string): boolean {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}
