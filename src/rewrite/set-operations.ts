/** Intersection, difference and complement over whole strings, as anchored RegExps. */
import { ALL, type Unit } from '../charset/char-set.js';
import type { PatternSpec } from '../dialects/index.js';
import type { JsText } from '../dialects/js/printer.js';
import { needsNewerEngine, withoutCaptures } from '../dialects/js/rewrites.js';
import { UnsupportedError } from '../errors.js';
import { atomicsOf } from '../ir/passes/atomics.js';
import type { Program } from '../ir/program.js';
import type { Terms } from '../ir/terms.js';
import { inputEdge } from '../ir/whole-input.js';
import { inCodeUnits, load } from '../proof/load.js';
import type { Settings } from '../proof/settings.js';
import { draftOf, programIn, propertiesIn, throughDfa, wholeProgram } from './drafts.js';
import { betweenEdges, bugsOnWholeInput, engineBugRefusal } from './engine-bugs.js';
import { type Claim, construct, Prover } from './prover.js';

/** A form without lookaheads is preferred until it is this many times as long as one with. */
const PLAIN_ALLOWANCE = 1.5;
/** A proof in mode `full` cannot see anchors. In this one, a result must match each input whole or not at all. */
const ANCHORED: Claim = { mode: 'spans', captures: false };

/** The strings that `a` matches as a whole, where `b` does too, or with `negated` where it does not. */
export function combine(a: PatternSpec, b: PatternSpec, negated: boolean, settings: Settings): RegExp {
  return new Combination([a, b], negated, new Prover(settings)).run();
}

class Combination {
  private readonly properties: readonly string[];
  /** By flags and source. The lightest draft that is proven wins. */
  private readonly drafts = new Map<string, { readonly draft: JsText; readonly weight: number }>();

  constructor(
    private readonly specs: readonly PatternSpec[],
    private readonly negated: boolean,
    private readonly prover: Prover,
  ) {
    this.properties = propertiesIn(...specs);
  }

  run(): RegExp {
    const { prover, properties, exact } = this;
    // This one reads back as the very same term, so its proof needs no search.
    const verbatim = prover.insist((terms) => draftOf(terms, exact(terms), { properties, verbatim: true }));
    const isRight = (draft: JsText): ((terms: Terms) => boolean) =>
      prover.equivalence(exact, draft, ANCHORED);
    for (const spec of this.specs) {
      const [bug] = bugsOnWholeInput(spec, false);
      if (!bug) continue;
      const splice = this.splices().find((draft) => prover.insist(isRight(draft)));
      if (!splice) throw engineBugRefusal(spec, bug);
      return construct(splice)!;
    }

    this.proposeReadings('code-unit');
    this.proposeReadings('code-point');
    for (const splice of this.splices())
      if (splice.flags.includes('v') && !splice.flags.includes('i')) this.add(splice, 1 / PLAIN_ALLOWANCE);
    this.propose(exact, 1);
    this.propose(
      (terms) => throughDfa(terms, exact(terms), 'full', 2 * verbatim.source.length),
      PLAIN_ALLOWANCE,
    );

    const ranked = [...this.drafts.values()].sort((x, y) => x.weight - y.weight).map(({ draft }) => draft);
    const best =
      ranked.find((draft) => prover.attempt(isRight(draft))) ??
      (prover.insist(isRight(verbatim)) && verbatim);
    const regexp = best && construct(best);
    if (regexp) return regexp;
    throw new UnsupportedError(
      'No RegExp was found for this result: an operand has no exact JavaScript form',
    );
  }

  /** What the result must be equivalent to. */
  private readonly exact = (terms: Terms): Program => {
    const [a, b] = this.operands(terms);
    const isAnything = a.term === terms.repeat(terms.set(ALL[a.unit]), 0, Infinity, 'any');
    if (isAnything) return this.joined(terms, programIn(terms, a, b.unit)!, b);
    if (a.unit === b.unit) return this.joined(terms, a, b);
    return this.joined(terms, inCodeUnits(terms, a), inCodeUnits(terms, b));
  };

  private operands(terms: Terms): Program[] {
    return this.specs.map((spec) => load(terms, spec, this.prover.settings));
  }

  private joined(terms: Terms, { term, unit }: Program, second: Program): Program {
    const look = terms.lookahead(terms.sequence([second.term, inputEdge(terms, unit, 'end')]), this.negated);
    return wholeProgram(terms, terms.sequence([look, term]), unit);
  }

  /** Both operands as they would read in one unit, and each alone, in case the other changes nothing. */
  private proposeReadings(unit: Unit): void {
    const read = (terms: Terms): (Program | undefined)[] =>
      this.operands(terms).map((program) => programIn(terms, program, unit));
    this.propose((terms) => {
      const [a, b] = read(terms);
      return a && b && this.joined(terms, a, b);
    }, 1);
    for (const side of this.negated ? [0] : [0, 1]) {
      this.propose((terms) => {
        const alone = read(terms)[side];
        return alone && wholeProgram(terms, alone.term, unit);
      }, PLAIN_ALLOWANCE);
    }
  }

  /**
   * The sources themselves under the flags of either, for what only the flag `v` can write briefly, such as
   * `\p{RGI_Emoji}`, and for what V8 may misread. Each has the engine's bugs of its operands, and no others.
   */
  private splices(): JsText[] {
    const { specs } = this;
    if (specs.some((spec) => spec.dialect !== 'js' || needsNewerEngine(spec))) return [];
    const sources = specs.map(withoutCaptures);
    const piecesOf = (spec: PatternSpec): string =>
      bugsOnWholeInput(spec, false)
        .map(
          ({ start, end }) => `${String(spec.flags).replace(/[^iuv]/g, '')}/${spec.source.slice(start, end)}`,
        )
        .join();
    return specs.flatMap((spec) => {
      const flags = String(spec.flags).replace(/[dgy]/g, '');
      const [start, end] = betweenEdges(flags);
      const splice = {
        source: `${start}(?${this.negated ? '!' : '='}(?:${sources[1]})${end})(?:${sources[0]})${end}`,
        flags,
      };
      const sameBugs = (own: PatternSpec, i: number): boolean =>
        piecesOf(own) === piecesOf({ ...own, source: sources[i], flags });
      return construct(splice) && specs.every(sameBugs) ? [splice] : [];
    });
  }

  private propose(build: (terms: Terms) => Program | undefined, allowance: number): void {
    const { properties } = this;
    this.prover.attempt((terms) => {
      const program = build(terms);
      if (!program) return;
      const atomics = new Set(atomicsOf(program.term));
      this.add(draftOf(terms, program, { properties, dropped: atomics }), allowance);
      if (atomics.size > 0) this.add(draftOf(terms, program, { properties }), allowance);
    });
  }

  private add(draft: JsText, allowance: number): void {
    const key = `${draft.source}/${draft.flags}`;
    const weight = Math.min(key.length / allowance, this.drafts.get(key)?.weight ?? Infinity);
    this.drafts.set(key, { draft, weight });
  }
}
