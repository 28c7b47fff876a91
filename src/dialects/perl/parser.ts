/** The grammar that the family shares: alternatives of sequences of repeated atoms and groups. */
import type { UnsupportedError } from '../../errors.js';
import type { Alternation } from '../dialect.js';
import {
  type AnchorName,
  type Backreference,
  type Expression,
  type Repeat,
  shortestLength,
} from './expression.js';
import { END, type Scanner } from './scanner.js';

export interface Tree {
  readonly root: Expression;
  /** The name, or `undefined`, of each capturing group, from group 1. */
  readonly groups: readonly (string | undefined)[];
  readonly alternations: Alternation[];
  readonly backreferences: readonly Backreference[];
  /** Why this valid pattern has no model, if it has none. The root then holds stand-ins. */
  readonly refusal: UnsupportedError | undefined;
}

export type Extent = readonly [start: number, end: number];
export type Counts = Pick<Repeat, 'min' | 'max'>;
export type Quantifier = Omit<Repeat, 'kind' | 'body'>;
/** Makes a group of its body, once that has been read. */
export type Wrap = (body: Expression) => Expression;

export const SIGNS: Readonly<Record<string, Counts | undefined>> = {
  '*': { min: 0, max: Infinity },
  '+': { min: 1, max: Infinity },
  '?': { min: 0, max: 1 },
};

export abstract class Parser<S extends Scanner = Scanner> {
  /** If set, it gets the place in the source of each atom, group and alternative, and of each repeat's quantifier. */
  extents: Map<Expression, Extent> | undefined;
  protected readonly groups: (string | undefined)[] = [];
  /** The number of the latest group that has each name. */
  protected readonly names = new Map<string, number>();
  /** The body of each group that has been closed. */
  protected readonly bodies = new Map<number, Expression>();
  protected readonly backreferences: Backreference[] = [];
  /** The number of the group that was opened last. */
  protected lastGroup = 0;
  private readonly alternations: Alternation[] = [];

  constructor(protected readonly scanner: S) {}

  parse(): Tree {
    const { scanner } = this;
    const root = this.alternatives();
    if (scanner.raw() !== END) scanner.fail('This ) closes no group', scanner.offset());
    return this.treeOf(root);
  }

  /** Takes anything but a group. `before` holds the items of its sequence so far. */
  protected abstract atom(before: Expression[]): Expression;

  /** The atom with the quantifier that follows it, if there is one. */
  protected abstract quantified(atom: Expression): Expression;

  /**
   * Takes what follows a `(`. It gives an expression for a token such as `(?P=name)`, and `undefined` for one
   * such as `(?i)`, whose flags last to the end of the enclosing group.
   */
  protected abstract opening(offset: number): Wrap | Expression | undefined;

  /** Told of each item, with the shortest length of its sequence so far. */
  protected checkItem?(lengthSoFar: number, offset: number): void;

  /** Told of each `|`. */
  protected nextAlternative?(): void;

  protected treeOf(root: Expression): Tree {
    const { groups, alternations, backreferences } = this;
    return { root, groups, alternations, backreferences, refusal: this.scanner.refusal };
  }

  private alternatives(): Expression {
    const { scanner } = this;
    const items: Expression[] = [];
    const extents: Extent[] = [];
    do {
      if (items.length > 0) this.nextAlternative?.();
      const start = scanner.at === 0 ? 0 : scanner.offset(scanner.at - 1) + 1;
      const sequence = this.sequence();
      items.push(sequence);
      extents.push([start, scanner.offset()]);
      this.extents?.set(sequence, extents.at(-1)!);
    } while (scanner.eat('|'));
    if (items.length === 1) return items[0];
    this.alternations.push(extents);
    return { kind: 'choice', items };
  }

  private sequence(): Expression {
    const { scanner } = this;
    const items: Expression[] = [];
    let length = 0;
    for (let next; (next = scanner.peek()) !== END && (scanner.quoted || (next !== '|' && next !== ')'));) {
      const offset = scanner.offset();
      const atom = next === '(' && !scanner.quoted ? this.group() : this.atom(items);
      if (!atom) continue;
      if (this.extents?.has(atom) === false) this.extents.set(atom, [offset, scanner.end()]);
      const item = this.quantified(atom);
      items.push(item);
      this.checkItem?.((length += shortestLength(item)), offset);
    }
    return { kind: 'sequence', items };
  }

  private group(): Expression | undefined {
    const { scanner } = this;
    const { flags } = scanner;
    const offset = scanner.offset();
    scanner.at++;
    const wrap = this.opening(offset);
    if (typeof wrap !== 'function') return wrap;

    scanner.enter(offset);
    const body = this.alternatives();
    scanner.leave();
    if (!scanner.eat(')')) scanner.fail('Unclosed group', offset);
    scanner.flags = flags;
    return wrap(body);
  }

  protected capture(name: string | undefined, offset: number): Wrap {
    const index = ++this.lastGroup;
    this.groups[index - 1] ??= name;
    if (name !== undefined) this.names.set(name, index);
    return (body) => {
      this.bodies.set(index, body);
      return { kind: 'group', body, index, offset };
    };
  }

  protected plainGroup(offset: number): Wrap {
    return (body) => ({ kind: 'group', body, index: 0, offset });
  }

  protected anchor(name: AnchorName, offset: number): Expression {
    return { kind: 'anchor', name, flags: this.scanner.flags, offset };
  }

  protected backreference(group: number | string, offset: number): Expression {
    const reference: Backreference = { kind: 'backreference', group, flags: this.scanner.flags, offset };
    this.backreferences.push(reference);
    return reference;
  }

  protected repeat(body: Expression, quantifier: Quantifier): Expression {
    const { scanner } = this;
    const { min, max, offset } = quantifier;
    const count = max === Infinity ? min : max;
    if (count > 1) {
      const place = scanner.locate(offset);
      const text = `{${min}${min === max ? '' : `,${max === Infinity ? '' : max}`}}`;
      const weight = count * Math.max(1, shortestLength(body));
      scanner.budget.suspect(weight, `the repeat ${text}`, place.pattern, place.offset);
    }
    const repeat: Repeat = { kind: 'repeat', body, ...quantifier };
    if (this.extents) {
      // Looking for a `?` or a `+` may have skipped blanks and comments.
      const [text] = /^(?:\{[^}]*\}|.)[?+]?/.exec(scanner.source.slice(offset, scanner.end()))!;
      this.extents.set(repeat, [offset, offset + text.length]);
    }
    return repeat;
  }
}
