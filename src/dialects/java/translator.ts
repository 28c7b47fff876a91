/** What is Java's own in the term of a syntax tree, over code points or over UTF-16 units. */
import { ALL, type CharSet, SURROGATES, type Unit } from '../../charset/char-set.js';
import { UnsupportedError } from '../../errors.js';
import { outsidePair, toCodeUnitsFromAnywhere } from '../../ir/passes/code-units.js';
import { hasTrait, type Term, Trait } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import type { Anchor, Repeat } from '../perl/expression.js';
import type { Locate } from '../perl/scanner.js';
import { type Comparison, Translator } from '../perl/translator.js';
import { anchorTerm } from './anchors.js';
import { characterInRun } from './case-folding.js';
import { Flag, JDK_25 } from './flags.js';
import { gapWithinReach, longGapIn } from './gaps.js';
import { isOptional, MAX_INT, type MeasuredLookbehind } from './measures.js';
import { AtPair, atPair } from './pairs.js';
import { withinReach } from './reach.js';

/** No JavaScript string, and so no input, is this long. */
const BEYOND_ANY_INPUT = 2 ** 30;

export class JavaTranslator extends Translator {
  /** Why the term over code points is not exact, if it is not. One over units may then be. */
  needsUnits: UnsupportedError | undefined;

  constructor(
    terms: Terms,
    private readonly unit: Unit,
    locate: Locate,
  ) {
    super(terms, locate, 'ends-loop');
  }

  protected override set(set: CharSet): Term {
    return this.inUnit(this.terms.set(set));
  }

  protected anchor(anchor: Anchor): Term {
    return this.inUnit(anchorTerm(this.terms, anchor));
  }

  /** The JDK compares UTF-16 units, so a lone surrogate can pass for half of a pair. */
  protected override comparison(flags: number): Comparison {
    const ignoresCase = (flags & Flag.CASE_INSENSITIVE) !== 0;
    const folding = ignoresCase ? flags & (Flag.CASE_INSENSITIVE | Flag.UNICODE_CASE | JDK_25) : 0;
    const isOdd = (character: number): boolean => this.unit === 'code-point' && SURROGATES.has(character);
    return {
      name: `java ${this.unit} ${folding}`,
      ignoresCase,
      matching: (character) => (isOdd(character) ? undefined : characterInRun(character, folding)),
    };
  }

  private inUnit(term: Term): Term {
    return this.unit === 'code-point'
      ? term
      : this.once(term, () => toCodeUnitsFromAnywhere(this.terms, term));
  }

  /** A loop that commits undoes its own group's capture of an empty iteration that it did not need. */
  protected override iteration(repeat: Repeat, term: Term): Term {
    const { body, min, greed, commits } = repeat;
    const undoes = commits && greed !== 'possessive' && min === 0 && term.maxLength === 0;
    const own = term.kind === 'capture' && body.kind === 'group' && body.index === term.index;
    return super.iteration(repeat, undoes && own ? term.body : term);
  }

  protected override loop(repeat: Repeat, term: Term): Term {
    const { terms } = this;
    const { min, max, greed } = repeat;
    if (isOptional(repeat))
      return terms.choice(greed === 'lazy' ? [terms.empty, term] : [term, terms.empty], true);
    return super.loop(max >= MAX_INT && min < MAX_INT ? { ...repeat, max: Infinity } : repeat, term);
  }

  protected override lookbehind(lookbehind: MeasuredLookbehind, ordered: Term): Term {
    const { terms } = this;
    const { negated, offset } = lookbehind;
    this.checkCapturesBehind(ordered, offset);
    const body = hasTrait(ordered, Trait.Marked) ? ordered : terms.plain(ordered);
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

  private reachInCodePoints({ reach, body: expression }: MeasuredLookbehind, body: Term): Term | undefined {
    const { terms, unit } = this;
    const inCodePoints = (): Term =>
      new JavaTranslator(terms, 'code-point', this.locate).translate(expression, false);
    if (reach < BEYOND_ANY_INPUT && (unit === 'code-point' ? body : inCodePoints()).maxLength > reach) {
      return undefined;
    }
    if (unit === 'code-point') return body;
    // It never starts inside a pair, except where it stands.
    const here = withinReach(terms, body, 0, false);
    return here && terms.choice([terms.sequence([outsidePair(terms), body]), here], true);
  }

  private reachInUnits({ reach, body: expression }: MeasuredLookbehind, body: Term): Term | undefined {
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
}
