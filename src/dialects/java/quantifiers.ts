/** `*`, `+`, `?` and counts, each greedy, lazy or possessive. */
import type { Expression } from '../perl/expression.js';
import { type Counts, type Quantifier, SIGNS } from '../perl/parser.js';
import { END, isDigit, type Scanner } from '../perl/scanner.js';
import { isOneWay, isOptional, MAX_INT } from './measures.js';

export function startsQuantifier(character: string): boolean {
  return character !== END && '*+?{'.includes(character);
}

/** The quantifier that follows a body, if there is one. */
export function takeQuantifier(scanner: Scanner, body: Expression): Quantifier | undefined {
  if (!startsQuantifier(scanner.peek())) return undefined;
  const offset = scanner.offset();
  const counts = SIGNS[scanner.takeRaw()] ?? takeCounts(scanner, offset);
  const greed = scanner.eat('?') ? 'lazy' : scanner.eat('+') ? 'possessive' : 'greedy';
  const backtracks =
    body.kind === 'group' && greed !== 'possessive' && (isOptional(counts) || !isOneWay(body));
  return { ...counts, greed, commits: !backtracks, offset };
}

function takeCounts(scanner: Scanner, offset: number): Counts {
  if (!isDigit(scanner.raw())) scanner.fail('In Java, { must begin a count; write \\{ for a brace', offset);
  const takeNumber = (): number => {
    let value = 0;
    while (isDigit(scanner.peek())) value = 10 * value + Number(scanner.takeRaw());
    return value <= MAX_INT ? value : scanner.fail(`A count cannot exceed ${MAX_INT}`, offset);
  };
  const min = takeNumber();
  const max = !scanner.eat(',') ? min : scanner.peek() === '}' ? Infinity : takeNumber();
  if (!scanner.eat('}')) scanner.fail('Unclosed count', offset);
  if (max < min) scanner.fail('This count has its maximum below its minimum', offset);
  return { min, max };
}
