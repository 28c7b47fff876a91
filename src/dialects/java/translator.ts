/** Builds the ordered term of a syntax tree, over code points or over UTF-16 units. */
import { ALL, type Unit } from '../../charset/char-set.js';
import { UnsupportedError } from '../../errors.js';
import { outsidePair, toCodeUnitsFromAnywhere } from '../../ir/passes/code-units.js';
import { hasTrait, type Term, Trait } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { anchorTerm } from './anchors.js';
import {
  type Anchor,
  type Expression,
  type Group,
  hasChoices,
  type Lookbehind,
  MAX_INT,
  type Repeat,
} from './expression.js';
import { gapWithinReach, longGapIn } from './gaps.js';
import { isOptional } from './measures.js';
import { AtPair, atPair } from './pairs.js';
import { withinReach } from './reach.js';
import type { Locate } from './scanner.js';
import { captureRefusal } from './stale-captures.js';

/** No JavaScript string, and so no input, is this long. */
const BEYOND_ANY_INPUT = 2 ** 30;

/** Where an expression stands, as far as its captures care. */
interface Context {
  readonly captures: boolean;
  readonly inLoop: boolean;
  /** Whether an iteration of an enclosing loop can pass it by. */
  readonly skippable: boolean;
  /** Whether a lookaround stands between it and an enclosing loop. */
  readonly inLoopedLook: boolean;
}

export class Translator {
  /** Why the term over code points is not exact, if it is not. One over units may then be. */
  needsUnits: UnsupportedError | undefined;
  /** Each `\G` met; the term takes it for `\A`. */
  readonly resumptions: Anchor[] = [];
  private readonly done = new Map<Expression | Term | string, Term>();

  constructor(
    private readonly terms: Terms,
    private readonly unit: Unit,
    private readonly locate: Locate,
  ) {}

  translate(root: Expression, captures: boolean): Term {
    return this.visit(root, { captures, inLoop: false, skippable: false, inLoopedLook: false });
  }

  private visit(expression: Expression, context: Context): Term {
    const { terms } = this;
    switch (expression.kind) {
      case 'set':
        return this.inUnit(terms.set(expression.set));
      case 'anchor':
        return this.anchor(expression);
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
        return this.once(expression, () => this.lookbehind(expression, this.lookBody(expression, context)));
    }
  }

  /** For what is costly and can recur. A lookbehind beside a gap recurs at each level of nesting. */
  private once(key: Expression | Term | string, build: () => Term): Term {
    if (!this.done.has(key)) this.done.set(key, build());
    return this.done.get(key)!;
  }

  private inUnit(term: Term): Term {
    return this.unit === 'code-point'
      ? term
      : this.once(term, () => toCodeUnitsFromAnywhere(this.terms, term));
  }

  private anchor(anchor: Anchor): Term {
    if (anchor.name === 'previous-match-end') this.resumptions.push(anchor);
    return this.once(`${anchor.name} ${anchor.flags}`, () => this.inUnit(anchorTerm(this.terms, anchor)));
  }

  private group({ body, index, offset }: Group, context: Context): Term {
    const term = this.visit(body, context);
    if (index === 0 || !context.captures) return term;
    if (context.skippable && context.inLoopedLook) {
      this.refuseCapture('A capture in a lookaround is not modelled where a loop can skip it', offset);
    }
    return this.terms.capture(term, index, context.skippable);
  }

  private repeat(repeat: Repeat, outer: Context): Term {
    const { terms } = this;
    const { body, min, greed, commits } = repeat;
    const max = repeat.max >= MAX_INT && min < MAX_INT ? Infinity : repeat.max;
    const context = { ...(min === 0 ? skipped(outer) : outer), inLoop: outer.inLoop || max > 1 };
    let term = this.visit(body, context);
    // A loop that commits undoes its own group's capture of an empty iteration that it did not need.
    if (commits && greed !== 'possessive' && min === 0 && term.kind === 'capture' && term.maxLength === 0) {
      if (body.kind === 'group' && body.index === term.index) term = term.body;
    }
    if (commits) term = this.firstMatch(term, hasChoices(body));

    const loop = isOptional(repeat)
      ? terms.choice(greed === 'lazy' ? [terms.empty, term] : [term, terms.empty], true)
      : terms.writtenRepeat(repeat.offset, term, min, max, greed === 'lazy' ? 'lazy' : 'greedy', 'ends-loop');
    return greed === 'possessive' ? this.firstMatch(loop, min < max) : loop;
  }

  /** Over units even one character varies in length, so the IR cannot tell when there is no second match. */
  private firstMatch(term: Term, hasOthers: boolean): Term {
    return hasOthers ? this.terms.atomic(term) : term;
  }

  private lookBody({ body, negated }: Pick<Lookbehind, 'body' | 'negated'>, context: Context): Term {
    return this.visit(body, {
      ...context,
      captures: context.captures && !negated,
      inLoopedLook: context.inLoop,
    });
  }

  private lookbehind(lookbehind: Lookbehind, ordered: Term): Term {
    const { terms } = this;
    const { negated, offset } = lookbehind;
    const marked = hasTrait(ordered, Trait.Marked);
    if (marked && !hasFixedCaptures(ordered)) {
      const reason = 'A capture in a lookbehind is modelled only at a fixed distance from its end';
      this.refuseCapture(reason, offset);
    }
    const body = marked ? ordered : terms.plain(ordered);
    const reached = lookbehind.byCodePoint
      ? this.reachInCodePoints(lookbehind, body)
      : this.reachInUnits(lookbehind, body);
    if (reached) return terms.lookbehind(reached, negated);

    const reason =
      "Java's limit on how far this lookbehind reaches is not modelled: it miscounts surrogate pairs " +
      'and overflowing lengths. Shorten the lookbehind, or leave out its captures and possessive parts';
    this.needsUnits ??= new UnsupportedError(reason, this.locate(offset));
    if (this.unit === 'code-unit') throw this.needsUnits;
    return terms.empty;
  }

  private reachInCodePoints({ reach, body: expression }: Lookbehind, body: Term): Term | undefined {
    const { terms, unit } = this;
    const inCodePoints = (): Term =>
      new Translator(terms, 'code-point', this.locate).translate(expression, false);
    if (reach < BEYOND_ANY_INPUT && (unit === 'code-point' ? body : inCodePoints()).maxLength > reach) {
      return undefined;
    }
    if (unit === 'code-point') return body;
    // It never starts inside a pair, except where it stands.
    const here = withinReach(terms, body, 0, false);
    return here && terms.choice([terms.sequence([outsidePair(terms), body]), here], true);
  }

  private reachInUnits({ reach, body: expression }: Lookbehind, body: Term): Term | undefined {
    const { terms, unit } = this;
    const gap = hasTrait(body, Trait.Marked) ? undefined : longGapIn(expression);
    if (gap && reach >= 0) {
      const [before, after] = gap.around.map((items) => this.translate({ kind: 'sequence', items }, false));
      const counted = gapWithinReach(terms, before, gap, after, reach);
      if (counted) return unit === 'code-unit' ? counted : undefined;
    }

    const fromHalf = unit === 'code-point' && (atPair(expression) & AtPair.ReadsInside) !== 0;
    if (reach >= 0) return withinReach(terms, body, reach < BEYOND_ANY_INPUT ? reach : Infinity, fromHalf);

    // Subtracting an overflowed reach overflows again, into no limit at all, from this position on.
    const from = reach + MAX_INT + 1;
    if (from >= BEYOND_ANY_INPUT) return terms.nothing;
    const unlimited = withinReach(terms, body, Infinity, fromHalf);
    if (!unlimited || from <= body.minLength) return unlimited;
    if (unit === 'code-point' && from > 1) return undefined;
    return terms.sequence([
      unlimited,
      terms.lookbehind(terms.repeat(terms.set(ALL[unit]), from, from, 'any')),
    ]);
  }

  private refuseCapture(reason: string, offset: number): never {
    throw captureRefusal(reason, this.locate(offset));
  }
}

function skipped(context: Context): Context {
  return { ...context, skippable: context.inLoop };
}

/** Java reads a lookbehind forwards and the IR backwards, which is the same if no capture can move. */
function hasFixedCaptures(term: Term): boolean {
  if (term.kind === 'look' || !hasTrait(term, Trait.Marked)) return term.minLength === term.maxLength;
  const once = term.kind !== 'atomic' && (term.kind !== 'repeat' || term.max === 1);
  return once && term.minLength === term.maxLength && term.items.every(hasFixedCaptures);
}
