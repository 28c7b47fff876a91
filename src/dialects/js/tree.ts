/** The syntax tree of a valid pattern, for the work that is about its spelling. */
import { type AST, RegExpParser } from '@eslint-community/regexpp';
import type { PatternText } from '../dialect.js';
import { withKnownAliases } from './validate.js';

export function parse({ source, flags }: PatternText): AST.Pattern {
  const has = (flag: string): boolean => String(flags).includes(flag);
  const known = has('u') || has('v') ? withKnownAliases(source) : source;
  return new RegExpParser().parsePattern(known, 0, source.length, {
    unicode: has('u'),
    unicodeSets: has('v'),
  });
}

/** The nodes around one, the nearest first. */
export function ancestorsOf(node: AST.Node): AST.Node[] {
  const ancestors: AST.Node[] = [];
  for (let at = node.parent; at; at = at.parent) ancestors.push(at);
  return ancestors;
}
