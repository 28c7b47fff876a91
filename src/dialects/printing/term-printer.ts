/**
 * Writes a term in the syntax that all dialects share. The term must have no `if-empty` or `mark`. Loops and captures
 * get the rules of the dialect that reads the result, whichever they had, so whoever uses it proves it.
 */
import type { Program } from '../../ir/program.js';
import { hasTrait, type RepeatTerm, type Term, Trait } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { enclosed, Level, type Piece, type TermNotation } from './notation.js';

/** `www` reads better than `w{3}`. */
const MAX_SPELLED_COUNT = 3;

export function quantifierOf(min: number, max: number): string {
  if (max === Infinity) return min === 0 ? '*' : min === 1 ? '+' : `{${min},}`;
  return min === max ? `{${min}}` : max === 1 ? '?' : `{${min},${max}}`;
}

export class TermPrinter {
  private readonly known = new Map<Term, Piece>();
  private groupsPrinted = 0;

  constructor(
    private readonly terms: Terms,
    private readonly groups: Program['groups'],
    private readonly notation: TermNotation,
  ) {}

  source(term: Term): string {
    return this.print(term, Level.Choice) + this.unusedGroups(this.groups.length);
  }

  piece(term: Term): Piece {
    const piece =
      this.known.get(term) ?? this.notation.special(term, (other) => this.piece(other)) ?? this.build(term);
    if (!hasTrait(term, Trait.Marked)) this.known.set(term, piece);
    this.terms.budget.spend(4 + (piece[0].length >> 2));
    return piece;
  }

  private print(term: Term, least: number): string {
    return enclosed(this.piece(term), least);
  }

  private build(term: Term): Piece {
    switch (term.kind) {
      case 'atomic':
        return [`(?>${this.print(term.body, Level.Choice)})`, Level.Atom];
      case 'sequence':
        return [this.each(term.items, Level.Sequence).join(''), Level.Sequence];
      case 'choice':
        return [this.each(term.items, Level.Choice).join('|'), Level.Choice];
      case 'repeat':
        return [this.repeat(term), Level.Sequence];
      case 'look': {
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
        throw new Error(`There is no syntax for a term of kind ${term.kind}`);
    }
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
    if (min === max && min <= MAX_SPELLED_COUNT && /^(?:[^.]|\\\W)$/.test(atom)) return atom.repeat(min);
    return atom + quantifierOf(min, max) + (greed === 'lazy' ? '?' : '');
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
    return name !== undefined && this.groups.indexOf(name) === index ? this.notation.opening(name) : '(';
  }
}
