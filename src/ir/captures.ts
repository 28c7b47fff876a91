/** Turns captures into marks, so that an ordered term marks each group where it is last captured. */
import type { CharSet } from '../charset/char-set.js';
import { matchBackwards } from './backwards.js';
import { endOf, markOf, Role, startOf } from './marks.js';
import {
  type CaptureTerm,
  forEachTerm,
  hasTrait,
  type LookTerm,
  type RepeatTerm,
  type Term,
  Trait,
} from './term.js';
import type { Terms } from './terms.js';

export interface MarkedTerm {
  readonly term: Term;
  /** Lookaheads for the very start of the input: they mark the groups that lookbehinds capture. */
  readonly prelude: Term;
}

export function markCaptures(terms: Terms, root: Term, any: CharSet): MarkedTerm {
  const marker = new Marker(terms, any);
  const term = marker.mark(root, true, false);
  return { term, prelude: terms.sequence([...marker.guesses]) };
}

/** The books of groups and of loops are kept under different numbers. */
const bookOfGroup = (group: CaptureTerm): number => 2 * group.index;
const bookOfLoop = (loop: RepeatTerm): number => 2 * loop.id + 1;

class Marker {
  readonly guesses = new Set<Term>();

  constructor(
    private readonly terms: Terms,
    private readonly any: CharSet,
  ) {}

  /** `last` is false in an iteration that a later one follows, which clears what this one captures. */
  mark(term: Term, last: boolean, inLoop: boolean): Term {
    const { terms } = this;
    if (!hasTrait(term, Trait.Marked)) return term;
    terms.budget.spend(4);
    if (term.kind === 'capture') {
      const body = this.mark(term.body, last, inLoop);
      const marked = terms.sequence([terms.mark(startOf(term.index)), body, terms.mark(endOf(term.index))]);
      return term.survives && inLoop ? this.pass(bookOfGroup(term), body, marked) : last ? marked : body;
    }
    if (term.kind === 'repeat' && term.max > 1) return this.loop(term, last, inLoop);
    if (term.kind === 'look') {
      if (!last) return terms.plain(term);
      if (term.behind) return this.lookbehind(term);
      return terms.lookahead(terms.atomic(this.mark(term.body, true, false)));
    }
    const items = term.items.map((item) => this.mark(item, last, inLoop));
    return terms.rebuild(term, items);
  }

  private loop(loop: RepeatTerm, last: boolean, inLoop: boolean): Term {
    const books: number[] = [];
    let cleared = false;
    forEachTerm([loop], (part) => {
      this.terms.budget.spend(4);
      if (part.kind !== 'capture') return;
      if (!part.survives) cleared = true;
      else if (!inLoop) books.push(bookOfGroup(part));
    });
    let body = this.mark(loop.body, false, true);
    if (last && cleared) {
      body = this.pass(bookOfLoop(loop), body, this.mark(loop.body, true, true));
      books.push(bookOfLoop(loop));
    }
    const settles = books.map((book) => this.terms.mark(markOf(Role.Settle, book)));
    return this.terms.sequence([this.terms.rebuild(loop, [body]), ...settles]);
  }

  /** Guesses whether this pass is the last. Both guesses match alike, so their choice has no order. */
  private pass(book: number, earlier: Term, last: Term): Term {
    const { terms } = this;
    const owed = terms.sequence([terms.mark(markOf(Role.Owe, book)), earlier]);
    const sealed = terms.sequence([terms.mark(markOf(Role.Seal, book)), last]);
    return terms.table.choice([owed, sealed], false);
  }

  /** Its groups lie in input already read, so a guess made from the start marks them, and must end here. */
  private lookbehind(look: LookTerm): Term {
    const { terms } = this;
    const body = matchBackwards(terms, look.body, (inner) => this.mark(inner, true, false));
    const skip = terms.repeat(terms.set(this.any), 0, Infinity, 'any');
    const guess = terms.sequence([skip, body, terms.mark(markOf(Role.Answer, look.id))]);
    this.guesses.add(terms.lookahead(terms.table.choice([terms.empty, guess], false)));
    // The plain lookbehind stays, since the order of branches is worked out without marks.
    return terms.sequence([terms.plain(look), terms.mark(markOf(Role.Call, look.id))]);
  }
}
