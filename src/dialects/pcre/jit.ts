/**
 * What the JIT compiler of 10.42, which PHP uses, gets wrong. Near the start of a pattern, it notes how far a `*` or `+`
 * of one character has read, and fails at once on coming back to it no further on. That takes for granted that the
 * repeat is reached in the order of the input, and that failing there is as good as failing later.
 */
import { CharSet } from '../../charset/char-set.js';
import {
  cannotFail,
  type Expression,
  forEachExpression,
  hasChoices,
  partsOf,
  remembered,
  type Repeat,
  shortestLength,
} from '../perl/expression.js';
import type { Locate, Scanner } from '../perl/scanner.js';
import { captureRefusal } from '../perl/translator.js';
import { Flag } from './flags.js';
import { charactersOf } from './possession.js';

/** With more ways to a repeat than this, we take it that one overtakes another. */
const MAX_WORDS = 4096;
const MAX_COPIES = 64;

type Word = readonly CharSet[];

/** Where an expression stands. The lists are long and seldom needed. */
interface Place {
  /** All that comes before it, if that is spelled out. */
  readonly before?: () => Expression[];
  readonly after: () => Expression[];
  readonly inAtomic: boolean;
  /** Whether a failure here has an atomic group try a path that it should not. */
  readonly reopens: boolean;
}

const isOneCharacter = ({ kind }: Expression): boolean => kind === 'set' || kind === 'shorthand';

/** Whether the compiler looks on beyond it. */
const isPassed: (expression: Expression) => boolean = remembered((expression) => {
  if (isOneCharacter(expression)) return true;
  if (expression.kind === 'repeat' && !isOneCharacter(expression.body) && expression.min < expression.max)
    return false;
  return !/^(?:look|backreference)/.test(expression.kind) && partsOf(expression).every(isPassed);
});

/** Whether the compiler takes it to have one length, as it does even alternatives. */
const isSpelledOut: (expression: Expression) => boolean = remembered((expression) => {
  if (expression.kind === 'repeat') {
    const { body, min, max } = expression;
    if (min < max || (max > 1 && isOneCharacter(body))) return false;
  }
  return expression.kind !== 'shorthand' && partsOf(expression).every(isSpelledOut);
});

function isAnchored(expression: Expression | undefined): boolean {
  if (expression?.kind === 'anchor') return expression.name === 'input-start';
  if (expression?.kind === 'choice') return expression.items.every(isAnchored);
  const isOpen = expression?.kind === 'sequence' || expression?.kind === 'group';
  return isOpen && isAnchored(partsOf(expression)[0]);
}

/** The characters before which it can begin to match, unless it reads and asserts nothing. */
const firstCharacters: (expression: Expression) => CharSet = remembered((expression) => {
  const parts = partsOf(expression);
  const reader = expression.kind === 'sequence' ? parts.findIndex((part) => shortestLength(part) > 0) : -1;
  const firsts = (reader < 0 ? parts : parts.slice(0, reader + 1)).map(firstCharacters);
  return CharSet.unionOf([charactersOf(expression), ...firsts]);
});

/** The paths through what is spelled out, in the order in which they are tried; `undefined` if they are too many. */
function wordsOf(expression: Expression, scanner: Scanner): Word[] | undefined {
  if (expression.kind === 'set') return [[expression.set]];
  if (expression.kind === 'repeat' && expression.min > MAX_COPIES) return undefined;
  const isChoice = expression.kind === 'choice';
  const parts: readonly Expression[] =
    expression.kind === 'repeat' ? Array(expression.min).fill(expression.body) : partsOf(expression);
  let words: Word[] = isChoice ? [] : [[]];
  for (const part of parts) {
    const own = wordsOf(part, scanner);
    if (!own || (isChoice ? words.length + own.length : words.length * own.length) > MAX_WORDS)
      return undefined;
    if (isChoice) words.push(...own);
    else {
      scanner.budget.spend(words.reduce((sum, word) => sum + own.length * (1 + (word.length >> 3)), 0));
      words = words.flatMap((word) => own.map((more) => [...word, ...more]));
    }
  }
  return words;
}

/**
 * Whether a later try can come to the repeat at an earlier position, and go on from there. That takes a word inside
 * another: `(?:https|http)\d*s` misses `https`.
 */
function isOvertaken(before: Expression[], rest: Expression[], scanner: Scanner): boolean {
  scanner.budget.spend(before.length + rest.length);
  const prefix: Expression = { kind: 'sequence', items: before };
  if (!hasSeveralWords(prefix) || rest.slice(1).every(cannotFail)) return false;
  const next = firstCharacters({ kind: 'sequence', items: rest });
  let canGoOn = false;
  forEachExpression(prefix, (part) => (canGoOn ||= part.kind === 'set' && part.set.intersects(next)));
  if (!canGoOn) return false;
  const words = wordsOf(prefix, scanner);
  if (!words) return true;
  return words.some((long, i) =>
    long.some((set, end) => {
      if (!set.intersects(next)) return false;
      scanner.budget.spend(1 + (words.length >> 2));
      return words.some((short, j) => {
        const start = end - short.length;
        return (
          (start > 0 || (start === 0 && i < j)) && short.every((own, at) => own.intersects(long[start + at]))
        );
      });
    }),
  );
}

const hasSeveralWords: (expression: Expression) => boolean = remembered(
  (expression) => expression.kind === 'choice' || partsOf(expression).some(hasSeveralWords),
);

export function refuseEarlyFailures(root: Expression, scanner: Scanner): void {
  if (scanner.has(Flag.ANCHORED) || isAnchored(root)) return;

  const check = (repeat: Repeat, { before, after, inAtomic, reopens }: Place): void => {
    const refuse = (where: string): void =>
      scanner.refuse(
        `The JIT compiler of PCRE 10.42 may wrongly fail at this repeat ${where}, which is not modelled. Put what it repeats in a group`,
        repeat.offset,
      );
    // `(?>a*|)a` matches `aaa`, and `(?>a+?)b` misses `aab`.
    if (reopens || (inAtomic && repeat.greed === 'lazy' && repeat.min === 1)) refuse('in an atomic group');
    else if (before && isOvertaken(before(), [repeat, ...after()], scanner))
      refuse('after alternatives of which one lies inside another');
  };

  const visit = (expression: Expression, place: Place): void => {
    const { before, after, inAtomic } = place;
    if (expression.kind === 'sequence') {
      const { items } = expression;
      let [isSpelled, reopens] = [true, place.reopens];
      for (const [i, item] of items.entries()) {
        if (item.kind === 'set') continue;
        visit(item, {
          before: before && isSpelled ? () => [...before(), ...items.slice(0, i)] : undefined,
          after: () => [...items.slice(i + 1), ...after()],
          inAtomic,
          reopens,
        });
        if (!isPassed(item)) return;
        isSpelled &&= isSpelledOut(item);
        reopens ||= inAtomic && hasChoices(item);
      }
    } else if (expression.kind === 'choice') {
      const last = expression.items.at(-1);
      for (const item of expression.items)
        visit(item, { ...place, reopens: place.reopens || (inAtomic && item !== last) });
    } else if (expression.kind === 'group' || expression.kind === 'atomic') {
      visit(expression.body, { ...place, inAtomic: inAtomic || expression.kind === 'atomic' });
    } else if (expression.kind === 'repeat') {
      const { body, min, max, greed } = expression;
      if (body.kind === 'set') return max === Infinity ? check(expression, place) : undefined;
      // A group is written out once for each count, and the copy that loops is not entered.
      if (min < (max === Infinity ? 2 : 1)) return;
      const commits = inAtomic || greed === 'possessive';
      visit(body, {
        before,
        after: () => [{ ...expression, min: min - 1 }, ...after()],
        inAtomic: commits,
        reopens: place.reopens || (commits && min > 1 && hasChoices(body)),
      });
    }
  };
  visit(root, { before: () => [], after: () => [], inAtomic: false, reopens: false });
}

/** It does not unset the group of `(a)*+` when what follows fails: `(a)*+b` finds the `b` of `axb`, and captures the `a`. */
export function refuseStaleCaptures(root: Expression, locate: Locate): void {
  const visit = (expression: Expression, canFail: boolean): void => {
    const parts = partsOf(expression);
    if (canFail && expression.kind === 'repeat' && expression.greed === 'possessive') {
      const { body, min, max } = expression;
      if (min === 0 && max === Infinity && body.kind === 'group' && body.index > 0) {
        const reason =
          'PHP can give this group a value from an attempt that it abandoned, which is not modelled';
        throw captureRefusal(reason, locate(body.offset));
      }
    }
    const isPlain =
      expression.kind === 'sequence' || expression.kind === 'choice' || expression.kind === 'group';
    const lastToFail = expression.kind === 'sequence' ? parts.findLastIndex((part) => !cannotFail(part)) : 0;
    parts.forEach((part, i) => visit(part, canFail || !isPlain || i < lastToFail));
  };
  visit(root, false);
}

/** The copies of the group in `(a|ab){2,}+` share its start, which the last one overwrites: it misses `aba`. */
export function refuseSharedStarts(root: Expression, scanner: Scanner): void {
  forEachExpression(root, (expression) => {
    if (expression.kind !== 'repeat') return;
    const { body, min, max, greed, offset } = expression;
    if (
      greed === 'possessive' &&
      min > 1 &&
      max === Infinity &&
      body.kind === 'group' &&
      body.index > 0 &&
      hasChoices(body)
    ) {
      const reason =
        'The JIT compiler of PCRE 10.42 may backtrack wrongly into this group, which is not modelled';
      scanner.refuse(`${reason}. Put the group inside (?:…)`, offset);
    }
  });
}
