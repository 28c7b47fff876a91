/**
 * Character classes. The JDK works through one from left to right, but gathers its lone Latin-1
 * characters in one bitmap that is read only when matching. So a character that comes after an `&&`
 * can still change the operand before it, and a class is first listed as steps and then evaluated.
 */
import { CharSet } from '../../charset/char-set.js';
import { END } from '../perl/scanner.js';
import { characterInBitmap, characterRange, loneCharacter } from './case-folding.js';
import { takeCharacterEscape, takeSetEscape } from './escapes.js';
import { releaseOf } from './flags.js';
import type { JavaScanner } from './scanner.js';
import { complement, type Members } from './sets.js';

const VERTICAL_TAB = 0x0b;

type Operand = Members | 'bitmap';

/** At a `[`: takes the whole class. */
export function takeClass(scanner: JavaScanner): Members {
  const offset = scanner.offset();
  scanner.at++;
  const negated = scanner.raw() === '^';
  if (negated) scanner.at++;
  const members = new ClassBody(scanner, offset).take();
  scanner.at++;
  return negated ? complement(members) : members;
}

/** What stands between the brackets, or to the right of an `&&`. */
class ClassBody {
  private readonly steps: { intersects: boolean; operand: Operand }[] = [];
  private bitmap = CharSet.EMPTY;
  /** Whether the bitmap has gained characters since it last joined the steps. */
  private bitmapPending = false;
  /** What an `&&` with nothing after it intersects with. */
  private latest: Operand | undefined;

  constructor(
    private readonly scanner: JavaScanner,
    private readonly offset: number,
  ) {}

  /** Stops at the closing bracket. */
  take(): Members {
    const { scanner } = this;
    scanner.enter(this.offset);
    for (let next; (next = scanner.peek()) !== ']' || (this.steps.length === 0 && !this.bitmapPending);) {
      if (next === '[') this.add(takeClass(scanner));
      else if (next === '&') this.takeAmpersand();
      else this.takeItem();
    }
    scanner.leave();
    this.flushBitmap();
    return this.evaluate();
  }

  private takeAmpersand(): void {
    const { scanner } = this;
    const offset = scanner.offset();
    scanner.at++;
    if (!scanner.eat('&')) {
      // One step back is the `&` itself, unless `COMMENTS` skipped something: then the `&` is lost.
      scanner.at--;
      return this.takeItem();
    }
    const parts: Members[] = [];
    for (let next; (next = scanner.peek()) !== ']' && next !== '&';) {
      parts.push(next === '[' ? takeClass(scanner) : new ClassBody(scanner, this.offset).take());
    }
    if (this.bitmapPending && this.steps.length === 0) this.latest = 'bitmap';
    this.flushBitmap();
    if (parts.length > 0) this.latest = this.unite(parts);

    if (this.latest) this.steps.push({ intersects: this.steps.length > 0, operand: this.latest });
    else if (this.steps.length === 0) scanner.fail('This && has nothing on either side', offset);
    else if (releaseOf(scanner.flags) === 25) scanner.fail('This && has nothing after it', offset);
    else scanner.refuse('Java compiles an && with nothing after it here, but throws when matching', offset);
  }

  private takeItem(): void {
    const { scanner } = this;
    scanner.peek();
    const offset = scanner.offset();
    const first = this.takeOperand(scanner.raw(2) === '-');
    if (typeof first !== 'number') return this.add(first);
    if (scanner.peek() !== '-' || scanner.raw(1) === '[' || scanner.raw(1) === ']')
      return this.addLone(first);

    scanner.at++;
    const last = this.takeOperand(true);
    if (typeof last !== 'number') scanner.fail('A range cannot end in a set', offset);
    else if (last < first) scanner.fail('This range ends before it starts', offset);
    else this.add(characterRange(first, last, scanner.flags, scanner.budget));
  }

  private takeOperand(besideDash: boolean): number | Members {
    const { scanner } = this;
    const next = scanner.peek();
    if (next === END) scanner.fail('Unclosed character class', this.offset);
    if (next !== '\\') return scanner.takeRaw().codePointAt(0)!;
    if (besideDash && scanner.raw(1) === 'v') {
      scanner.at += 2;
      return VERTICAL_TAB;
    }
    return (
      takeCharacterEscape(scanner) ??
      takeSetEscape(scanner) ??
      scanner.fail(`\\${scanner.raw(1)} means nothing in a class in Java`, scanner.offset())
    );
  }

  private add(members: Members): void {
    this.steps.push({ intersects: false, operand: members });
    this.latest = members;
  }

  private addLone(character: number): void {
    const bits = characterInBitmap(character, this.scanner.flags);
    if (!bits) return this.add(loneCharacter(character, this.scanner.flags));
    this.bitmap = this.bitmap.union(bits);
    this.bitmapPending = true;
    this.latest = undefined;
  }

  private flushBitmap(): void {
    if (this.bitmapPending) this.steps.push({ intersects: false, operand: 'bitmap' });
    this.bitmapPending = false;
  }

  private evaluate(): Members {
    let parts: Members[] = [];
    for (const { intersects, operand } of this.steps) {
      const members = operand === 'bitmap' ? { set: this.bitmap, wide: false } : operand;
      if (intersects) {
        const left = this.unite(parts);
        this.scanner.budget.spend(members.set.bounds.length);
        parts = [{ set: left.set.intersect(members.set), wide: left.wide || members.wide }];
      } else parts.push(members);
    }
    return this.unite(parts);
  }

  private unite(parts: readonly Members[]): Members {
    const size = parts.reduce((sum, part) => sum + part.set.bounds.length, 0);
    this.scanner.budget.spend(size);
    return { set: CharSet.unionOf(parts.map((part) => part.set)), wide: parts.some((part) => part.wide) };
  }
}
