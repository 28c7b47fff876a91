/** Backreferences to groups with many values, as letters of their own. */
import { type CharSet, LEADS } from '../../charset/char-set.js';
import { mapTerms } from '../map-terms.js';
import { endOf, startOf } from '../marks.js';
import { type CaptureTerm, forEachTerm, hasTrait, type Term, Trait } from '../term.js';
import type { Terms } from '../terms.js';
import { groupsReferredTo } from './values.js';

/** `(?=(a+))\1` is how JavaScript writes `(?>(a+))`. Not so in a lookbehind, which comes to the reference first. */
export function withAtomicIdioms(terms: Terms, root: Term): Term {
  if (root.lookbehinds !== 0) return root;
  return mapTerms(terms, root, (term) => {
    const isIdiom = (at: number): boolean => {
      const [look, reference] = [term.items[at], term.items[at + 1]];
      const group = look?.kind === 'look' && !look.behind && !look.negated ? look.body : undefined;
      return (
        group?.kind === 'capture' &&
        reference?.kind === 'reference' &&
        reference.index === group.index &&
        reference.rule.forgives
      );
    };
    if (term.kind !== 'sequence' || !term.items.some((_, at) => isIdiom(at))) return term;
    return terms.sequence(
      term.items.flatMap((item, at) =>
        isIdiom(at) ? terms.atomic(item.items[0]) : isIdiom(at - 1) ? [] : item,
      ),
    );
  });
}

/** With no captures but those that are referred to, numbered in order. So `(a)(b+)\2` and `a(b+)\1` are one term. */
export function renumbered(terms: Terms, root: Term): Term {
  const referred = groupsReferredTo(root);
  const order = [...referred].sort((a, b) => a - b);
  return mapTerms(terms, root, (term) => {
    if (term.kind === 'reference') return terms.table.reference(order.indexOf(term.index) + 1, term.rule);
    if (term.kind !== 'capture') return term;
    return referred.has(term.index)
      ? terms.capture(term.body, order.indexOf(term.index) + 1, term.survives)
      : term.body;
  });
}

/**
 * Marks each group, and each *letter*: a reference, or a lookaround or atomic group with one in it. A letter reads
 * any text. Where the marks settle the value that each letter sees, a path is real or not by its marks alone. So if one
 * term has all the marked matches of another, it has all its real ones: `(\w+)[ab]\1` has those of `(\w+)a\1`.
 */
export class Letters {
  private readonly letters: Term[] = [];
  private readonly text: Term;

  constructor(
    private readonly terms: Terms,
    any: CharSet,
  ) {
    this.text = terms.repeat(terms.set(any), 1, Infinity, 'any');
  }

  /** For a term that is `renumbered`; `undefined` if its marks would not settle the values, or would split a character. */
  marked(root: Term): Term | undefined {
    const { terms } = this;
    if (canSplitPairs(root) || !marksSettleValues(terms, root)) return undefined;
    // Groups have the even numbers, and each letter two odd ones.
    const around = (index: number, body: Term): Term =>
      terms.sequence([terms.mark(startOf(index)), body, terms.mark(endOf(index))]);
    return this.restated(root, {
      group: (group, body) => around(2 * group.index, body),
      letter: (letter) => {
        if (!this.letters.includes(letter)) this.letters.push(letter);
        const index = 4 * this.letters.indexOf(letter) + 1;
        // Empty, it has a mark of its own: the marks at one position are a set.
        const empty = terms.mark(startOf(index + 2));
        return letter.maxLength === 0 ? empty : terms.table.choice([empty, around(index, this.text)], false);
      },
    });
  }

  /**
   * A plain term that has all the real matches of this one, and more: a reference reads whatever its group can.
   * `undefined` if one may end inside a character.
   */
  widened(root: Term): Term | undefined {
    const { terms } = this;
    if (canSplitPairs(root)) return undefined;
    const groups: CaptureTerm[] = [];
    forEachTerm([root], (term) => term.kind === 'capture' && groups.push(term));
    const isSet = definitelySet(terms, root);
    const anything = terms.choice([terms.empty, this.text], false);
    const textsOf = (group: Term): Term =>
      terms.plain(
        mapTerms(terms, group, (part) =>
          part.kind === 'look'
            ? terms.empty
            : part.kind === 'reference'
              ? anything
              : part.kind === 'atomic'
                ? part.body
                : part,
        ),
      );
    return this.restated(root, {
      group: (_group, body) => body,
      letter: (letter) => {
        if (letter.kind !== 'reference' || letter.rule.ignoresCase)
          return letter.maxLength === 0 ? terms.empty : anything;
        const texts = groups.filter(({ index }) => index === letter.index).map(textsOf);
        return terms.choice(isSet ? texts : [terms.empty, ...texts], false);
      },
    });
  }

  private restated(
    term: Term,
    as: { group(group: CaptureTerm, body: Term): Term; letter(letter: Term): Term },
  ): Term {
    const { terms } = this;
    const isOpen =
      term.kind === 'sequence' || term.kind === 'choice' || term.kind === 'repeat' || term.kind === 'capture';
    terms.budget.spend(10);
    if (!hasTrait(term, isOpen ? Trait.Refers | Trait.Marked : Trait.Refers)) return terms.plain(term);
    if (!isOpen) return as.letter(term);
    const items = term.items.map((item) => this.restated(item, as));
    return term.kind === 'capture' ? as.group(term, items[0]) : terms.rebuild(term, items, false);
  }
}

/** In Java, a lone surrogate at the end of a value passes for the first half of a pair. */
function canSplitPairs(root: Term): boolean {
  const odd = new Set<number>();
  forEachTerm(
    [root],
    (term) => term.kind === 'reference' && !term.rule.matching(0xd800) && odd.add(term.index),
  );
  const groups: Term[] = [];
  forEachTerm([root], (term) => term.kind === 'capture' && odd.has(term.index) && groups.push(term));
  let found = false;
  forEachTerm(groups, (term) => (found ||= term.kind === 'set' && term.set.intersects(LEADS)));
  return found;
}

/**
 * Whether each reference sees the text between the latest marks of its group. That fails where a loop may have
 * cleared the group, or where the marks at one position could have been passed in either order.
 */
function marksSettleValues(terms: Terms, root: Term): boolean {
  const looped = new Set<number>();
  const closed = new Set<number>();
  /** `read` gathers the groups referred to on the way. */
  const visit = (term: Term, read: Set<number>, inLoop: boolean, hidden: boolean): boolean => {
    if (!hasTrait(term, Trait.Refers | Trait.Marked)) return true;
    terms.budget.spend(10);
    if (term.kind === 'reference') {
      read.add(term.index);
      return closed.has(term.index);
    }
    // PCRE's `(?|(a+)|\1(b*))` has closed the group in one alternative, and reads it too early in the next.
    if (term.kind === 'capture' && read.has(term.index)) return false;
    if (term.kind === 'capture') closed.delete(term.index);
    const repeats = inLoop || (term.kind === 'repeat' && term.max > 1);
    const hides = hidden || term.kind === 'look' || term.kind === 'atomic' || term.kind === 'if-empty';
    const paths = term.items.map(() => (term.kind === 'choice' ? new Set(read) : read));
    if (!term.items.every((item, i) => visit(item, paths[i], repeats, hides))) return false;
    if (term.kind === 'choice') for (const path of paths) for (const group of path) read.add(group);
    if (term.kind !== 'capture') return true;
    closed.add(term.index);
    if (inLoop) looped.add(term.index);
    return !hidden && !(inLoop && term.minLength === 0);
  };
  return visit(root, new Set(), false, false) && (looped.size === 0 || definitelySet(terms, root));
}

/** Whether every path to a reference has captured its group since the last start of an iteration that could clear it. */
function definitelySet(terms: Terms, root: Term): boolean {
  let holds = true;
  const after = (term: Term, set: ReadonlySet<number>): ReadonlySet<number> => {
    if (!hasTrait(term, Trait.Refers | Trait.Marked)) return set;
    terms.budget.spend(50);
    if (term.kind === 'reference') holds &&= set.has(term.index);
    if (term.kind === 'sequence') return term.items.reduce((before, item) => after(item, before), set);
    const own: number[] = [];
    if (term.kind !== 'choice')
      forEachTerm([term], (part) => part.kind === 'capture' && own.push(part.index));
    const begun = new Set([...set].filter((group) => !own.includes(group)));
    const ends = term.items.map((item) => after(item, begun));
    if (term.kind === 'capture') return new Set([...ends[0], term.index]);
    // A lookbehind reads backwards, so nothing is known inside one that captures.
    if (term.kind === 'look' && term.behind && own.length > 0) holds = false;
    const isPassed = term.kind === 'choice' || (term.kind === 'repeat' && term.min > 0);
    return isPassed ? new Set([...ends[0]].filter((group) => ends.every((end) => end.has(group)))) : begun;
  };
  after(root, new Set());
  return holds;
}
