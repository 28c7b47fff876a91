import { Budget } from '../../budget.js';
import type { Alternation, PatternText } from '../dialect.js';
import { checkedFlags, scopeOf } from './flags.js';
import { validate } from './validate.js';

/** Where the alternatives of each `|` list lie in the source. */
export function alternations(pattern: PatternText): Alternation[] {
  const budget = new Budget();
  const open: [number, number][][] = [];
  let found: Alternation[] = [];
  let classes = 0;
  validate(pattern.source, scopeOf(checkedFlags(pattern)), {
    ecmaVersion: 2025,
    onPatternEnter: () => (found = []),
    onDisjunctionEnter: (start) => budget.nest(open.push([]) - 1, pattern.source, start),
    onAlternativeLeave: (start, end) => open[open.length - 1].push([start, end]),
    onDisjunctionLeave: () => found.push(open.pop()!),
    onCharacterClassEnter: (start) => budget.nest(open.length + classes++, pattern.source, start),
    onCharacterClassLeave: () => classes--,
  });
  return found.filter((list) => list.length > 1);
}
