/**
 * PCRE makes a repeat possessive where nothing that can follow shares a character with it. For some pairs of
 * escapes, 10.42 believes that wrongly: `.*\R` does not match a CR, as the dot keeps it.
 */
import { type Expression, partsOf, remembered, shortestLength } from '../perl/expression.js';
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

/** Makes such a repeat possessive where the other escape comes right after it, and refuses where it merely may. */
export function possessWrongly(
  root: Expression,
  escapes: ReadonlyMap<Expression, string>,
  scanner: Scanner,
): void {
  const keysOf = (expression: Expression): string[] =>
    escapes.has(expression) ? [keyOf(escapes.get(expression)!, scanner.has(Flag.UNICODE))] : [];
  const joined = (a: string[], b: string[]): string[] => {
    scanner.budget.spend(a.length + b.length);
    return [...new Set([...a, ...b])];
  };
  /** The escapes with which it can begin, if those of `then` can follow it. */
  const before = (then: string[], expression: Expression): string[] =>
    joined(first(expression), shortestLength(expression) > 0 ? [] : then);
  const first: (expression: Expression) => string[] = remembered((expression) => {
    if (expression.kind === 'sequence') return expression.items.reduceRight(before, []);
    return partsOf(expression).map(first).reduce(joined, keysOf(expression));
  });

  const visit = (expression: Expression, then: string[], next?: Expression): void => {
    if (expression.kind === 'sequence') {
      const { items } = expression;
      for (let i = items.length - 1; i >= 0; then = before(then, items[i--]))
        visit(items[i], then, items[i + 1]);
      return;
    }
    const isRepeat = expression.kind === 'repeat';
    const [repeated] =
      isRepeat && expression.min < expression.max && expression.greed !== 'possessive'
        ? keysOf(expression.body)
        : [];
    const misleads = (keys: string[]): boolean => keys.some((key) => isMisjudged(repeated, key));
    if (isRepeat && repeated && misleads(then)) {
      const reason =
        'PCRE 10.42 may wrongly keep this repeat from giving back to the escape after it, which is not modelled';
      if (next && misleads(keysOf(next.kind === 'repeat' && next.min > 0 ? next.body : next)))
        Object.assign(expression, { greed: 'possessive' });
      else scanner.refuse(`${reason}. Put the escape in a class`, expression.offset);
    }
    for (const part of partsOf(expression))
      visit(part, isRepeat && expression.max > 1 ? joined(then, first(part)) : then);
  };
  if (escapes.size > 1) visit(root, []);
}
