/**
 * What an expression can do at a surrogate pair: tried *before* it, or *inside*, between its halves.
 * `find()` does try inside pairs, but for most patterns that provably changes nothing.
 */
import { ASTRAL, TRAILS } from '../../charset/char-set.js';
import { type AnchorName, cannotFail, type Expression, remembered } from '../perl/expression.js';

/** Bits that say what may happen. A clear bit is a guarantee. */
export const AtPair = {
  ReadsBefore: 1,
  EmptyBefore: 2,
  ReadsInside: 4,
  EmptyInside: 8,
  /** The two places may differ in whether there is a match, or in where it ends beyond the pair. */
  Uneven: 16,
} as const;

const { ReadsBefore, EmptyBefore, ReadsInside, EmptyInside, Uneven } = AtPair;
const BEFORE = ReadsBefore | EmptyBefore;
const INSIDE = ReadsInside | EmptyInside;
const EMPTY = EmptyBefore | EmptyInside;
const PAIR_OPENERS = TRAILS.union(ASTRAL);

const ANCHORS: Readonly<Record<AnchorName, number>> = {
  'input-end': 0,
  'line-end': 0,
  'last-line-end': 0,
  'input-start': EmptyBefore | Uneven,
  'line-start': EmptyBefore | Uneven,
  'word-boundary': EmptyBefore | Uneven,
  'no-word-boundary': EMPTY | Uneven,
  'previous-match-end': EMPTY | Uneven,
  'match-start': EMPTY,
};

export const atPair: (expression: Expression) => number = remembered((expression) =>
  followedBy(expression, EMPTY),
);

/** Taking the rest into account shows that the `\b` of `.*\bx` has no say at a pair. */
function followedBy(expression: Expression, rest: number): number {
  switch (expression.kind) {
    case 'sequence':
      return expression.items.reduceRight((after, item) => followedBy(item, after), rest);
    case 'choice':
      return expression.items.reduce((bits, item) => bits | followedBy(item, rest), 0);
    case 'group':
    case 'shorthand':
      return followedBy(expression.body, rest);
    case 'anchor':
      return chain(ANCHORS[expression.name], rest);
    case 'atomic':
      return chain(atPair(expression.body), rest);
    case 'repeat':
      return chain(atPair(expression.body) | (expression.min === 0 ? EMPTY : 0), rest);
    case 'lookahead': {
      const body = atPair(expression.body);
      const holds = expression.negated
        ? EMPTY
        : (body & BEFORE && EmptyBefore) | (body & INSIDE && EmptyInside);
      return chain(holds | (body & Uneven), rest);
    }
    case 'lookbehind': {
      // Reading the first half takes the second too, so inside a pair only an empty body can end.
      const inside = expression.negated ? EmptyInside : atPair(expression.body) & EmptyInside;
      return chain(EmptyBefore | inside | Uneven, rest);
    }
    case 'backreference':
      return BEFORE | INSIDE | Uneven;
    case 'set': {
      const { set } = expression;
      const reads = (set.intersects(ASTRAL) ? ReadsBefore : 0) | (set.intersects(TRAILS) ? ReadsInside : 0);
      return reads && reads | (set.contains(PAIR_OPENERS) ? 0 : Uneven);
    }
  }
}

function chain(first: number, rest: number): number {
  const reached = (first & EmptyBefore ? BEFORE : 0) | (first & EmptyInside ? INSIDE : 0);
  const bits = (first & (ReadsBefore | ReadsInside)) | (rest & reached);
  return bits && bits | (first & Uneven) | (reached && rest & Uneven);
}

/** True only if, before any pair, it has a match that reads the pair; if `preferred`, its first match does. */
export function surelyReadsPair(expression: Expression, preferred: boolean): boolean {
  switch (expression.kind) {
    case 'set':
      return expression.set.contains(ASTRAL);
    case 'group':
      return surelyReadsPair(expression.body, preferred);
    case 'atomic':
      return surelyReadsPair(expression.body, true);
    case 'repeat': {
      const { body, min, max, greed, commits } = expression;
      const tries = max > 0 && (min > 0 || greed !== 'lazy' || !preferred);
      return tries && min <= 1 && surelyReadsPair(body, preferred || commits);
    }
    case 'choice': {
      const { items } = expression;
      const index = items.findIndex((item) => surelyReadsPair(item, preferred));
      return index >= 0 && !(preferred && items.slice(0, index).some((item) => atPair(item) & EmptyBefore));
    }
    case 'sequence': {
      const reader = expression.items.find((item) => atPair(item) & ReadsBefore);
      const othersPass = expression.items.every((item) => item === reader || cannotFail(item));
      return reader !== undefined && othersPass && surelyReadsPair(reader, preferred);
    }
    default:
      return false;
  }
}
