/** Builds the ordered term of a syntax tree. It keeps the written structure, and leaves simplifying to `Terms`. */
import { CharSet } from '../../charset/char-set.js';
import { NonRegularError, type Place, UnsupportedError } from '../../errors.js';
import type { EmptyIteration } from '../../ir/empty-iteration.js';
import { hasTrait, type ReferenceRule, type Term, Trait } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import type { Purpose } from '../dialect.js';
import {
  type Anchor,
  type Backreference,
  type Expression,
  type Group,
  hasChoices,
  type Lookbehind,
  type Repeat,
} from './expression.js';
import type { Tree } from './parser.js';
import type { Locate } from './scanner.js';

/** Where an expression stands, as far as its captures care. */
interface Context {
  readonly captures: boolean;
  readonly inLoop: boolean;
  /** Whether an iteration of an enclosing loop can pass it by. */
  readonly skippable: boolean;
  /** Whether a lookaround stands between it and an enclosing loop. */
  readonly inLoopedLook: boolean;
  readonly behind: boolean;
}

export type Comparison = Omit<ReferenceRule, 'forgives'>;

export function captureRefusal(reason: string, place: Place): UnsupportedError {
  return new UnsupportedError(`${reason}; captures: false (--no-captures) compares the overall match`, place);
}

export abstract class Translator {
  /** Each `\G` and `\K` met. The term is right about them only where it counts for nothing where a match starts. */
  readonly searchAnchors: Anchor[] = [];
  private references: { resolve: NonNullable<Purpose['resolve']>; groups: Tree['groups'] } | undefined;
  private readonly done = new Map<Expression | Term | string, Term>();

  constructor(
    protected readonly terms: Terms,
    readonly locate: Locate,
    private readonly emptyIteration: EmptyIteration,
  ) {}

  /** The root of a tree, unless the tree has no model. */
  modelled({ root, groups, backreferences, refusal }: Tree, resolve?: Purpose['resolve']): Expression {
    if (backreferences.length > 0 && !resolve)
      throw new NonRegularError(this.locate(backreferences[0].offset));
    if (refusal) throw refusal;
    this.references = resolve && { resolve, groups };
    return root;
  }

  /** A part of a tree is translated without `captures`, and so with no backreference. */
  translate(root: Expression, captures: boolean): Term {
    const term = this.visit(root, {
      captures,
      inLoop: false,
      skippable: false,
      inLoopedLook: false,
      behind: false,
    });
    return (captures && this.references?.resolve(term)) || term;
  }

  protected abstract anchor(anchor: Anchor): Term;

  /** How a backreference compares characters under these flags; nothing if it takes them as they are. */
  protected comparison?(flags: number): Comparison | undefined;

  protected set(set: CharSet): Term {
    return this.terms.set(set);
  }

  /** `term` is that of the repeat's body. */
  protected iteration({ body, commits }: Repeat, term: Term): Term {
    return commits ? this.firstMatch(term, hasChoices(body)) : term;
  }

  protected loop({ min, max, greed, offset }: Repeat, iteration: Term): Term {
    return this.terms.writtenRepeat(
      offset,
      iteration,
      min,
      max,
      greed === 'lazy' ? 'lazy' : 'greedy',
      this.emptyIteration,
    );
  }

  /** For engines in which each alternative has one length, and is tried in turn. */
  protected lookbehind({ negated, offset }: Lookbehind, body: Term): Term {
    for (const item of body.kind === 'choice' ? body.items : [body]) this.checkCapturesBehind(item, offset);
    return this.terms.lookbehind(body, negated);
  }

  protected checkCapturesBehind(body: Term, offset: number): void {
    if (!hasTrait(body, Trait.Marked) || hasFixedCaptures(body)) return;
    const reason = 'A capture in a lookbehind is modelled only at a fixed distance from its end';
    throw captureRefusal(reason, this.locate(offset));
  }

  /** For what is costly and can recur. In Java, a lookbehind beside a gap recurs at each level of nesting. */
  protected once(key: Expression | Term | string, build: () => Term): Term {
    if (!this.done.has(key)) this.done.set(key, build());
    return this.done.get(key)!;
  }

  private visit(expression: Expression, context: Context): Term {
    const { terms } = this;
    switch (expression.kind) {
      case 'set':
        return this.set(expression.set);
      case 'anchor': {
        const { name, flags } = expression;
        if (name === 'previous-match-end' || name === 'match-start') this.searchAnchors.push(expression);
        return this.once(`${name} ${flags}`, () => this.anchor(expression));
      }
      case 'backreference':
        return this.reference(expression, context);
      case 'sequence':
        return terms.sequence(expression.items.map((item) => this.visit(item, context)));
      case 'choice': {
        const items = expression.items.map((item) => this.visit(item, skipped(context)));
        return terms.choice(items, true);
      }
      case 'shorthand':
        return this.once(expression, () => this.visit(expression.body, context));
      case 'atomic':
        return this.firstMatch(this.visit(expression.body, context), hasChoices(expression.body));
      case 'group':
        return this.group(expression, context);
      case 'repeat':
        return this.repeat(expression, context);
      case 'lookahead':
        return terms.lookahead(this.lookBody(expression, context), expression.negated);
      case 'lookbehind':
        return this.once(expression, () =>
          this.lookbehind(expression, this.lookBody(expression, { ...context, behind: true })),
        );
    }
  }

  /** These engines read a lookbehind forwards, and may give a name to several groups. Neither is modelled. */
  private reference({ group, flags, offset }: Backreference, { behind }: Context): Term {
    const groups = this.references?.groups;
    const isShared = typeof group === 'string' && groups?.indexOf(group) !== groups?.lastIndexOf(group);
    if (!groups || behind || isShared) throw new NonRegularError(this.locate(offset));
    const comparison = this.comparison?.(flags) ?? {
      name: 'exact',
      ignoresCase: false,
      matching: CharSet.of,
    };
    const index = typeof group === 'string' ? groups.indexOf(group) + 1 : group;
    return this.terms.table.reference(index, { ...comparison, forgives: false });
  }

  /** In all of the family, a group keeps its value through iterations that skip it. */
  private group({ body, index, offset }: Group, context: Context): Term {
    const term = this.visit(body, context);
    if (index === 0 || !context.captures) return term;
    if (context.skippable && context.inLoopedLook) {
      throw captureRefusal(
        'A capture in a lookaround is not modelled where a loop can skip it',
        this.locate(offset),
      );
    }
    return this.terms.capture(term, index, context.skippable);
  }

  private repeat(repeat: Repeat, outer: Context): Term {
    const { body, min, max, greed } = repeat;
    const context = { ...(min === 0 ? skipped(outer) : outer), inLoop: outer.inLoop || max > 1 };
    const loop = this.loop(repeat, this.iteration(repeat, this.visit(body, context)));
    return greed === 'possessive'
      ? this.firstMatch(loop, min < max || (!repeat.commits && hasChoices(body)))
      : loop;
  }

  /** Over units even one character varies in length, so the IR cannot tell when there is no second match. */
  private firstMatch(term: Term, hasOthers: boolean): Term {
    return hasOthers ? this.terms.atomic(term) : term;
  }

  private lookBody({ body, negated }: Pick<Lookbehind, 'body' | 'negated'>, context: Context): Term {
    return this.visit(body, {
      ...context,
      captures: context.captures && (!negated || this.references !== undefined),
      inLoopedLook: context.inLoop,
    });
  }
}

function skipped(context: Context): Context {
  return { ...context, skippable: context.inLoop };
}

/** These engines read a lookbehind forwards and the IR backwards, which is the same if no capture can move. */
function hasFixedCaptures(term: Term): boolean {
  if (term.kind === 'look' || !hasTrait(term, Trait.Marked)) return term.minLength === term.maxLength;
  const once = term.kind !== 'atomic' && (term.kind !== 'repeat' || term.max === 1);
  return once && term.minLength === term.maxLength && term.items.every(hasFixedCaptures);
}
