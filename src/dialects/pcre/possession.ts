/**
 * PCRE makes a repeat possessive where nothing that can follow shares a character with it. For some pairs of
 * escapes, 10.42 believes that wrongly: `.*\R` does not match a CR, as the dot keeps it. It can also take the end of
 * an atomic group that follows for the end of one around the repeat, so that `a+(?:b)?+a` does not match `aa`. And
 * under `u` it takes an optional class to share nothing with one such as `[^“”]`, which lists nothing below U+0100.
 */
import { ALL, CharSet } from '../../charset/char-set.js';
import {
  type Expression,
  forEachExpression,
  partsOf,
  remembered,
  shortestLength,
} from '../perl/expression.js';
import type { Scanner } from '../perl/scanner.js';
import { unicodeSet } from '../unicode/tables.js';
import { Flag } from './flags.js';
import { looseName, property } from './sets.js';

/** By the repeated escape, those that it is taken to exclude. */
const MISJUDGED: Readonly<Record<string, string | undefined>> = { N: 'R', R: 'Ns', S: 'Rhv', h: 'S', v: 'S' };
const MISJUDGED_PROPERTIES = ['pc xwd', 'cf xsp', 'cf xps'];
const PROPERTY_OF_ESCAPE: Readonly<Record<string, string | undefined>> = { d: 'nd', s: 'xsp', w: 'xwd' };

/** An escape as one letter, or else as `+` or `-` and the name of a property. Under `u`, `\d`, `\s` and `\w` are properties. */
function keyOf(text: string, unicode: boolean): string {
  const letter = text === '.' ? 'N' : text[1];
  const lower = letter.toLowerCase();
  const name =
    lower === 'p' ? looseName(text.slice(2).replace(/[{^}]/g, '')) : unicode && PROPERTY_OF_ESCAPE[lower];
  return name ? ((letter === lower) === text.includes('^') ? '-' : '+') + name : letter;
}

function isMisjudged(repeated: string, next: string): boolean {
  if (repeated.length === 1 || next.length === 1)
    return next.length === 1 && Boolean(MISJUDGED[repeated]?.includes(next));
  const names = [repeated.slice(1), next.slice(1)];
  const signs = repeated[0] + next[0];
  const alike = repeated[0] === next[0];
  // Of one kind of property, it takes two that differ in just their name or just their sign to be disjoint.
  const [first, second] = names.map((name) => unicodeSet('pcre', 'script', name.replace(/^.*[:=]/, '')));
  const areCategories =
    names.every((name) => /^[clmnpsz][a-z]?$/.test(name) && name !== 'lc') &&
    names[0].length === names[1].length;
  const pair = names.toSorted().join(' ');
  const believed =
    first && second
      ? (first === second) !== alike
      : areCategories
        ? (names[0] === names[1]) !== alike
        : alike
          ? signs === '++' && MISJUDGED_PROPERTIES.includes(pair)
          : pair === 'l& xan' || pair === 'lc xan';
  if (!believed) return false;
  const [a, b] = names.map((name) => property(name)!);
  return (
    signs === '--' || (signs === '++' ? a.intersects(b) : signs === '+-' ? !b.contains(a) : !a.contains(b))
  );
}

/** What can come first, at some place in a pattern. */
interface Lead {
  readonly escapes: readonly string[];
  /** An assertion counts as each character before which it may hold. */
  readonly characters: CharSet;
  /** Whether PCRE may stop looking at an atomic group there. */
  readonly hidesRest: boolean;
  /** The members of the classes there that are optional, and whether one `isWideNegation`. */
  readonly optional: CharSet;
  readonly hasWideNegation: boolean;
}

const NO_LEAD: Lead = {
  escapes: [],
  characters: CharSet.EMPTY,
  hidesRest: false,
  optional: CharSet.EMPTY,
  hasWideNegation: false,
};

const LATIN = CharSet.range(0, 0xff);

/** PCRE forgets that it has entered a group when it follows one of several ways. */
const branches: (expression: Expression) => boolean = remembered(
  (expression) =>
    expression.kind === 'choice' ||
    (expression.kind === 'repeat' && expression.min === 0 && expression.body.kind !== 'set') ||
    partsOf(expression).some(branches),
);

function hidesRest(expression: Expression): boolean {
  const isAtomic =
    expression.kind === 'atomic' ||
    (expression.kind === 'repeat' && expression.greed === 'possessive' && expression.max < Infinity);
  return isAtomic && shortestLength(expression) === 0 && branches(expression);
}

export function charactersOf(expression: Expression): CharSet {
  if (expression.kind === 'set') return expression.set;
  if (
    expression.kind === 'anchor' &&
    expression.name.endsWith('-end') &&
    expression.name !== 'previous-match-end'
  )
    return expression.name === 'input-end' ? CharSet.EMPTY : CharSet.from('\n');
  return /^(?:anchor|look|backreference)/.test(expression.kind) ? ALL['code-point'] : CharSet.EMPTY;
}

/** Makes such a repeat possessive where the other escape comes right after it, and refuses where PCRE merely may. */
export function possessWrongly(
  root: Expression,
  escapes: ReadonlyMap<Expression, string>,
  scanner: Scanner,
): void {
  const classOf = (expression: Expression): CharSet =>
    expression.kind === 'set' && expression.set.size > 1 && !escapes.has(expression)
      ? expression.set
      : CharSet.EMPTY;
  const isWideNegation = (set: CharSet): boolean =>
    scanner.has(Flag.UNICODE) && set.contains(LATIN) && !set.contains(ALL['code-point']);
  let isAtRisk = escapes.size > 1;
  forEachExpression(
    root,
    (expression) => (isAtRisk ||= hidesRest(expression) || isWideNegation(classOf(expression))),
  );
  if (!isAtRisk) return;

  const keysOf = (expression: Expression): string[] =>
    escapes.has(expression) ? [keyOf(escapes.get(expression)!, scanner.has(Flag.UNICODE))] : [];
  const joined = (a: Lead, b: Lead): Lead => {
    scanner.budget.spend(
      a.escapes.length + b.escapes.length + ((a.characters.bounds.length + b.characters.bounds.length) >> 2),
    );
    return {
      escapes: [...new Set([...a.escapes, ...b.escapes])],
      characters: a.characters.union(b.characters),
      hidesRest: a.hidesRest || b.hidesRest,
      optional: a.optional.union(b.optional),
      hasWideNegation: a.hasWideNegation || b.hasWideNegation,
    };
  };
  /** How it can begin, if `then` can follow it. */
  const before = (then: Lead, expression: Expression): Lead =>
    shortestLength(expression) > 0 ? first(expression) : joined(first(expression), then);
  const first: (expression: Expression) => Lead = remembered((expression) => {
    if (expression.kind === 'sequence') return expression.items.reduceRight(before, NO_LEAD);
    const optional =
      expression.kind === 'repeat' && expression.min === 0 ? classOf(expression.body) : CharSet.EMPTY;
    const own = {
      escapes: keysOf(expression),
      characters: charactersOf(expression),
      hidesRest: hidesRest(expression),
      optional,
      hasWideNegation: isWideNegation(optional),
    };
    return partsOf(expression).map(first).reduce(joined, own);
  });

  const visit = (expression: Expression, then: Lead, next?: Expression): void => {
    if (expression.kind === 'sequence') {
      const { items } = expression;
      for (let i = items.length - 1; i >= 0; then = before(then, items[i--]))
        visit(items[i], then, items[i + 1]);
      return;
    }
    const isRepeat = expression.kind === 'repeat';
    if (isRepeat && expression.min < expression.max && expression.greed !== 'possessive') {
      const { body, offset } = expression;
      const refuse = (what: string, advice: string): void =>
        scanner.refuse(
          `PCRE 10.42 may wrongly keep this repeat from giving back to ${what}, which is not modelled. ${advice}`,
          offset,
        );
      const [repeated] = keysOf(body);
      const misleads = (keys: readonly string[]): boolean => keys.some((key) => isMisjudged(repeated, key));
      if (repeated && misleads(then.escapes)) {
        if (next && misleads(keysOf(next.kind === 'repeat' && next.min > 0 ? next.body : next)))
          Object.assign(expression, { greed: 'possessive' });
        else refuse('the escape after it', 'Put the escape in a class');
      }
      const canGiveBack =
        body.kind === 'shorthand' || (body.kind === 'set' && body.set.intersects(then.characters));
      if (then.hidesRest && expression.greed === 'greedy' && canGiveBack)
        refuse('what follows an atomic group that can be empty', 'Put what it repeats in a group');
      // A greedy repeat gains nothing by giving back to such a class.
      const members = expression.greed === 'lazy' ? classOf(body) : CharSet.EMPTY;
      if (members.intersects(then.optional) && (then.hasWideNegation || isWideNegation(members)))
        refuse('the optional class after it', 'Put what it repeats in a group');
    }
    for (const part of partsOf(expression))
      visit(part, isRepeat && expression.max > 1 ? joined(then, first(part)) : then);
  };
  visit(root, NO_LEAD);
}
