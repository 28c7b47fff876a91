/**
 * Spring and Jersey paste the pieces of a template into one Java regex. So do we, and let the Java dialect
 * read that: whatever one piece does to its neighbours is then just as it is there.
 */
import type { Budget } from '../../budget.js';
import { CharSet } from '../../charset/char-set.js';
import { PatternSyntaxError, UnsupportedError } from '../../errors.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { parse } from '../java/parser.js';
import { JavaTranslator } from '../java/translator.js';
import type { Expression } from '../perl/expression.js';
import type { Tree } from '../perl/parser.js';
import type { Locate } from '../perl/scanner.js';
import { type Groups, SLASH } from './route.js';

/** Offsets are those of the template. */
export interface Variable {
  readonly kind: 'variable';
  readonly offset: number;
  readonly name: string;
  readonly regex: string;
  /** Absent if the regex is the framework's default. */
  readonly regexOffset?: number;
}

export type Piece =
  | Variable
  | { readonly kind: 'text'; readonly offset: number; readonly text: string }
  | { readonly kind: 'wildcard'; readonly offset: number; readonly regex: '.' | '.*' };

export function variablesOf(pieces: readonly Piece[]): Variable[] {
  return pieces.filter((piece) => piece.kind === 'variable');
}

/** A valid regex made of pieces. Parsing all of a template first keeps its errors in their order. */
export class PastedRegex {
  private readonly tree: Tree;
  /** Where each piece starts in the regex. */
  private readonly starts: number[] = [];

  /** With `alone`, the one piece is a variable whose regex is compiled as it stands, in no group. */
  constructor(
    private readonly template: string,
    readonly pieces: readonly Piece[],
    flags: number,
    budget: Budget,
    private readonly alone = false,
  ) {
    let source = '';
    for (const piece of pieces) {
      this.starts.push(source.length);
      if (piece.kind === 'text') source += `\\Q${piece.text.replaceAll('\\E', '\\E\\\\E\\Q')}\\E`;
      else source += piece.kind === 'variable' && !alone ? `(${piece.regex})` : piece.regex;
    }
    this.tree = parse(source, flags, budget, this.locate);
  }

  /** Spring takes the groups for the variables, and throws if their numbers differ. */
  forbidInnerGroups(): void {
    const variables = variablesOf(this.pieces);
    if (this.tree.groups.length === (this.alone ? 0 : variables.length)) return;
    const opening = /(?<!\\)\((?!\?(?!<[A-Za-z]))/;
    const culprit = variables.find(({ regex }) => opening.test(regex)) ?? variables[0];
    throw new PatternSyntaxError("Spring allows no capturing group in a variable's regex; write (?:…)", {
      pattern: this.template,
      offset: (culprit.regexOffset ?? culprit.offset) + Math.max(0, culprit.regex.search(opening)),
    });
  }

  /** The ordered term, over code points, with a capture for each variable and no other. */
  translate(terms: Terms, groups: Groups<Variable>): Term {
    const translator = new JavaTranslator(terms, 'code-point', this.locate);
    const root = translator.modelled(this.tree);
    const pending = new Map<number, Variable>();
    this.pieces.forEach((piece, i) => piece.kind === 'variable' && pending.set(this.starts[i], piece));
    const translate = (item: Expression): Term => {
      const term = translator.translate(item, false);
      const start = this.alone ? 0 : item.kind === 'group' && item.index > 0 ? item.offset : -1;
      const variable = pending.get(start);
      pending.delete(start);
      return variable ? groups.capture(variable, term) : term;
    };
    const term = terms.sequence(
      (root.kind === 'sequence' && !this.alone ? root.items : [root]).map(translate),
    );
    if (translator.needsUnits) throw translator.needsUnits;
    for (const { offset } of pending.values()) {
      const reason = 'A regex that reaches out of its variable is not modelled. Balance its parentheses';
      throw new UnsupportedError(reason, { pattern: this.template, offset });
    }
    return term;
  }

  private readonly locate: Locate = (at) => {
    const i = this.starts.findLastIndex((start) => start <= at);
    const piece = this.pieces[i];
    if (piece?.kind !== 'variable' || piece.regexOffset === undefined) {
      return { pattern: this.template, offset: piece?.offset ?? 0 };
    }
    const inside = at - this.starts[i] - (this.alone ? 0 : 1);
    return {
      pattern: this.template,
      offset: piece.regexOffset + Math.max(0, Math.min(inside, piece.regex.length)),
    };
  };
}

/**
 * The term as it acts on one segment: with no set holding the slash, anchors and lookarounds see no further.
 * `standIn` takes the place of a slash that is part of the segment.
 */
export function withinSegment(terms: Terms, root: Term, standIn?: number): Term {
  const escaped = standIn === undefined ? CharSet.EMPTY : CharSet.of(standIn);
  const removed = escaped.union(CharSet.of(SLASH));
  const done = new Map<Term, Term>();
  const confine = (term: Term): Term => {
    let result = done.get(term);
    if (result) return result;
    if (term.kind !== 'set') result = terms.rebuild(term, term.items.map(confine));
    else result = terms.set(term.set.subtract(removed).union(term.set.has(SLASH) ? escaped : CharSet.EMPTY));
    done.set(term, result);
    return result;
  };
  return confine(root);
}
