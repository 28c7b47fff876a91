/** `*`, `+`, `?` and counts, each greedy, lazy or possessive. */
import { type Expression, MAX_INT, type Repeat } from './expression.js';
import { isOneWay, isOptional, shortestLength } from './measures.js';
import { END, isDigit, type Scanner } from './scanner.js';

type Counts = Pick<Repeat, 'min' | 'max'>;

const SIGNS: Readonly<Record<string, Counts | undefined>> = {
  '*': { min: 0, max: Infinity },
  '+': { min: 1, max: Infinity },
  '?': { min: 0, max: 1 },
};

export function startsQuantifier(character: string): boolean {
  return character !== END && '*+?{'.includes(character);
}

/** The body with the quantifier that follows it, if there is one. */
export function takeQuantifier(scanner: Scanner, body: Expression): Expression {
  if (!startsQuantifier(scanner.peek())) return body;
  const offset = scanner.offset();
  const counts = SIGNS[scanner.takeRaw()] ?? takeCounts(scanner, offset);
  const { min, max } = counts;

  const count = max === Infinity ? min : max;
  if (count > 1) {
    const place = scanner.locate(offset);
    const text = `{${min}${min === max ? '' : `,${max === Infinity ? '' : max}`}}`;
    const weight = count * Math.max(1, shortestLength(body));
    scanner.budget.suspect(weight, `the repeat ${text}`, place.pattern, place.offset);
  }

  const greed = scanner.eat('?') ? 'lazy' : scanner.eat('+') ? 'possessive' : 'greedy';
  const backtracks =
    body.kind === 'group' && greed !== 'possessive' && (isOptional(counts) || !isOneWay(body));
  return { kind: 'repeat', body, min, max, greed, commits: !backtracks, offset };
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
