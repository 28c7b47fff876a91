/** Java regexes as parts of something larger, such as a route template, that is run with `matches()`. */
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { flagBits } from './flags.js';
import { refuseLeaks } from './leaks.js';
import { parse } from './parser.js';
import type { Locate } from './scanner.js';
import { Translator } from './translator.js';

export interface EmbeddedRegex {
  readonly source: string;
  readonly flags: string | number;
  /** Where errors point: the place in the enclosing text of an offset of `source`. */
  readonly locate: Locate;
  /** Whether the term holds the regex's own groups, numbered from 1. */
  readonly captures: boolean;
}

export interface EmbeddedTerm {
  /** Ordered, and over code points. Its anchors and lookarounds see the whole input. */
  readonly term: Term;
  /** The name, or `undefined`, of each capturing group, from group 1. */
  readonly groups: readonly (string | undefined)[];
}

/** Throws as `Syntax.translate` does. */
export function translateEmbedded(
  terms: Terms,
  { source, flags, locate, captures }: EmbeddedRegex,
): EmbeddedTerm {
  const { root, groups, refusal } = parse(source, flagBits(flags), terms.budget, locate);
  if (refusal) throw refusal;
  const translator = new Translator(terms, 'code-point', locate);
  const term = translator.translate(root, captures);
  if (translator.needsUnits) throw translator.needsUnits;
  if (captures) refuseLeaks(root, true, locate);
  return { term, groups };
}
