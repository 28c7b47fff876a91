/**
 * The characters of a source, as the JDK's parser meets them: `\Q…\E` is already expanded into escapes,
 * and under `COMMENTS` blanks and comments are skipped before most characters, even within a token.
 */
import type { Budget } from '../../budget.js';
import { END, isDigit, isLetter, type Locate, Scanner, type Spelled } from '../perl/scanner.js';
import { isWideCharacter } from './case-folding.js';
import { Flag } from './flags.js';
import { lineTerminators } from './sets.js';

export class JavaScanner extends Scanner {
  /** The index of the last surrogate or supplementary character written as itself, or -1. */
  readonly lastWide: number;

  constructor(source: string, flags: number, budget: Budget, locate: Locate) {
    super(source, flags, budget, locate, flags & Flag.LITERAL ? undefined : withQuotationsExpanded);
    this.lastWide = this.characters.findLastIndex((c) => isWideCharacter(c.codePointAt(0)!));
  }

  override peek(): string {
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

  /** The raw text up to the next `}` that counts, which is taken too. */
  takeBraced(what: string, offset: number): string {
    const start = this.at;
    for (let character; (character = this.take()) !== '}';) {
      if (character === END) this.fail(`Unclosed ${what}`, offset);
    }
    return this.characters.slice(start, this.at - 1).join('');
  }

  /** A NUL ends a comment too. What ends one is not part of it, and counts unless it is a blank. */
  private skipComment(): void {
    const terminators = lineTerminators(this.flags);
    const start = this.at;
    while (this.raw() > '\0' && !terminators.has(this.raw().charCodeAt(0))) this.at++;
    this.budget.spend(this.at - start);
  }
}

function* withQuotationsExpanded(source: string): Spelled {
  let quoteStart = -1;
  let escaped = false;
  for (let offset = 0; offset < source.length;) {
    if (!escaped && source.startsWith(quoteStart < 0 ? '\\Q' : '\\E', offset)) {
      offset += 2;
      quoteStart = quoteStart < 0 ? offset : -1;
      continue;
    }
    const character = String.fromCodePoint(source.codePointAt(offset)!);
    const prefix = quoteStart < 0 ? '' : quotingPrefix(character, offset === quoteStart);
    for (const part of [...prefix, character]) yield [part, offset];
    escaped = !escaped && quoteStart < 0 && character === '\\';
    offset += character.length;
  }
}

/** A digit that opens a quotation becomes `\x3n`, so that it cannot continue an escape before it. */
function quotingPrefix(character: string, first: boolean): string {
  if (isDigit(character)) return first ? '\\x3' : '';
  return character > '\x7f' || isLetter(character) ? '' : '\\';
}
