/** The escapes that mean the same in a class and outside one. */
import { LEADS, MAX_CODE_POINT, TRAILS } from '../../charset/char-set.js';
import { END, isDigit, isLetter } from '../perl/scanner.js';
import { releaseOf } from './flags.js';
import { characterNamed } from './names.js';
import type { JavaScanner } from './scanner.js';
import { complement, escapeSet, type Members, property } from './sets.js';

const CONTROLS: Readonly<Record<string, number | undefined>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

/** At a backslash: takes the escape if it stands for one character, and otherwise stays put. */
export function takeCharacterEscape(scanner: JavaScanner): number | undefined {
  const offset = scanner.offset();
  const letter = scanner.raw(1);
  if (letter === END) scanner.fail('A pattern cannot end in a backslash', offset);
  const reader = READERS[letter];
  const quotes = !isLetter(letter) && !isDigit(letter);
  if (!reader && !quotes && !CONTROLS[letter]) return undefined;
  scanner.at += 2;
  return reader ? reader(scanner, offset) : (CONTROLS[letter] ?? letter.codePointAt(0));
}

/** At a backslash: takes the escape if it stands for a set, and otherwise stays put. */
export function takeSetEscape(scanner: JavaScanner): Members | undefined {
  const offset = scanner.offset();
  const letter = scanner.raw(1);
  if (letter !== 'p' && letter !== 'P') {
    const members = escapeSet(letter, scanner.flags);
    if (members) scanner.at += 2;
    scanner.budget.allocate(8 * (members?.set.bounds.length ?? 0));
    return members;
  }
  scanner.at += 2;
  const braced = scanner.eat('{');
  scanner.peek();
  const name = braced ? scanner.takeBraced('property name', offset) : scanner.take();
  const members =
    property(name, scanner.flags) ??
    scanner.fail(`Java ${releaseOf(scanner.flags)} has no property {${name}}`, offset);
  scanner.budget.allocate(8 * members.set.bounds.length);
  return letter === 'P' ? complement(members) : members;
}

const READERS: Readonly<Record<string, ((scanner: JavaScanner, offset: number) => number) | undefined>> = {
  0: octal,
  c: control,
  x: hexadecimal,
  u: utf16,
  N: named,
};

/** Takes the next character if it is a digit in the radix. */
function takeDigit(scanner: JavaScanner, radix: number): number | undefined {
  const digit = parseInt(scanner.peek(), radix);
  if (Number.isNaN(digit)) return undefined;
  scanner.at++;
  return digit;
}

function takeHex(scanner: JavaScanner, count: number, offset: number): number {
  let value = 0;
  for (let i = 0; i < count; i++) {
    value =
      16 * value + (takeDigit(scanner, 16) ?? scanner.fail('Too few hex digits in this escape', offset));
  }
  return value;
}

function octal(scanner: JavaScanner, offset: number): number {
  let value = takeDigit(scanner, 8) ?? scanner.fail('\\0 needs an octal digit after it', offset);
  for (
    let more = value <= 3 ? 2 : 1, digit;
    more > 0 && (digit = takeDigit(scanner, 8)) !== undefined;
    more--
  ) {
    value = 8 * value + digit;
  }
  return value;
}

function control(scanner: JavaScanner, offset: number): number {
  return (scanner.take().codePointAt(0) ?? scanner.fail('\\c needs a character after it', offset)) ^ 64;
}

function hexadecimal(scanner: JavaScanner, offset: number): number {
  if (!scanner.eat('{')) return takeHex(scanner, 2, offset);
  let value = takeHex(scanner, 1, offset);
  for (let digit; (digit = takeDigit(scanner, 16)) !== undefined;) value = 16 * value + digit;
  if (value > MAX_CODE_POINT) scanner.fail('This code point is beyond U+10FFFF', offset);
  return scanner.eat('}') ? value : scanner.fail('Unclosed hex escape', offset);
}

function utf16(scanner: JavaScanner, offset: number): number {
  const lead = takeHex(scanner, 4, offset);
  const { at } = scanner;
  if (LEADS.has(lead) && scanner.eat('\\') && scanner.eat('u')) {
    const trail = takeHex(scanner, 4, scanner.offset(at));
    if (TRAILS.has(trail)) return String.fromCharCode(lead, trail).codePointAt(0)!;
  }
  scanner.at = at;
  return lead;
}

function named(scanner: JavaScanner, offset: number): number {
  if (!scanner.eat('{')) scanner.fail('\\N needs a name in braces', offset);
  const name = scanner.takeBraced('character name', offset);
  return (
    characterNamed(name, scanner.flags) ??
    scanner.fail(`Java ${releaseOf(scanner.flags)} has no character named {${name}}`, offset)
  );
}
