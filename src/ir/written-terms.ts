/** Terms as their author wrote them. `(?:a+)+` and `a|a` mean what `a+` and `a` do, but cost more. */
import type { EmptyIteration } from './empty-iteration.js';
import { mapTerms } from './map-terms.js';
import { forEachTerm, type Greed, hasTrait, type Term, Trait } from './term.js';
import { Terms } from './terms.js';

export class WrittenTerms extends Terms {
  /** By the body of each repeat that was written, and can iterate: the offset of its quantifier. */
  readonly offsets = new Map<Term, number>();
  /** The offsets of those that have no bound. */
  readonly loops = new Set<number>();
  largestBound = 1;
  private readonly normals = new Map<Term, Term>();
  private readonly repeats = new Map<Term, number[]>();
  private readonly looping = new Map<Term, boolean>();

  /**
   * `normal` builds the plain terms, which say what matches and have no cost; the two share a table. A repeat whose
   * bound is `loosenFrom` or more is taken for one with no bound.
   */
  constructor(
    readonly normal: Terms,
    private readonly loosenFrom = Infinity,
  ) {
    super(normal.budget, normal.table);
  }

  override sequence(items: readonly Term[]): Term {
    const flat = items.flatMap((item) => (item.kind === 'sequence' ? item.items : item));
    return flat.length === 1 ? flat[0] : this.table.sequence(flat);
  }

  override choice(items: readonly Term[], ordered: boolean): Term {
    return items.length > 1 ? this.table.choice(items, ordered) : (items[0] ?? this.nothing);
  }

  override writtenRepeat(offset: number, ...[body, min, max, ...rest]: Parameters<Terms['repeat']>): Term {
    if (max <= 1) return this.repeat(body, min, max, ...rest);
    const labelled = this.table.labelled(body, offset);
    this.offsets.set(labelled, offset);
    if (max < Infinity) this.largestBound = Math.max(this.largestBound, max);
    if (max < this.loosenFrom) return this.repeat(labelled, min, max, ...rest);
    this.loops.add(offset);
    return this.repeat(labelled, max === Infinity ? min : Math.min(min, 1), Infinity, ...rest);
  }

  override relabelled(old: Term, body: Term): Term {
    const offset = this.offsets.get(old);
    if (offset === undefined) return body;
    const labelled = this.table.labelled(body, offset);
    this.offsets.set(labelled, offset);
    return labelled;
  }

  override repeat(
    body: Term,
    min: number,
    max: number,
    greed: Greed,
    empty: EmptyIteration = 'rejected',
  ): Term {
    return this.table.repeat(body, min, max, greed, empty);
  }

  override look(body: Term, behind: boolean, negated: boolean): Term {
    return this.table.look(body, behind, negated);
  }

  override atomic(body: Term): Term {
    return this.table.atomic(body);
  }

  override rebuild(term: Term, items: readonly Term[]): Term {
    return this.offsets.has(term) ? this.relabelled(term, items[0]) : super.rebuild(term, items);
  }

  override unmarked(term: Term): Term {
    if (!hasTrait(term, Trait.Marked)) return term;
    return mapTerms(this, term, (part) => (part.kind === 'capture' ? part.body : part));
  }

  override plain(term: Term): Term {
    return this.normal.plain(this.normalized(term));
  }

  /** Whether running it can come to a repeat with no bound. What stands for an anchor, as for `\b`, is one step. */
  hasLoop(term: Term): boolean {
    let found = this.looping.get(term);
    if (found === undefined) {
      found =
        term.kind === 'look'
          ? this.loopsIn(term).length > 0
          : (term.kind === 'repeat' && term.max === Infinity) ||
            term.items.some((item) => this.hasLoop(item));
      this.looping.set(term, found);
    }
    return found;
  }

  /** The offsets of the written repeats in a term. */
  repeatsIn(root: Term): number[] {
    if (!this.repeats.has(root)) {
      const found: number[] = [];
      forEachTerm([root], (term) => {
        this.budget.spend(1);
        if (this.offsets.has(term)) found.push(this.offsets.get(term)!);
      });
      this.repeats.set(root, found);
    }
    return this.repeats.get(root)!;
  }

  loopsIn(term: Term): number[] {
    return this.repeatsIn(term).filter((offset) => this.loops.has(offset));
  }

  /** The term that does on the reversed input what this one does when it is matched backwards. */
  mirrored(term: Term): Term {
    const items = term.items.map((item) => this.mirrored(item));
    if (term.kind === 'look') return this.look(items[0], !term.behind, term.negated);
    return this.rebuild(term, term.kind === 'sequence' ? items.reverse() : items);
  }

  private normalized(term: Term): Term {
    if (term.kind === 'set') return term;
    let result = this.normals.get(term);
    if (!result) {
      const items = term.items.map((item) => this.normalized(item));
      this.normals.set(term, (result = this.normal.rebuild(term, items)));
    }
    return result;
  }
}

/** Without the places of their repeats, patterns that are run alike are one term. */
export class UnlabelledTerms extends WrittenTerms {
  override writtenRepeat(_offset: number, ...repeat: Parameters<Terms['repeat']>): Term {
    return this.repeat(...repeat);
  }
}
