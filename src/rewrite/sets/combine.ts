/**
 * Intersection, difference and complement as RegExps: over whole strings in mode `full`, and over the answers of
 * `test` in that mode. A result is one operand alone, both joined by a lookahead, or a form without one.
 */
import { ALL, type Unit } from '../../charset/char-set.js';
import { degreeOf } from '../../complexity/growth.js';
import { edited } from '../../dialects/edit.js';
import type { PatternSpec } from '../../dialects/index.js';
import type { EngineBug } from '../../dialects/js/engine-bugs.js';
import type { JsText } from '../../dialects/js/printer.js';
import { droppedAlternatives } from '../../dialects/js/rewrites.js';
import { type Spelling, spellingOf } from '../../dialects/printing/spelling.js';
import { isRouteDialect } from '../../dialects/routes/index.js';
import { LimitError, UnsupportedError } from '../../errors.js';
import { atomicsOf } from '../../ir/passes/atomics.js';
import { Language } from '../../ir/passes/language.js';
import type { Program } from '../../ir/program.js';
import type { Terms } from '../../ir/terms.js';
import { inputEdge } from '../../ir/whole-input.js';
import { inCodeUnits, load } from '../../proof/load.js';
import { Pair } from '../../proof/pair.js';
import type { Settings } from '../../proof/settings.js';
import { draftOf, programIn, throughDfa, upToEnd } from '../drafts.js';
import { engineBugRefusal, isPortable } from '../engine-bugs.js';
import { type Claim, construct, Prover } from '../prover.js';
import { Speeds } from '../speed.js';
import { bugsOfOperand, hasJustTheseBugs } from './operand-bugs.js';
import { alone, asItStands, type Operand, ownFlags, type Spellings, spellingsOf, spliced } from './splice.js';

/**
 * In mode `full`, a form without lookaheads is preferred until it is this many times as long as one with. In mode
 * `test` it must be no longer, and with a repeated group shorter by as much: `^(?:c*[^cd])*$` is a riddle.
 */
const PLAIN_ALLOWANCE = 1.5;
const NOTHING = { source: '^[]$', flags: '' };
/** Each costs a proof. */
const MAX_ALTERNATIVES_TO_DROP = 64;

/** The strings that `a` matches, or all if there is none, where `b` does too, or with `negated` where it does not. */
export function combine(
  a: PatternSpec | undefined,
  b: PatternSpec,
  negated: boolean,
  settings: Settings,
): RegExp {
  const best = new Combination(a ? [a, b] : [b], negated, new Prover(settings)).run();
  const regexp = best && construct(best);
  if (regexp) return regexp;
  throw new UnsupportedError('No RegExp was found for this result: an operand has no exact JavaScript form');
}

class Combination {
  private readonly isWhole: boolean;
  private readonly claim: Claim;
  private readonly spelling: Spelling;
  private readonly speeds: Speeds;
  private readonly unit: Unit;
  /** By flags and source; `undefined` where an attempt reached its limit. */
  private readonly verdicts = new Map<string, boolean | undefined>();

  /** The last of `specs` goes in the lookahead. */
  constructor(
    private readonly specs: readonly PatternSpec[],
    private readonly negated: boolean,
    private readonly prover: Prover,
  ) {
    this.isWhole = prover.settings.mode === 'full';
    // A proof in mode `full` cannot see anchors. In `spans`, a result must match each input whole or not at all.
    this.claim = { mode: this.isWhole ? 'spans' : 'test', captures: false };
    this.spelling = spellingOf(...specs);
    this.speeds = new Speeds(prover);
    this.unit = this.commonUnit();
  }

  run(): JsText | undefined {
    const { prover, specs, spelling, exact, isWhole } = this;
    // This one reads back as the very same term, so its proof needs no search.
    const verbatim = prover.insist((terms) => draftOf(terms, exact(terms), { spelling, verbatim: true }));
    const bugs = specs.map((spec) => bugsOfOperand(spec, prover));
    if (bugs.some((own) => own.length > 0)) return this.aroundBugs(bugs);
    if (this.holds(NOTHING)) return NOTHING;

    // An operand is written for the flag `u` only where that is needed.
    const all = prover.attempt((terms) => spellingsOf(terms, specs, prover.settings)) ?? [];
    const hasOwnFlags = ({ flags }: Spellings): boolean =>
      !flags.includes('u') || ownFlags(specs).includes(flags);
    const tiers = [all.filter(hasOwnFlags), all.filter((each) => !hasOwnFlags(each))];
    const unchanged = this.operandAlone(tiers);
    if (unchanged) return unchanged;

    const splicesOf = (tier: readonly Spellings[]): JsText[] =>
      tier.flatMap(({ ways }) => this.splices(ways));
    const joined =
      this.best(splicesOf(tiers[0])) ??
      this.best(splicesOf(tiers[1])) ??
      this.best([
        ...this.readings((terms, programs) => this.joined(terms, programs)),
        ...this.drafts((terms) => [exact(terms)]),
      ]);
    const plain = this.drafts((terms) => {
      const program = this.withoutLooks(terms, 2 * verbatim.source.length);
      return program ? [program, programIn(terms, program, 'code-unit')] : [];
    });
    const allowance = ({ source }: JsText): number =>
      isWhole ? PLAIN_ALLOWANCE : /\)[*+]/.test(source) ? 1 / PLAIN_ALLOWANCE : 1;
    const shorter = this.best(
      plain.filter((draft) => !joined || lengthOf(draft) <= allowance(draft) * lengthOf(joined)),
    );
    if (shorter && (!joined || this.isFast(shorter) || !this.isFast(joined))) return shorter;
    return joined ?? (prover.insist(this.equivalence(verbatim)) ? verbatim : undefined);
  }

  /** What the result must be equivalent to. */
  private readonly exact = (terms: Terms): Program => {
    const inOneUnit = (program: Program): Program =>
      this.unit === 'code-point' ? programIn(terms, program, this.unit)! : inCodeUnits(terms, program);
    return this.joined(terms, this.operands(terms).map(inOneUnit));
  };

  /** Code points if an operand reads them, and the other is proven to mean the same over them: `\p{L}` is long in units. */
  private commonUnit(): Unit {
    const { prover } = this;
    const units = prover.insist((terms) => this.operands(terms).map(({ unit }) => unit));
    if (units.every((unit) => unit === units[0])) return units[0];
    const isSame = prover.attempt((terms) => {
      const a = fromStart(terms, this.operands(terms)[units.indexOf('code-unit')]);
      const b = programIn(terms, a, 'code-point');
      return b && !new Pair(terms, { a, b }, { ...prover.settings, ...this.claim }).exists('difference');
    });
    return isSame ? 'code-point' : 'code-unit';
  }

  /** Each as it matches from the start of an input: up to its end, or in mode `test` after skipping any text. */
  private operands(terms: Terms): Program[] {
    const { settings } = this.prover;
    return this.specs.map((spec) => {
      const program = load(terms, spec, settings);
      // Nothing can be skipped before a `^`.
      const isAnchored =
        program.term.kind === 'sequence' && program.term.items[0] === inputEdge(terms, program.unit, 'start');
      const held = isAnchored && !program.stop ? { ...program, sticky: true } : program;
      return {
        term: new Language(terms, held).of(settings.mode),
        unit: program.unit,
        groups: [],
        sticky: false,
      };
    });
  }

  private joined(terms: Terms, programs: readonly Program[]): Program {
    const { term, unit } = programs.at(-1)!;
    const anything = this.isWhole
      ? terms.sequence([
          terms.repeat(terms.set(ALL[unit]), 0, Infinity, 'any'),
          inputEdge(terms, unit, 'end'),
        ])
      : terms.empty;
    const first = programs.length > 1 ? programs[0].term : anything;
    return fromStart(terms, { term: terms.sequence([terms.lookahead(term, this.negated), first]), unit });
  }

  private withoutLooks(terms: Terms, maxSize: number): Program | undefined {
    const whole = throughDfa(terms, this.exact(terms), this.prover.settings.mode, maxSize);
    if (!whole || this.isWhole || whole.term.kind !== 'sequence') return whole;
    return { ...whole, term: upToEnd(terms, terms.sequence(whole.term.items.slice(0, -1)), whole.unit) };
  }

  /** An operand is the result if the other changes nothing, or only rules out some of its alternatives. */
  private operandAlone(tiers: readonly Spellings[][]): JsText | undefined {
    const sides = this.specs.length === 1 ? [] : this.negated ? [0] : [0, 1];
    const copiesOf = (side: number): JsText[] => {
      const spec = this.specs[side];
      const given = ownFlags([spec]).flatMap((flags) =>
        this.isWhole && flags.includes('m') ? [] : asItStands(spec, flags),
      );
      return [given, ...tiers.map((tier) => tier.flatMap(({ ways }) => ways[side]))].flatMap((operands) =>
        ranked(operands.map((operand) => alone(operand, this.isWhole))),
      );
    };
    const written = (side: number): JsText[] =>
      this.readings((terms, programs) => fromStart(terms, programs[side]));
    const fewer = (side: number): JsText[] => {
      // A copy under other flags can be shorter and mean less, so it must first be proven to be the operand.
      const own = (terms: Terms): Program => fromStart(terms, this.operands(terms)[side]);
      const copy = copiesOf(side).find(
        (draft) =>
          !this.prover.isSpent && this.prover.attempt(this.prover.equivalence(own, draft, this.claim)),
      );
      return copy ? [this.withoutUnmet(copy)] : written(side);
    };
    return this.best(sides.flatMap(fewer));
  }

  /** Without the alternatives that match nothing of the result: `if|else|for` less `/f$/` is `else|for`. */
  private withoutUnmet(draft: JsText): JsText {
    const { prover, claim } = this;
    const settings = { ...prover.settings, ...claim };
    const isMet = (source: string): boolean =>
      prover.isSpent ||
      prover.attempt((terms) => {
        const b = load(terms, { source, flags: draft.flags, dialect: 'js' }, settings);
        return new Pair(terms, { a: this.exact(terms), b }, settings).exists('overlap');
      }) !== false;
    if (this.holds(draft) !== false) return draft;
    return {
      ...draft,
      source: edited(draft.source, droppedAlternatives(draft, isMet, MAX_ALTERNATIVES_TO_DROP)),
    };
  }

  private splices(ways: readonly Operand[][]): JsText[] {
    const firsts = ways.length > 1 ? ways[0] : [undefined];
    return firsts.flatMap((a) => ways.at(-1)!.flatMap((b) => spliced(a, b, this.negated, this.isWhole)));
  }

  /** What V8 may misread is copied as it stands. */
  private aroundBugs(bugs: readonly EngineBug[][]): JsText {
    const { specs, prover } = this;
    const splice = ownFlags(specs)
      .flatMap((flags) => this.splices(specs.map((spec) => asItStands(spec, flags))))
      .filter((draft) => hasJustTheseBugs(draft, specs, bugs))
      .find((draft) => prover.insist(this.equivalence(draft)));
    if (splice) return splice;
    const side = bugs.findIndex((own) => own.length > 0);
    throw engineBugRefusal(specs[side], bugs[side][0]);
  }

  /** Drafts from the operands as they would read in either unit. */
  private readings(build: (terms: Terms, programs: readonly Program[]) => Program): JsText[] {
    return this.drafts((terms) =>
      (['code-unit', 'code-point'] as const).map((unit) => {
        const programs = this.operands(terms).flatMap((program) => programIn(terms, program, unit) ?? []);
        return programs.length === this.specs.length ? build(terms, programs) : undefined;
      }),
    );
  }

  private drafts(build: (terms: Terms) => (Program | undefined)[]): JsText[] {
    const { spelling } = this;
    const written = this.prover.attempt((terms) =>
      build(terms).flatMap((program) => {
        if (!program) return [];
        const atomics = new Set(atomicsOf(program.term));
        const loose = draftOf(terms, program, { spelling, dropped: atomics });
        return atomics.size > 0 ? [loose, draftOf(terms, program, { spelling })] : [loose];
      }),
    );
    return written ?? [];
  }

  /** The shortest that is proven and as fast as the operands; or else the shortest that is proven. */
  private best(drafts: readonly JsText[]): JsText | undefined {
    let slow: JsText | undefined;
    let undecided = 0;
    for (const draft of ranked(drafts)) {
      const verdict = this.holds(draft);
      if (verdict && this.isFast(draft)) return draft;
      if (verdict) slow ??= draft;
      // Drafts of one kind are much alike, so the rest would be too hard as well.
      if (verdict === undefined && ++undecided > 2) break;
    }
    return slow;
  }

  private holds(draft: JsText): boolean | undefined {
    const { prover, verdicts } = this;
    const key = `${draft.flags}/${draft.source}`;
    if (!verdicts.has(key)) {
      const verdict = prover.attempt(this.equivalence(draft));
      verdicts.set(key, prover.refusal instanceof LimitError ? undefined : verdict === true);
    }
    return verdicts.get(key);
  }

  private equivalence(draft: JsText): (terms: Terms) => boolean {
    return this.prover.equivalence(this.exact, draft, this.claim);
  }

  /** Whether it grows no faster than the slower operand, as far as that is known. */
  private isFast(draft: JsText): boolean {
    const degree = (spec: PatternSpec, use: 'whole' | 'search'): number | undefined => {
      const cost = isRouteDialect(spec.dialect) ? undefined : this.speeds.cost(spec, use);
      return cost && degreeOf(cost.complexity);
    };
    const own = degree(specOf(draft), 'search') ?? 1;
    return (
      own === 1 || this.specs.some((spec) => own <= (degree(spec, this.isWhole ? 'whole' : 'search') ?? own))
    );
  }
}

function fromStart(terms: Terms, { term, unit }: Pick<Program, 'term' | 'unit'>): Program {
  return { term: terms.sequence([inputEdge(terms, unit, 'start'), term]), unit, groups: [], sticky: false };
}

/** Those that V8 reads as specified, the shortest first. */
function ranked(drafts: readonly JsText[]): JsText[] {
  const distinct = new Map(drafts.map((draft) => [`${draft.flags}/${draft.source}`, draft]));
  return [...distinct.values()].filter(isPortable).sort((a, b) => lengthOf(a) - lengthOf(b));
}

function lengthOf({ source, flags }: JsText): number {
  return source.length + flags.length + 1;
}

function specOf({ source, flags }: JsText): PatternSpec {
  return { source, flags, dialect: 'js' };
}
