/** Turns captures into marks, so that an ordered term marks each group where it is last captured. */
import type { CharSet } from '../../charset/char-set.js';
import { endOf, markOf, Role, startOf } from '../marks.js';
import {
  type CaptureTerm,
  forEachTerm,
  hasTrait,
  type LookTerm,
  type RepeatTerm,
  type Term,
  Trait,
} from '../term.js';
import type { Terms } from '../terms.js';
import { matchBackwards } from './backwards.js';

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

/** Guesses about groups and about loops have different indexes. */
const guessOfGroup = (group: CaptureTerm): number => 2 * group.index;
const guessOfLoop = (loop: RepeatTerm): number => 2 * loop.id + 1;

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
      return term.survives && inLoop ? this.pass(guessOfGroup(term), body, marked) : last ? marked : body;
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
    const open: number[] = [];
    let cleared = false;
    forEachTerm([loop], (part) => {
      this.terms.budget.spend(4);
      if (part.kind !== 'capture') return;
      if (!part.survives) cleared = true;
      else if (!inLoop) open.push(guessOfGroup(part));
    });
    let body = this.mark(loop.body, false, true);
    if (last && cleared) {
      body = this.pass(guessOfLoop(loop), body, this.mark(loop.body, true, true));
      open.push(guessOfLoop(loop));
    }
    const exits = open.map((guess) => this.terms.mark(markOf(Role.LoopExit, guess)));
    return this.terms.sequence([this.terms.rebuild(loop, [body]), ...exits]);
  }

  /**
   * Guesses whether this pass is the last: `(a)+` on `aa` marks only the second `a`, since the guess "last" on
   * the first is refuted. Both guesses match alike, so their choice has no order.
   */
  private pass(guess: number, earlier: Term, last: Term): Term {
    const { terms } = this;
    const asEarlier = terms.sequence([terms.mark(markOf(Role.NotLast, guess)), earlier]);
    const asLast = terms.sequence([terms.mark(markOf(Role.Last, guess)), last]);
    return terms.table.choice([asEarlier, asLast], false);
  }

  /** Its groups lie in input already read, so a guess made from the start marks them, and must end here. */
  private lookbehind(look: LookTerm): Term {
    const { terms } = this;
    const body = matchBackwards(terms, look.body, (inner) => this.mark(inner, true, false));
    const skip = terms.repeat(terms.set(this.any), 0, Infinity, 'any');
    const guess = terms.sequence([skip, body, terms.mark(markOf(Role.LookbehindMatch, look.id))]);
    this.guesses.add(terms.lookahead(terms.table.choice([terms.empty, guess], false)));
    // The plain lookbehind stays, since the order of branches is worked out without marks.
    return terms.sequence([terms.plain(look), terms.mark(markOf(Role.LookbehindUse, look.id))]);
  }
}
