/**
 * The constructors of the IR. They normalize as they build, so that many equal patterns end as one term.
 *
 * Asking for an unordered choice or a repeat of greed `any` allows rewrites that keep the matches but
 * not their order. So inside an atomic group, and for `exec`, everything must be built ordered.
 * Building ordered is never wrong: `plain` forgets the order later. A rewrite of an ordered term must
 * keep its order in both directions, since the term may end up in a lookbehind.
 */
import type { Budget } from '../budget.js';
import { CharSet } from '../charset/char-set.js';
import { orderedChoice, plainChoice } from './choice.js';
import type { Constructors } from './constructors.js';
import type { EmptyIteration } from './empty-iteration.js';
import { normalRepeat } from './repeat.js';
import { normalSequence } from './sequence.js';
import { type Greed, hasTrait, type Term, Trait } from './term.js';
import { TermTable } from './term-table.js';

export class Terms implements Constructors {
  readonly empty: Term;
  readonly nothing: Term;
  private readonly plains: (Term | undefined)[] = [];
  private readonly unmarkeds: (Term | undefined)[] = [];

  constructor(
    readonly budget: Budget,
    readonly table = new TermTable(budget),
  ) {
    this.empty = this.table.sequence([]);
    this.nothing = this.table.set(CharSet.EMPTY);
  }

  set(set: CharSet): Term {
    return this.table.set(set);
  }

  character(character: number): Term {
    return this.table.character(character);
  }

  sequence(items: readonly Term[]): Term {
    return items.length === 1 ? items[0] : normalSequence(this, items);
  }

  choice(items: readonly Term[], ordered: boolean): Term {
    if (items.length === 1) return items[0];
    return ordered ? orderedChoice(this, items) : plainChoice(this, items);
  }

  /** A repeat as its author wrote it, with the offset of its quantifier. */
  writtenRepeat(offset: number, ...repeat: Parameters<Terms['repeat']>): Term {
    return this.repeat(...repeat);
  }

  /** A body for a repeat that stands where the one with the `old` body was written. */
  relabelled(_old: Term, body: Term): Term {
    return body;
  }

  repeat(body: Term, min: number, max: number, greed: Greed, empty: EmptyIteration = 'rejected'): Term {
    return normalRepeat(this, body, min, max, greed, empty);
  }

  lookahead(body: Term, negated = false): Term {
    return this.look(body, false, negated);
  }

  /** Captures in the body are taken as JavaScript takes them, matching backwards. */
  lookbehind(body: Term, negated = false): Term {
    return this.look(body, true, negated);
  }

  look(body: Term, behind: boolean, negated: boolean): Term {
    if (hasTrait(body, negated ? Trait.Refers : Trait.Refers | Trait.Marked))
      return this.table.look(body, behind, negated);
    // Without captures, only whether the body matches counts. It never does in `(?=[])`, and always in `(?=a*)`.
    const plain = this.plain(body);
    if (plain === this.nothing) return negated ? this.empty : this.nothing;
    if (matchesEmptyAnywhere(plain)) return negated ? this.nothing : this.empty;
    // Both stand at one position, so `(?!(?<=a))` is `(?<!a)`.
    if (plain.kind === 'look') return this.table.look(plain.body, plain.behind, plain.negated !== negated);
    return this.table.look(plain, behind, negated);
  }

  atomic(body: Term): Term {
    // All matches of `(?>ab|cd)` end at one place, so keeping only the first loses none.
    const oneWay = body.minLength === body.maxLength && !hasTrait(body, Trait.Marked);
    if (oneWay) return this.plain(body);
    return body.kind === 'atomic' ? body : this.table.atomic(body);
  }

  capture(body: Term, index: number, survives = false): Term {
    return body === this.nothing ? body : this.table.capture(body, index, survives);
  }

  mark(mark: number): Term {
    return this.table.mark(mark);
  }

  /** `body`, followed by `then` only where it read nothing. With `nothing`, it forbids the empty match. */
  ifEmpty(body: Term, then: Term): Term {
    // `a+` always reads something, so `then` never follows it.
    return body.minLength > 0 ? body : this.table.ifEmpty(body, then);
  }

  /** The term that matches the same pieces of input, with no order, captures or marks. */
  plain(term: Term): Term {
    if (!hasTrait(term, Trait.Ordered | Trait.Marked)) return term;
    return (this.plains[term.id] ??=
      term.kind === 'atomic' ? this.unmarked(term) : this.strip(term, (item) => this.plain(item), false));
  }

  /** The term with its order, but no captures or marks. */
  unmarked(term: Term): Term {
    if (!hasTrait(term, Trait.Marked)) return term;
    return (this.unmarkeds[term.id] ??= this.strip(term, (item) => this.unmarked(item), true));
  }

  /** The same kind of term around other parts. It keeps its order unless told otherwise. */
  rebuild(term: Term, items: readonly Term[], keepOrder = true): Term {
    switch (term.kind) {
      case 'set':
      case 'mark':
      case 'reference':
        return term;
      case 'sequence':
        return this.sequence(items);
      case 'choice':
        // An unordered choice among ordered parts is one whose items exclude each other.
        if (keepOrder && !term.ordered) return this.table.choice(items, false);
        return this.choice(items, keepOrder);
      case 'repeat': {
        const greed = !keepOrder ? 'any' : term.min === term.max ? 'greedy' : term.greed;
        return this.repeat(items[0], term.min, term.max, greed, term.emptyIteration);
      }
      case 'look':
        return this.look(items[0], term.behind, term.negated);
      case 'atomic':
        return this.atomic(items[0]);
      case 'capture':
        return this.capture(items[0], term.index, term.survives);
      case 'if-empty':
        return this.ifEmpty(items[0], items[1]);
    }
  }

  private strip(term: Term, stripItem: (item: Term) => Term, keepOrder: boolean): Term {
    if (term.kind === 'mark') return this.empty;
    if (term.kind === 'capture') return stripItem(term.body);
    return this.rebuild(term, term.items.map(stripItem), keepOrder);
  }
}

function matchesEmptyAnywhere(term: Term): boolean {
  return term.minLength === 0 && !hasTrait(term, Trait.Conditional);
}
