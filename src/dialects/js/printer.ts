/**
 * Writes a program as a JavaScript pattern that Node 20 accepts, with the flags that make it shortest.
 * The term must have no `atomic`, `if-empty` or `mark`. Loops and captures get JavaScript's rules, whichever
 * they had, so whoever uses the result proves it.
 */
import { ALL, type CharSet } from '../../charset/char-set.js';
import type { Program } from '../../ir/program.js';
import { forEachTerm, hasTrait, type RepeatTerm, type SetTerm, type Term, Trait } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { folded } from './classes.js';
import { type Scope, scopeOf } from './flags.js';
import { printSet } from './set-printer.js';
import { translate } from './translator.js';

export interface JsText {
  readonly source: string;
  readonly flags: string;
}

/** How tightly a piece of source binds. */
const Level = { Choice: 0, Sequence: 1, Atom: 2 } as const;
type Piece = readonly [text: string, level: number];

/** `www` reads better than `w{3}`. */
const MAX_SPELLED_COUNT = 3;

/** One question prints many drafts, and a set such as `\p{L}` is slow to print. */
const printedSets = new WeakMap<SetTerm, Record<string, string>>();

/** `properties` are worth trying in `\p{…}`. */
export function printProgram(terms: Terms, program: Program, properties: readonly string[] = []): JsText {
  const print = (flags: string): JsText & { lengthy: ReadonlySet<string> } => {
    const printer = new Printer(terms, program.groups, flags, properties);
    return { source: printer.source(program.term), flags, lengthy: printer.lengthy };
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

class Printer {
  /** The flags, or with a `-` their absence, that would have shortened some part. */
  readonly lengthy = new Set<string>();
  private readonly scope: Scope;
  private readonly known = new Map<Term, Piece>();
  private readonly otherEdges: readonly Term[];
  private groupsPrinted = 0;

  constructor(
    private readonly terms: Terms,
    private readonly groups: Program['groups'],
    flags: string,
    private readonly properties: readonly string[],
  ) {
    this.scope = scopeOf(flags);
    const termOf = (source: string, own: string): Term =>
      translate({ source, flags: own }, { terms, mode: 'spans', captures: false }).term;
    for (const source of ['^', '$', '\\b', '\\B'])
      this.known.set(termOf(source, flags), [source, Level.Sequence]);
    const toggled = this.scope.multiline ? flags.replace('m', '') : `${flags}m`;
    this.otherEdges = [termOf('^', toggled), termOf('$', toggled)];
  }

  source(term: Term): string {
    return this.print(term, Level.Choice) + this.unusedGroups(this.groups.length);
  }

  private print(term: Term, least: number): string {
    const piece = this.known.get(term) ?? this.piece(term);
    if (!hasTrait(term, Trait.Marked)) this.known.set(term, piece);
    const [text, level] = piece;
    this.terms.budget.spend(4 + (text.length >> 2));
    return level < least ? `(?:${text})` : text;
  }

  private piece(term: Term): Piece {
    switch (term.kind) {
      case 'set':
        if (term.set.equals(ALL[this.scope.unit])) this.lengthy.add('s');
        return [this.set(term), Level.Atom];
      case 'sequence':
        return [this.each(term.items, Level.Sequence).join(''), Level.Sequence];
      case 'choice':
        return [this.each(term.items, Level.Choice).join('|'), Level.Choice];
      case 'repeat':
        return [this.repeat(term), Level.Sequence];
      case 'look': {
        if (this.otherEdges.includes(term)) this.lengthy.add(this.scope.multiline ? '-m' : 'm');
        const opening = `(?${term.behind ? '<' : ''}${term.negated ? '!' : '='}`;
        return [`${opening}${this.print(term.body, Level.Choice)})`, Level.Sequence];
      }
      case 'capture': {
        // A group has one place in the source, so of several copies only the first captures.
        if (term.index <= this.groupsPrinted) return [this.print(term.body, Level.Choice), Level.Choice];
        const unused = this.unusedGroups(term.index - 1);
        const group = `${this.openGroup()}${this.print(term.body, Level.Choice)})`;
        return [unused + group, unused ? Level.Sequence : Level.Atom];
      }
      default:
        throw new Error(`JavaScript has no syntax for a term of kind ${term.kind}`);
    }
  }

  private set(term: SetTerm): string {
    const { ignoreCase, dotAll, unit } = this.scope;
    const key = `${ignoreCase} ${dotAll} ${unit}`;
    const texts = printedSets.get(term) ?? printedSets.set(term, {}).get(term)!;
    if (!texts[key]) this.terms.budget.spend(50 * term.set.bounds.length);
    return (texts[key] ??= printSet(term.set, this.scope, this.properties));
  }

  private each(items: readonly Term[], least: number): string[] {
    const texts = items.map((item) => this.print(item, least));
    this.terms.budget.allocate(texts.reduce((sum, text) => sum + text.length, 0) >> 2);
    return texts;
  }

  private repeat({ body, min, max, greed }: RepeatTerm): string {
    if (max === 1 && body.kind === 'repeat' && body.min === 1 && body.greed === greed && body.minLength > 0) {
      return this.print(this.terms.table.repeat(body.body, 0, body.max, greed, 'rejected'), Level.Sequence);
    }
    const atom = this.print(body, Level.Atom);
    if (min === max)
      return min <= MAX_SPELLED_COUNT && /^(?:[^.]|\\\W)$/.test(atom) ? atom.repeat(min) : `${atom}{${min}}`;
    const unbounded = min === 0 ? '*' : min === 1 ? '+' : `{${min},}`;
    const quantifier = max === Infinity ? unbounded : max === 1 ? '?' : `{${min},${max}}`;
    return atom + quantifier + (greed === 'lazy' ? '?' : '');
  }

  /** Groups that can never capture are gone from the term, but later ones must keep their numbers. */
  private unusedGroups(upTo: number): string {
    let text = '';
    while (this.groupsPrinted < upTo) text += `${this.openGroup()}){0}`;
    return text;
  }

  private openGroup(): string {
    const index = this.groupsPrinted++;
    const name = this.groups[index];
    return name !== undefined && this.groups.indexOf(name) === index ? `(?<${name}>` : '(';
  }
}
