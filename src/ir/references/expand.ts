/**
 * Rids a term of backreferences by going on once for each value of their groups, in the groups' own order:
 * `(["'])x\1` becomes `(")x"|(')x'`. It is exact on the inputs in which each group can take only the values given.
 */
import { afterEmpty } from '../empty-iteration.js';
import { withoutAtomics } from '../passes/atomics.js';
import {
  type AtomicTerm,
  type CaptureTerm,
  forEachTerm,
  hasTrait,
  type LookTerm,
  type ReferenceTerm,
  type RepeatTerm,
  type Term,
  Trait,
} from '../term.js';
import type { Terms } from '../terms.js';
import { ALL_VALUES, groupsReferredTo, groupsWithManyValues, type Text, type Values } from './values.js';

/** The term has no expansion: it needs more than this pass can remember. */
export class Unexpandable extends Error {}

export interface Expansion {
  /** Whether the order of matches counts, and whether the captures do. */
  readonly ordered: boolean;
  readonly captures: boolean;
  /** For the groups with many values. Without it they stay, and so do the references to them. */
  readonly values?: Values;
  /** The most ways to go on that there may be at one place. */
  readonly maxWays?: number;
}

/** A value from some earlier iteration, which is not followed. */
const UNKNOWN = 'unknown';

interface Memory {
  /** A group with no value is absent. */
  readonly values: ReadonlyMap<number, Text | typeof UNKNOWN>;
  /** Inside a group that is being spelled out: the outermost such group, and all that has been read in it. */
  readonly open?: { readonly group: CaptureTerm; readonly text: Text };
}

/** Some paths that leave the same memory. A list of ways is in the order in which they are tried. */
interface Way {
  readonly term: Term;
  readonly memory: Memory;
}

/** What remains to be matched, up to the end of a group, loop or lookaround. */
interface Rest {
  readonly term?: Term;
  readonly next?: Rest;
  /** The groups that it, or what follows that end, refers to. */
  readonly live: ReadonlySet<number>;
  readonly ordered: boolean;
  readonly backwards: boolean;
  readonly known: Map<string, readonly Way[]>;
  readonly before: Map<Term, Rest>;
}

const NONE: ReadonlySet<number> = new Set();

export function expanded(terms: Terms, root: Term, expansion: Expansion): Term {
  if (!hasTrait(root, Trait.Refers)) return root;
  return new Expander(terms, root, expansion).whole();
}

class Expander {
  private readonly referred: ReadonlySet<number>;
  private readonly many: ReadonlySet<number>;
  /** By part: the groups being expanded that it refers to, and those that it captures. */
  private readonly reads = new Map<Term, readonly number[]>();
  private readonly writes = new Map<Term, readonly number[]>();
  private forgives = false;

  constructor(
    private readonly terms: Terms,
    private readonly root: Term,
    private readonly expansion: Expansion,
  ) {
    this.referred = groupsReferredTo(root);
    this.many = groupsWithManyValues(root);
    forEachTerm([root], (term) => term.kind === 'reference' && (this.forgives = term.rule.forgives));
  }

  whole(): Term {
    return this.alone(
      this.root,
      { values: new Map() },
      { ordered: this.expansion.ordered, backwards: false },
    );
  }

  /** A term whose groups nothing after it reads. */
  private alone(term: Term, memory: Memory, around: Pick<Rest, 'ordered' | 'backwards'>): Term {
    return (
      this.inside(term, { values: memory.values }, { ...around, live: NONE })[0]?.term ?? this.terms.nothing
    );
  }

  private inside(
    term: Term,
    memory: Memory,
    { live, ordered, backwards }: Pick<Rest, 'live' | 'ordered' | 'backwards'>,
  ): readonly Way[] {
    const end: Rest = { live, ordered, backwards, known: new Map(), before: new Map() };
    return this.ways(this.prepend([term], end), memory);
  }

  private ways(rest: Rest, given: Memory): readonly Way[] {
    const memory = { ...given, values: new Map([...given.values].filter(([group]) => rest.live.has(group))) };
    if (!rest.term) return [{ term: this.terms.empty, memory }];
    const key = keyOf(memory);
    this.terms.budget.spend(20 + key.length);
    if (!rest.known.has(key)) {
      const ways = this.merged(this.follow(rest.term, rest.next!, memory), rest);
      this.terms.budget.allocate(200 + 2 * key.length + 60 * ways.length);
      if (ways.length > (this.expansion.maxWays ?? Infinity)) throw new Unexpandable();
      rest.known.set(key, ways);
    }
    return rest.known.get(key)!;
  }

  private follow(term: Term, next: Rest, memory: Memory): readonly Way[] {
    const { terms } = this;
    const then = (...items: Term[]): readonly Way[] => this.ways(this.prepend(items, next), memory);
    if (this.isInert(term, memory)) {
      const run = [term];
      for (; next.term && this.isInert(next.term, memory); next = next.next!) run.push(next.term);
      return this.chained([{ term: terms.sequence(next.backwards ? run.reverse() : run), memory }], next);
    }
    // What follows goes into each branch where they leave different memories, which keeps their order.
    const splits =
      memory.open !== undefined || this.groupsOf(term, this.writes).some((group) => next.live.has(group));
    if (term.kind === 'sequence') return then(...term.items);
    if (term.kind === 'choice' && splits) return term.items.flatMap((item) => then(item));
    if (term.kind === 'reference') return then(...this.spelling(term, memory));
    if (term.kind === 'capture' && !this.isExpanded(term.index) && !this.isKept(term)) return then(term.body);
    if (term.kind === 'repeat' && splits && !memory.open) {
      const iterated = this.iterated(term, next, memory);
      const never = term.min === 0 ? this.ways(next, memory) : [];
      return term.greed === 'lazy' ? [...never, ...iterated] : [...iterated, ...never];
    }
    return this.chained(this.first(term, next, memory), next);
  }

  /** The ways through one term. */
  private first(term: Term, next: Rest, memory: Memory): readonly Way[] {
    const { terms } = this;
    switch (term.kind) {
      case 'set': {
        const { group, text } = memory.open!;
        const values = this.many.has(group.index) ? this.expansion.values! : ALL_VALUES;
        return values(group, text, term.set).map((character) => ({
          term: terms.character(character),
          memory: { ...memory, open: { group, text: [...text, character] } },
        }));
      }
      case 'capture':
        return this.captured(term, next, memory);
      case 'repeat':
        return memory.open ? this.unrolled(term, next, memory) : [this.looped(term, next, memory)];
      case 'look':
      case 'atomic':
        return this.committed(term, next, memory);
      case 'choice':
        return [
          {
            term: terms.rebuild(
              term,
              term.items.map((item) => this.alone(item, memory, next)),
            ),
            memory,
          },
        ];
      default:
        throw new Unexpandable();
    }
  }

  /**
   * Each of `firsts`, then each way on. `a+(?:b|c)` tries both letters after one count before the next count, so it
   * is not `a+b|a+c`: a part with several ends can be followed by several ways only where order does not count.
   */
  private chained(firsts: readonly Way[], next: Rest): Way[] {
    return firsts.flatMap((first) => {
      const later = this.ways(next, first.memory);
      if (later.length > 1 && next.ordered && first.term.minLength < first.term.maxLength)
        throw new Unexpandable();
      return later.map(({ term, memory }) => ({ term: this.join(first.term, term, next), memory }));
    });
  }

  private captured(group: CaptureTerm, next: Rest, memory: Memory): Way[] {
    const { index } = group;
    const wrapped = (body: Term): Term => (this.isKept(group) ? this.terms.rebuild(group, [body]) : body);
    if (!this.isExpanded(index) || !next.live.has(index)) {
      return this.inside(group.body, memory, next).map((way) => ({ ...way, term: wrapped(way.term) }));
    }
    // Values are chosen from their first character on, and a lookbehind reads from the last.
    const open = memory.open ?? { group, text: [] };
    if (next.backwards && this.many.has(open.group.index)) throw new Unexpandable();
    return this.inside(group.body, { ...memory, open }, next).map(({ term, memory: after }) => {
      const read = after.open!.text.slice(open.text.length);
      const values = new Map(after.values).set(index, next.backwards ? read.reverse() : read);
      return { term: wrapped(term), memory: { values, open: memory.open && after.open } };
    });
  }

  private spelling({ index, rule }: ReferenceTerm, { values }: Memory): Term[] {
    const value = values.get(index);
    if (!this.isExpanded(index) || value === UNKNOWN) throw new Unexpandable();
    if (!value) return rule.forgives ? [] : [this.terms.nothing];
    return value.map((character) => {
      const set = rule.matching(character);
      if (!set) throw new Unexpandable();
      return this.terms.set(set);
    });
  }

  /** A loop whose groups are read only in the iteration that captures them. */
  private looped(repeat: RepeatTerm, next: Rest, memory: Memory): Way {
    const body = this.alone(repeat.body, this.iterating(repeat, memory), next);
    return { term: this.terms.rebuild(repeat, [this.terms.relabelled(repeat.body, body)]), memory };
  }

  /**
   * The ways on through at least one iteration, of which the last is written out: `(a|b)+\1` is `(?:a|b)*(a|b)\1`.
   * With iterations of one length, both try their ends in the same order.
   */
  private iterated(repeat: RepeatTerm, next: Rest, memory: Memory): readonly Way[] {
    const { terms } = this;
    const { body, min, max, greed, emptyIteration } = repeat;
    const begun = this.iterating(repeat, memory);
    if (max === 0) return [];
    if (max === 1 && body.minLength === 0 && afterEmpty(emptyIteration, min, max) === 'fails') {
      const ways = this.inside(body, begun, next);
      return this.chained(
        ways.map((way) => ({ ...way, term: terms.ifEmpty(way.term, terms.nothing) })),
        next,
      );
    }
    if (max === 1) return this.ways(this.prepend([body], next), begun);

    const isUneven = body.minLength === 0 || (next.ordered && body.minLength < body.maxLength);
    // An earlier iteration may be the last to capture some group, or have a reference that needs its own capture.
    const keepsCaptures = this.hasKeptCapture(body) && !(this.forgives && this.many.size === 0);
    if (isUneven || keepsCaptures) throw new Unexpandable();
    const earlier = terms.relabelled(body, terms.unmarked(this.alone(body, begun, next)));
    const loop = terms.repeat(earlier, Math.max(0, min - 1), max - 1, greed, emptyIteration);
    return this.chained([{ term: loop, memory: begun }], this.prepend([body], next));
  }

  /** Inside a group that is being spelled out, iteration by iteration. The values that it may take end this. */
  private unrolled(repeat: RepeatTerm, next: Rest, memory: Memory): readonly Way[] {
    const { terms } = this;
    const { body, min, max, greed, emptyIteration } = repeat;
    if (max > 1 && this.hasKeptCapture(body)) throw new Unexpandable();
    const live = new Set([...next.live, ...this.groupsOf(body, this.reads)]);
    const remaining =
      max > 1 && terms.table.repeat(body, Math.max(0, min - 1), max - 1, greed, emptyIteration);
    const begun = this.forgives ? this.iterating(repeat, memory) : memory;
    const iterations = (max === 0 ? [] : this.inside(body, begun, { ...next, live })).flatMap((way) => {
      const isEmpty = way.memory.open!.text.length === memory.open!.text.length;
      const outcome = isEmpty ? afterEmpty(emptyIteration, min, max) : 'goes-on';
      if (outcome !== 'goes-on' || !remaining) return outcome === 'fails' ? [] : [way];
      return this.inside(remaining, way.memory, next).map((later) => ({
        ...later,
        term: this.join(way.term, later.term, next),
      }));
    });
    if (min > 0) return iterations;
    const never = { term: terms.empty, memory };
    return greed === 'lazy' ? [never, ...iterations] : [...iterations, never];
  }

  /** Only the first match counts here, so each way is taken where none before it matches. */
  private committed(term: LookTerm | AtomicTerm, next: Rest, memory: Memory): readonly Way[] {
    const { terms } = this;
    if (term.kind === 'atomic' && memory.open) {
      if (!canDropAtomics(term)) throw new Unexpandable();
      return this.inside(withoutAtomics(terms, term, new Set()), memory, next);
    }
    const backwards = term.kind === 'look' ? term.behind : next.backwards;
    if (term.kind === 'look' && term.negated) {
      return [
        {
          term: terms.rebuild(term, [this.alone(term.body, memory, { ordered: next.ordered, backwards })]),
          memory,
        },
      ];
    }
    const ways = this.inside(
      term.body,
      { values: memory.values },
      { live: next.live, ordered: true, backwards },
    );
    return ways.map((way, i) => {
      const earlier = terms.choice(
        ways.slice(0, i).map((other) => other.term),
        true,
      );
      if (hasTrait(earlier, Trait.Refers)) throw new Unexpandable();
      const guarded = terms.sequence([
        terms.look(terms.plain(earlier), backwards, true),
        terms.rebuild(term, [way.term]),
      ]);
      return { term: guarded, memory: { values: way.memory.values, open: memory.open } };
    });
  }

  /** The memory at the start of any iteration. */
  private iterating({ body, max }: RepeatTerm, memory: Memory): Memory {
    const values = new Map(memory.values);
    for (const group of this.groupsOf(body, this.writes)) {
      if (this.forgives) values.delete(group);
      else if (max > 1) values.set(group, UNKNOWN);
    }
    return { ...memory, values };
  }

  /** Ways that leave one memory become one: all of them if order does not count, and else those that are neighbours. */
  private merged(ways: readonly Way[], { ordered }: Rest): Way[] {
    const groups: { key: string; memory: Memory; items: Term[] }[] = [];
    const latest = new Map<string, (typeof groups)[0]>();
    for (const { term, memory } of ways) {
      if (term === this.terms.nothing) continue;
      const key = keyOf(memory);
      const earlier = latest.get(key);
      this.terms.budget.spend(10 + key.length);
      if (earlier && (!ordered || earlier === groups.at(-1))) earlier.items.push(term);
      else latest.set(key, groups[groups.push({ key, memory, items: [term] }) - 1]);
    }
    return groups.map(({ memory, items }) => ({ term: this.terms.choice(items, true), memory }));
  }

  private prepend(items: readonly Term[], rest: Rest): Rest {
    return (rest.backwards ? items : items.toReversed()).reduce((next, term) => {
      if (!next.before.has(term)) {
        const reads = this.groupsOf(term, this.reads);
        const live = reads.length > 0 ? new Set([...next.live, ...reads]) : next.live;
        this.terms.budget.allocate(500);
        next.before.set(term, { ...next, term, next, live, known: new Map(), before: new Map() });
      }
      return next.before.get(term)!;
    }, rest);
  }

  private join(first: Term, later: Term, { backwards }: Rest): Term {
    return this.terms.sequence(backwards ? [later, first] : [first, later]);
  }

  /** Whether it stays as it is. */
  private isInert(term: Term, { open }: Memory): boolean {
    const isUntouched =
      this.groupsOf(term, this.reads).length + this.groupsOf(term, this.writes).length === 0;
    return isUntouched && (!open || term.maxLength === 0);
  }

  private isExpanded(group: number): boolean {
    return this.referred.has(group) && (this.expansion.values !== undefined || !this.many.has(group));
  }

  private isKept({ index }: CaptureTerm): boolean {
    return this.expansion.captures || (this.referred.has(index) && !this.isExpanded(index));
  }

  private hasKeptCapture(term: Term): boolean {
    if (!hasTrait(term, Trait.Marked)) return false;
    return (
      (term.kind === 'capture' && this.isKept(term)) || term.items.some((item) => this.hasKeptCapture(item))
    );
  }

  /** `known` is `reads` or `writes`. */
  private groupsOf(term: Term, known: Map<Term, readonly number[]>): readonly number[] {
    if (!hasTrait(term, Trait.Refers | Trait.Marked)) return [];
    if (!known.has(term)) {
      const isOwn = term.kind === (known === this.reads ? 'reference' : 'capture');
      const own = isOwn && 'index' in term && this.isExpanded(term.index) ? [term.index] : [];
      known.set(term, [...new Set([...own, ...term.items.flatMap((item) => this.groupsOf(item, known))])]);
    }
    return known.get(term)!;
  }
}

function keyOf({ values, open }: Memory): string {
  return `${[...values].sort(([a], [b]) => a - b).join(';')}/${open?.text ?? '-'}`;
}

/** Where `withoutAtomics` is exact. */
function canDropAtomics(term: Term): boolean {
  if (hasTrait(term, Trait.Refers | Trait.Marked) || (term.kind === 'repeat' && term.body.minLength === 0))
    return false;
  return term.kind === 'look' || term.items.every(canDropAtomics);
}
