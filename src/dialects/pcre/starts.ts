/** From how a pattern opens, PCRE works out where a match can start. These are the openings that 10.42 misjudges. */
import { CharSet } from '../../charset/char-set.js';
import { type Expression, partsOf, shortestLength } from '../perl/expression.js';
import type { Scanner } from '../perl/scanner.js';

const LATIN_BUT_LF = CharSet.range(0, 0xff).subtract(CharSet.from('\n'));

/** One character, or its two cases. */
function isLiteral(set: CharSet): boolean {
  return set.size <= 2;
}

/** What PCRE may pass over on its way to the first item. */
function isPassedOver(expression: Expression): boolean {
  if (expression.kind === 'anchor') return expression.name.endsWith('word-boundary');
  if (expression.kind === 'repeat') return expression.max === 0 || isPassedOver(expression.body);
  if (expression.kind === 'lookahead') return expression.negated;
  return expression.kind === 'lookbehind';
}

/** The sets that can read the first character of a match. */
function firstSets(expression: Expression): CharSet[] {
  if (expression.kind === 'set') return [expression.set];
  if (expression.kind === 'lookahead' || expression.kind === 'lookbehind') return [];
  const parts = partsOf(expression);
  const reader = expression.kind === 'sequence' ? parts.findIndex((part) => shortestLength(part) > 0) : -1;
  return (reader < 0 ? parts : parts.slice(0, reader + 1)).flatMap(firstSets);
}

/** Whether PCRE takes its first character from what the pattern reads, and so asks no lookahead. */
function opensWithLiteral(expression: Expression | undefined): boolean {
  switch (expression?.kind) {
    case 'set':
      return isLiteral(expression.set);
    case 'sequence':
      return opensWithLiteral(expression.items.find(({ kind }) => kind !== 'lookahead'));
    case 'repeat':
      return expression.min > 0 && opensWithLiteral(expression.body);
    case 'group':
    case 'atomic':
      return opensWithLiteral(expression.body);
    default:
      return false;
  }
}

export function refuseMisjudgedStarts(root: Expression, scanner: Scanner): void {
  const refuse = (what: string, advice: string, offset: number): void =>
    scanner.refuse(`PCRE 10.42 can miss a match of ${what}, which is not modelled. ${advice}`, offset);
  const asserted: CharSet[] = [];

  const visit = (expression: Expression, inLookahead: boolean, inPossessive: boolean): void => {
    if (expression.kind === 'set' && inLookahead && isLiteral(expression.set)) asserted.push(expression.set);
    if (expression.kind === 'repeat') {
      const { body, min, max, greed, offset } = expression;
      // It skips only the first alternative: `(?:x|^){0}a` is anchored.
      if (max === 0 && partsOf(body)[0]?.kind === 'choice')
        refuse('a pattern that opens with alternatives repeated {0} times', 'Remove them', offset);
      // It tries only the starts of lines, as if the dot could give back: `(?:.*?)++b` misses `ab`.
      if (
        inPossessive &&
        min === 0 &&
        max === Infinity &&
        body.kind === 'set' &&
        body.set.contains(LATIN_BUT_LF)
      )
        refuse('a possessive loop that opens the pattern with .*', 'Use an atomic group', offset);
      if (min > 0) visit(body, inLookahead, inPossessive || greed === 'possessive');
      return;
    }
    if (isPassedOver(expression)) return;
    for (const part of partsOf(expression)) {
      visit(part, inLookahead || expression.kind === 'lookahead', inPossessive);
      if (expression.kind === 'sequence' && !isPassedOver(part)) break;
    }
  };
  visit(root, false, false);

  // It seeks a required character only after the first, though they may be one: `(?=a)b?a` misses `a`.
  if (asserted.length === 0 || opensWithLiteral(root)) return;
  const first = CharSet.unionOf(asserted);
  if (firstSets(root).some((set) => isLiteral(set) && set.intersects(first))) {
    const what = 'a pattern that opens with a lookahead for a character that it may then read first';
    refuse(what, 'Write (?=…) as (?!(?!…))', 0);
  }
}
