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
  /** From each `lastIndex`, mark the whole scan and not one search. Both sides need this if either has a `resume`. */
  readonly wholeScan?: boolean;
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

  /** The same search, for another pattern. */
  withTerm(term: Term): Language {
    return new Language(this.terms, { ...this.program, term }, this.variation);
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
        if (!this.variation.everyLastIndex) return this.scan(terms.empty);
        if (this.variation.wholeScan) return this.scan(this.join(this.skip, this.lastIndex()));
        return this.withMatch([this.skip, this.lastIndex(), this.search()]);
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
      ? this.withEveryMatch([skip])
      : this.join(skip, terms.mark(startOf(0)), terms.plain(program.term));
  }

  /**
   * Two languages that meet wherever a scan can skip a match of `other`, given that this pattern has each of its
   * matches at each start. The two scans agree up to the first such match. So this one has a match there that
   * begins where `other` reads nothing, and runs past that start; with `skip-adjacent`, reaching it is enough.
   */
  skipping(other: Term): [Term, Term] {
    const { terms, program, any, skip } = this;
    const [start, end] = [terms.mark(startOf(0)), terms.mark(endOf(0))];
    const [plain, some] = [terms.plain(other), this.join(any, skip)];
    const match = this.firstNonEmpty(terms.unmarked(program.term));
    return [
      this.join(skip, start, terms.lookahead(this.nonEmpty(plain), true), match, end),
      this.join(
        skip,
        start,
        some,
        terms.lookahead(plain),
        program.resume === 'skip-adjacent' ? skip : some,
        end,
      ),
    ];
  }

  /** The one match that a search finds after `skipped` characters; for a `retry`, the first there that is not empty. */
  searchFrom(skipped: number, retry = false): Term {
    const begin = this.terms.repeat(this.any, skipped, skipped, 'any');
    return retry ? this.withMatch([begin], this.firstNonEmpty) : this.withMatch([begin, this.search()]);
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

  /** From `begin`, any number of searches with their matches, and then one that is marked. */
  private scan(begin: Term): Term {
    const { terms, program, any } = this;
    const term = terms.unmarked(program.term);
    const many = (step: Term): Term => terms.repeat(step, 0, Infinity, 'any');
    const unless = (match: Term): Term => this.join(terms.lookahead(match, true), any);
    if (program.resume === 'skip-adjacent') {
      const reads = this.nonEmptyFirst(term);
      const steps = many(this.either(reads, unless(reads)));
      const apart = this.either(terms.empty, this.join(steps, unless(reads)));
      return this.either(this.withMatch([begin, steps], this.nonEmptyFirst), this.withMatch([begin, apart]));
    }
    // Either way, where there is only an empty match the next search begins one further on.
    const match = program.resume
      ? this.either(this.firstNonEmpty(term), this.join(terms.lookahead(term), unless(this.nonEmpty(term))))
      : terms.ifEmpty(terms.atomic(term), any);
    return this.withEveryMatch([begin, many(this.join(this.search(), match)), this.search()]);
  }

  private readonly first = (term: Term): Term => this.terms.atomic(term);
  private readonly nonEmpty = (term: Term): Term => this.terms.ifEmpty(term, this.terms.nothing);
  private readonly firstNonEmpty = (term: Term): Term => this.first(this.nonEmpty(term));
  private readonly nonEmptyFirst = (term: Term): Term => this.nonEmpty(this.first(term));

  /** `before`, and then any match that a scan reports at that position. */
  private withEveryMatch(before: Term[]): Term {
    if (this.program.resume !== 'retry') return this.withMatch(before);
    return this.withMatch(before, (term) => this.either(this.first(term), this.firstNonEmpty(term)));
  }

  /** `before`, and then the match that `pick` prefers, with its span and its groups marked. */
  private withMatch(before: Term[], pick = this.first): Term {
    const { terms, program } = this;
    const { term, prelude } = markCaptures(terms, program.term, ALL[program.unit]);
    const apart = this.variation.otherGroups ? terms.mark(OTHER_GROUPS) : terms.empty;
    return this.join(prelude, ...before, terms.mark(startOf(0)), apart, pick(term), terms.mark(endOf(0)));
  }

  private either(...items: Term[]): Term {
    return this.terms.table.choice(items, false);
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
