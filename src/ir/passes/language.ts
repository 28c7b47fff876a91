/**
 * What each mode compares, as a term. Such a term is matched from the start of the input, and once it
 * is done, whatever input is left is accepted.
 */
import { ALL, LEADS, TRAILS } from '../../charset/char-set.js';
import { endOf, LAST_INDEX, OTHER_GROUPS, startOf } from '../marks.js';
import type { Mode, Program } from '../program.js';
import type { Term } from '../term.js';
import type { Terms } from '../terms.js';
import { markCaptures } from './captures.js';
import { outsidePair } from './code-units.js';

export interface Variation {
  /** Range over every `lastIndex`, and mark it. Both sides need this if either is sticky. */
  readonly everyLastIndex?: boolean;
  /** A search that begins inside a surrogate pair begins at that pair instead, as under `u`. */
  readonly stepsBack?: boolean;
  /** Its groups are not those of the other side, so that they have no match in common. */
  readonly otherGroups?: boolean;
}

export class Language {
  private readonly any: Term;
  private readonly skip: Term;
  private readonly stop: Term;

  constructor(
    private readonly terms: Terms,
    private readonly program: Program,
    private readonly variation: Variation = {},
  ) {
    this.any = terms.set(ALL[program.unit]);
    this.skip = terms.repeat(this.any, 0, Infinity, 'any');
    this.stop = program.stop ?? terms.empty;
  }

  of(mode: Mode): Term {
    const { terms, program } = this;
    switch (mode) {
      case 'full':
        return this.join(terms.plain(program.term), terms.lookahead(this.any, true));
      case 'test':
        return this.join(this.moveOn(), terms.plain(program.term));
      case 'spans': {
        const span = this.join(terms.mark(startOf(0)), terms.plain(program.term), terms.mark(endOf(0)));
        const begin = this.variation.everyLastIndex
          ? this.join(this.skip, this.stop, this.lastIndex())
          : terms.empty;
        return this.join(begin, this.moveOn(), span);
      }
      case 'exec':
        if (!this.variation.everyLastIndex) return this.withMatch(this.earlierMatches(), this.search());
        return this.withMatch(this.skip, this.lastIndex(), this.search());
    }
  }

  /**
   * Marks what the pattern does at any one position, with no search: that it matches there, or for `exec`
   * how. Patterns that search alike and agree here agree in that mode, since a search only picks among
   * starts. It is often far cheaper: `a[ab]{30}` then need not track thirty attempts at once.
   */
  atEachStart(mode: Mode): Term {
    const { terms, program, skip } = this;
    return mode === 'exec'
      ? this.withMatch(skip)
      : this.join(skip, terms.mark(startOf(0)), terms.plain(program.term));
  }

  /** The one match that a search finds after `skipped` characters. */
  searchFrom(skipped: number): Term {
    return this.withMatch(this.terms.repeat(this.any, skipped, skipped, 'any'), this.search());
  }

  /** From where a search begins to any position at which it could try a match. */
  private moveOn(): Term {
    return this.program.sticky ? this.terms.empty : this.join(this.skip, this.stop);
  }

  /** From where a search begins to the first position that has a match. */
  private search(): Term {
    const { terms, program } = this;
    if (program.sticky) return terms.empty;
    const pass = (match: Term): Term => this.join(terms.lookahead(match, true), this.any);
    const onwards = terms.repeat(pass(this.join(this.stop, program.term)), 0, Infinity, 'any');
    if (!program.stop) return onwards;
    return terms.table.choice([terms.empty, this.join(pass(program.term), onwards, this.stop)], false);
  }

  /** Any number of searches with their matches. After an empty match, the next search begins one further on. */
  private earlierMatches(): Term {
    const { terms } = this;
    const match = terms.ifEmpty(terms.atomic(terms.unmarked(this.program.term)), this.any);
    return terms.repeat(this.join(this.search(), match), 0, Infinity, 'any');
  }

  /** `before`, and then the preferred match, with its span and its groups marked. */
  private withMatch(...before: Term[]): Term {
    const { terms, program } = this;
    const { term, prelude } = markCaptures(terms, program.term, ALL[program.unit]);
    const apart = this.variation.otherGroups ? terms.mark(OTHER_GROUPS) : terms.empty;
    return this.join(
      prelude,
      ...before,
      terms.mark(startOf(0)),
      apart,
      terms.atomic(term),
      terms.mark(endOf(0)),
    );
  }

  private lastIndex(): Term {
    const { terms } = this;
    const mark = terms.mark(LAST_INDEX);
    if (!this.variation.stepsBack) return mark;
    const [lead, trail] = [terms.set(LEADS), terms.set(TRAILS)];
    return terms.table.choice(
      [this.join(outsidePair(terms), mark), terms.lookahead(this.join(lead, mark, trail))],
      false,
    );
  }

  private join(...items: Term[]): Term {
    return this.terms.sequence(items);
  }
}
