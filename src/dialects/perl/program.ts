/** From a syntax tree to a program: the anchors that act on the search, and where a scan resumes. */
import { UnsupportedError } from '../../errors.js';
import type { Program } from '../../ir/program.js';
import type { Term } from '../../ir/term.js';
import type { Purpose } from '../dialect.js';
import { type Expression, shortestLength } from './expression.js';
import type { Tree } from './parser.js';
import type { Translator } from './translator.js';

/** The term of a tree, and the expression that it was made of: a leading `\G` makes it sticky instead. */
export function searchedTerm(
  tree: Tree,
  translator: Translator,
  { mode, captures, resolve }: Purpose,
): { root: Expression; term: Term; sticky: boolean } {
  const whole = translator.modelled(tree, resolve);
  const located = mode === 'spans' || mode === 'exec';
  const root = (located && withoutResumption(whole)) || whole;
  const term = translator.translate(root, captures);
  const [anchor] = translator.searchAnchors;
  if (located && anchor) {
    const reason =
      anchor.name === 'match-start'
        ? '\\K is not modelled. Use mode test or full, or put what comes before it in a lookbehind'
        : '\\G is modelled only at the start of a pattern that cannot match empty';
    throw new UnsupportedError(`In mode ${mode}, ${reason}`, translator.locate(anchor.offset));
  }
  return { root, term, sticky: root !== whole };
}

/** What follows a leading `\G`, if that acts just as JavaScript's sticky flag does. */
function withoutResumption(root: Expression): Expression | undefined {
  if (root.kind !== 'sequence' || shortestLength(root) === 0) return undefined;
  const [first, ...items] = root.items;
  return first.kind === 'anchor' && first.name === 'previous-match-end'
    ? { kind: 'sequence', items }
    : undefined;
}

export type Engine = Pick<Program, 'unit' | 'resume' | 'encoding'> & { readonly sticky?: boolean };

export function programOf(tree: Tree, translator: Translator, purpose: Purpose, engine: Engine): Program {
  const { term, sticky } = searchedTerm(tree, translator, purpose);
  // Scans differ only after an empty match, and a proof is far shorter where both sides scan alike.
  const resume = purpose.mode === 'exec' && term.minLength === 0 ? engine.resume : undefined;
  return { ...engine, term, groups: tree.groups, sticky: sticky || Boolean(engine.sticky), resume };
}
