/** The backreferences that the JDK reads in ways that are not modelled. */
import { ASTRAL, SURROGATES } from '../../charset/char-set.js';
import { NonRegularError } from '../../errors.js';
import { type Expression, forEachExpression, type Group, partsOf } from '../perl/expression.js';
import type { Tree } from '../perl/parser.js';
import type { Locate } from '../perl/scanner.js';
import { Flag } from './flags.js';

/**
 * A group in something that commits can hold a stale value that no match shows; see `stale-captures.ts`. And a
 * reference that ignores case miscounts surrogate pairs, and can throw.
 */
export function refuseOddReferences({ root, groups, backreferences }: Tree, locate: Locate): void {
  const check = (group: Group, committed: boolean): void => {
    const names = [group.index, groups[group.index - 1]];
    const odd = backreferences.find(
      ({ group: name, flags }) =>
        names.includes(name) && (committed || (flags & Flag.CASE_INSENSITIVE && readsPairs(group))),
    );
    if (odd) throw new NonRegularError(locate(odd.offset));
  };
  const visit = (expression: Expression, committed: boolean): void => {
    if (expression.kind === 'group' && expression.index > 0) check(expression, committed);
    const isLoop = expression.kind === 'repeat' && (expression.commits || expression.greed === 'possessive');
    const commits = isLoop || expression.kind === 'atomic' || 'negated' in expression;
    for (const part of partsOf(expression)) visit(part, committed || commits);
  };
  visit(root, false);
}

function readsPairs(group: Group): boolean {
  let found = false;
  forEachExpression(group, (part) => {
    found ||=
      part.kind === 'backreference' ||
      (part.kind === 'set' && [ASTRAL, SURROGATES].some((wide) => part.set.intersects(wide)));
  });
  return found;
}
