/** The characters of a source as PCRE meets them: without `u`, those are its bytes in UTF-8. */
import type { Budget } from '../../budget.js';
import { UTF8_BYTES } from '../../ir/passes/utf8.js';
import { codePointsOf, type Locate, Scanner, type Spelled } from '../perl/scanner.js';
import { Flag } from './flags.js';

function* bytesOf(source: string): Spelled {
  for (const [character, offset] of codePointsOf(source)) {
    if (character <= '\x7f') yield [character, offset];
    else
      for (const byte of UTF8_BYTES.encode(character.replace(/[\ud800-\udfff]/u, '?'))) yield [byte, offset];
  }
}

export class PcreScanner extends Scanner {
  constructor(source: string, flags: number, budget: Budget, locate: Locate) {
    super(source, flags, budget, locate, flags & Flag.UNICODE ? codePointsOf : bytesOf);
    this.requireWellFormed();
  }

  override peek(): string {
    while (this.skipQuotationMark() || (!this.quoted && this.skipComment()));
    return this.raw();
  }

  override peekInClass(): string {
    while (
      this.skipQuotationMark() ||
      (!this.quoted && this.has(Flag.EXTENDED_MORE) && this.takeToken(/[ \t]/y))
    );
    return this.raw();
  }

  /** An `\E` that ends no quotation counts for nothing. */
  private skipQuotationMark(): boolean {
    const letter = this.raw() === '\\' && this.raw(1);
    if (letter !== 'E' && (letter !== 'Q' || this.quoted)) return false;
    this.at += 2;
    this.quoted = letter === 'Q';
    return true;
  }

  private skipComment(): boolean {
    if (this.raw() === '(') return this.takeToken(/\(\?#[^)]*\)/y) !== undefined;
    return (
      this.has(Flag.EXTENDED) &&
      this.takeToken(/[\t-\r \x85\u200e\u200f\u2028\u2029]+|#[^\n]*/y) !== undefined
    );
  }
}
