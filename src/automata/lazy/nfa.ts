/**
 * The NFA, built back to front and only as far as a search reaches: a counted repeat unrolls one copy
 * at a time. Nodes are interned, so two patterns that end alike share the nodes of that ending.
 */
import { CharSet } from '../../charset/char-set.js';
import { afterEmpty } from '../../ir/empty-iteration.js';
import { headOf, tailOf } from '../../ir/heads.js';
import { type ChoiceTerm, type RepeatTerm, type SetTerm, type Term, Trait } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { ABSENT, IntMap } from '../tables.js';
import { isMonotone, Node, type NodeKind } from './node.js';
import type { Predicates } from './predicates.js';

const BYTES_PER_NODE = 260;
/** A plain choice this long becomes a trie, which keeps the states of a keyword list small. */
const MIN_ITEMS_TO_FACTOR = 6;
const KIND_KEYS = { enter: -1, check: -2, cut: -3 } as const;

export class Nfa {
  readonly done: Node;
  readonly here: Node;
  private readonly nodes: Node[] = [];
  private readonly ids: IntMap;
  private readonly shapes: IntMap;

  constructor(
    private readonly terms: Terms,
    readonly predicates: Predicates,
    /** The set of all characters. */
    private readonly any: Term,
  ) {
    this.ids = new IntMap(terms.budget);
    this.shapes = new IntMap(terms.budget);
    this.done = this.create('done', terms.empty, undefined, undefined);
    this.here = this.create('here', terms.empty, undefined, undefined);
  }

  get size(): number {
    return this.nodes.length;
  }

  /** The node that matches `term` and goes on to `next`. */
  node(term: Term, next: Node): Node {
    if (term.kind === 'repeat' && this.readsToTheEnd(term, next))
      return this.node(this.terms.repeat(term.body, term.min, term.min, 'any'), this.done);
    if (term.kind !== 'sequence') return this.intern('term', term, next, undefined);
    for (let i = term.items.length - 1; i >= 0; i--) next = this.node(term.items[i], next);
    return next;
  }

  /** Where a branching node leads, by priority. A rank may be taken only where all the ranks before it fail. */
  ranksOf(node: Node): readonly (readonly Node[])[] {
    return (node.ranks ??= this.branch(node.term, node.next!));
  }

  /** What remains of the innermost atomic group, with no order or marks: where this fails, `node` does. */
  plainOf(node: Node): Node {
    const pending: Node[] = [];
    let plain: Node | undefined;
    for (let at = node; !plain; at = at.next!) {
      if ((at.traits & (Trait.Ordered | Trait.Marked)) === 0) plain = at;
      else if (at.kind === 'cut') plain = this.done;
      else if (!(plain = at.plain)) pending.push(at);
    }
    for (const at of pending.reverse()) {
      if (at.kind === 'term') plain = this.node(this.terms.plain(at.term), plain);
      else plain = this.intern(at.kind, at.term, plain, at.onEmpty && this.plainOf(at.onEmpty));
      at.plain = plain;
    }
    return plain;
  }

  /** `[^]*$` accepts whatever is left, as a finished match does. So the debt of `(?=[^]*a[^]*$)` ends at its `a`. */
  private readsToTheEnd({ body, max, greed }: RepeatTerm, { term: look, next }: Node): boolean {
    if (next !== this.done || look.kind !== 'look' || look.behind || !look.negated) return false;
    return max === Infinity && greed === 'any' && look.body === body && body === this.any;
  }

  private branch(term: Term, next: Node): Node[][] {
    switch (term.kind) {
      case 'choice':
        return this.choice(term, next);
      case 'repeat':
        return this.repeat(term, next);
      case 'atomic':
        return [[this.node(term.body, this.control('cut', next))]];
      case 'if-empty':
        return [[this.checked(term.items[0], next, this.node(term.items[1], next))]];
      default:
        throw new Error(`A term of kind ${term.kind} does not branch`);
    }
  }

  private repeat({ body, min, max, greed, emptyIteration }: RepeatTerm, next: Node): Node[][] {
    if (max === 0) return [[next]];
    // A spent `x{0,0}` is kept, so that the last copy has the same shape as those before it.
    const remaining = this.terms.table.repeat(body, Math.max(0, min - 1), max - 1, greed, emptyIteration);
    const rest = min === 1 && max === 1 ? next : this.node(remaining, next);
    const onEmpty = body.minLength > 0 ? 'goes-on' : afterEmpty(emptyIteration, min, max);
    const iteration =
      onEmpty === 'goes-on'
        ? this.node(body, rest)
        : this.checked(body, rest, onEmpty === 'exits' ? next : undefined);
    if (min > 0) return [[iteration]];
    if (greed === 'any') return [[iteration, next]];
    return greed === 'greedy' ? [[iteration], [next]] : [[next], [iteration]];
  }

  /**
   * Items that begin with one set are joined behind it, as in a trie: `ab|ac` is `a(?:b|c)`. Those with
   * disjoint heads share a rank, since at most one of them can match: `ab|cd|ae` is `a(?:b|e)` beside `cd`.
   */
  private choice({ items, ordered }: ChoiceTerm, next: Node): Node[][] {
    const { terms } = this;
    if (!ordered && items.length < MIN_ITEMS_TO_FACTOR) return [items.map((item) => this.node(item, next))];
    const ranks: Map<Term, Term[]>[] = [new Map()];
    let heads: CharSet | undefined = CharSet.EMPTY;
    for (const item of items) {
      const head = headOf(item);
      let groups = ranks[ranks.length - 1];
      if (ordered && !(head && groups.has(head))) {
        if (groups.size > 0 && (!head || !heads || heads.intersects(head.set))) {
          ranks.push((groups = new Map()));
          heads = CharSet.EMPTY;
        }
        heads = head && heads!.union(head.set);
        terms.budget.spend(heads?.bounds.length ?? 0);
      }
      const group = groups.get(head ?? item);
      if (group) group.push(item);
      else groups.set(head ?? item, [item]);
    }
    terms.budget.spend(4 * items.length);
    const joined = (head: Term, group: Term[]): Node => {
      if (group.length === 1 || head.kind !== 'set') return this.node(group[0], next);
      const tails = group.map((item) => tailOf(terms, item));
      return this.node(head, this.node(terms.choice(tails, ordered), next));
    };
    return ranks.map((groups) => Array.from(groups, ([head, group]) => joined(head, group)));
  }

  private checked(body: Term, next: Node, onEmpty: Node | undefined): Node {
    return this.control('enter', this.node(body, this.control('check', next, onEmpty)));
  }

  private control(kind: keyof typeof KIND_KEYS, next: Node, onEmpty?: Node): Node {
    return this.intern(kind, this.terms.empty, next, onEmpty);
  }

  private intern(kind: NodeKind, term: Term, next: Node, onEmpty: Node | undefined): Node {
    const key = kind === 'term' ? term.id : KIND_KEYS[kind as keyof typeof KIND_KEYS];
    const other = onEmpty ? onEmpty.id : -1;
    this.terms.budget.spend(2);
    const id = this.ids.get(key, next.id, other);
    if (id !== ABSENT) return this.nodes[id];

    const node = this.create(kind, term, next, onEmpty);
    this.ids.add(key, next.id, other, node.id);
    if (term.kind === 'set') node.predicate = this.predicates.of(term as SetTerm);
    // A shape goes by the id of the first node that had it. Odd keys stand for "any count of this body".
    if (isMonotone(term)) node.shape = this.shape(2 * term.items[0].id + 1, next.shape, -1, node.id);
    else if (next.counted) node.shape = this.shape(2 * key, next.shape, other, node.id);
    return node;
  }

  private shape(key: number, next: number, other: number, fresh: number): number {
    const shape = this.shapes.get(key, next, other);
    return shape === ABSENT ? this.shapes.add(key, next, other, fresh) : shape;
  }

  private create(kind: NodeKind, term: Term, next: Node | undefined, onEmpty: Node | undefined): Node {
    this.terms.budget.allocate(BYTES_PER_NODE);
    this.terms.budget.spend(10);
    const node = new Node(this.nodes.length, kind, term, next, onEmpty);
    this.nodes.push(node);
    return node;
  }
}
