/**
 * Writes a program as a JavaScript pattern that Node 20 accepts, with the flags that make it shortest.
 * The term must have no `atomic`, `if-empty` or `mark`. Loops and captures get JavaScript's rules, whichever
 * they had, so whoever uses the result proves it.
 */
import { ALL, type CharSet } from '../../charset/char-set.js';
import { LimitError, RegexEquivError } from '../../errors.js';
import type { Program } from '../../ir/program.js';
import { forEachTerm, type SetTerm, type Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { Level, type Piece, type TermNotation } from '../printing/notation.js';
import { type Spelling, spellSet } from '../printing/spelling.js';
import { TermPrinter } from '../printing/term-printer.js';
import { folded } from './classes.js';
import { type Scope, scopeOf } from './flags.js';
import { notationOf } from './notation.js';
import { translate } from './translator.js';

export interface JsText {
  readonly source: string;
  readonly flags: string;
}

/** One question prints many drafts, and a set such as `\p{L}` is slow to print. */
const printedSets = new WeakMap<SetTerm, Record<string, string>>();
const readSets = new WeakMap<Terms, Map<string, CharSet | undefined>>();

export function printProgram(terms: Terms, program: Program, spelling: Spelling): JsText {
  const print = (flags: string): JsText & { lengthy: ReadonlySet<string> } => {
    const notation = new JsNotation(terms, flags, spelling);
    return {
      source: new TermPrinter(terms, program.groups, notation).source(program.term),
      flags,
      lengthy: notation.lengthy,
    };
  };
  let best = print((program.unit === 'code-point' ? 'u' : '') + (program.sticky ? 'y' : ''));
  for (const flag of ['s', 'm', 'i']) {
    if (!(flag === 'i' ? ignoresCase(program, best.flags) : best.lengthy.has(flag))) continue;
    const other = print([...best.flags, flag].sort().join(''));
    // With `m`, the ends of the input could no longer be written as `^` and `$`.
    if (other.source.length < best.source.length && !other.lengthy.has('-m')) best = other;
  }
  return { source: best.source, flags: best.flags };
}

function ignoresCase({ term }: Program, flags: string): boolean {
  const scope = scopeOf(`i${flags}`);
  const sets: CharSet[] = [];
  forEachTerm([term], (part) => part.kind === 'set' && sets.push(part.set));
  // Small sets first: they settle it without the tables that folding beyond ASCII needs.
  return sets.sort((a, b) => a.size - b.size).every((set) => folded(set, scope).equals(set));
}

class JsNotation implements TermNotation {
  /** The flags, or with a `-` their absence, that would have shortened some part. */
  readonly lengthy = new Set<string>();
  private readonly scope: Scope;
  private readonly anchors: ReadonlyMap<Term, string>;
  private readonly otherEdges: readonly Term[];

  constructor(
    private readonly terms: Terms,
    private readonly flags: string,
    private readonly spelling: Spelling,
  ) {
    this.scope = scopeOf(flags);
    const termOf = (source: string, own: string): Term =>
      translate({ source, flags: own }, { terms, mode: 'spans', captures: false }).term;
    this.anchors = new Map(['^', '$', '\\b', '\\B'].map((source) => [termOf(source, flags), source]));
    const toggled = this.scope.multiline ? flags.replace('m', '') : `${flags}m`;
    this.otherEdges = [termOf('^', toggled), termOf('$', toggled)];
  }

  special(term: Term): Piece | undefined {
    const anchor = this.anchors.get(term);
    if (anchor) return [anchor, Level.Sequence];
    if (this.otherEdges.includes(term)) this.lengthy.add(this.scope.multiline ? '-m' : 'm');
    if (term.kind === 'atomic') throw new Error('JavaScript has no atomic groups');
    if (term.kind !== 'set') return undefined;
    if (term.set.equals(ALL[this.scope.unit])) this.lengthy.add('s');
    return [this.set(term), Level.Atom];
  }

  opening(name: string): string {
    return `(?<${name}>`;
  }

  private set(term: SetTerm): string {
    const { ignoreCase, dotAll, unit } = this.scope;
    const key = `${ignoreCase} ${dotAll} ${unit}`;
    const texts = printedSets.get(term) ?? printedSets.set(term, {}).get(term)!;
    if (!texts[key]) this.terms.budget.spend(50 * term.set.bounds.length);
    return (texts[key] ??= spellSet(term.set, notationOf(this.scope), this.spelling, (text) =>
      this.read(text),
    ));
  }

  private read(source: string): CharSet | undefined {
    const { terms, flags } = this;
    const sets = readSets.get(terms) ?? readSets.set(terms, new Map()).get(terms)!;
    const key = `${flags}/${source}`;
    if (sets.has(key)) return sets.get(key);
    try {
      const { term } = translate({ source, flags }, { terms, mode: 'full', captures: false });
      sets.set(key, term.kind === 'set' ? term.set : undefined);
    } catch (error) {
      if (!(error instanceof RegexEquivError) || error instanceof LimitError) throw error;
      sets.set(key, undefined);
    }
    return sets.get(key);
  }
}
