/** Intersection, difference and complement over whole strings, as anchored RegExps. */
import { ALL, type Unit } from '../charset/char-set.js';
import type { JsText } from '../dialects/js/printer.js';
import { UnsupportedError } from '../errors.js';
import { atomicsOf } from '../ir/atomics.js';
import type { Program } from '../ir/program.js';
import type { Terms } from '../ir/terms.js';
import { inputEdge } from '../ir/whole-input.js';
import { type Options, settingsOf } from './arguments.js';
import { draftOf, programIn, propertiesIn, throughDfa, wholeProgram } from './drafts.js';
import { inCodeUnits, load } from './load.js';
import { type Pattern, specOf } from './pattern.js';
import { construct, Prover } from './prover.js';

/** A form without lookaheads is preferred until it is this many times as long as one with. */
const PLAIN_ALLOWANCE = 1.5;
const ANYTHING = /[^]*/;

/** A RegExp for the strings that both `a` and `b` match as a whole. */
export function intersect(a: Pattern, b: Pattern, options?: Options): RegExp {
  return combine({ a, b }, false, options);
}

/** A RegExp for the strings that `a` matches as a whole, and `b` does not. */
export function subtract(a: Pattern, b: Pattern, options?: Options): RegExp {
  return combine({ a, b }, true, options);
}

/** A RegExp for the strings that a pattern does not match as a whole. */
export function complement(pattern: Pattern, options?: Options): RegExp {
  return combine({ anything: ANYTHING, pattern }, true, options);
}

/** The first operand's strings, where the second matches too, or with `negated` where it does not. */
function combine(operands: Record<string, Pattern>, negated: boolean, options?: Options): RegExp {
  const settings = settingsOf(options, ['full']);
  const specs = Object.entries(operands).map(([name, pattern]) => specOf(pattern, name, settings.dialect));
  const properties = propertiesIn(...specs);
  const prover = new Prover(settings);

  const loadBoth = (terms: Terms): Program[] => specs.map((spec) => load(terms, spec, settings));
  const joined = (terms: Terms, [{ term, unit }, other]: Program[]): Program => {
    const look = terms.lookahead(terms.sequence([other.term, inputEdge(terms, unit, 'end')]), negated);
    return wholeProgram(terms, terms.sequence([look, term]), unit);
  };
  const exact = (terms: Terms): Program => {
    const [a, b] = loadBoth(terms);
    const isAnything = a.term === terms.repeat(terms.set(ALL[a.unit]), 0, Infinity, 'any');
    if (isAnything) return joined(terms, [programIn(terms, a, b.unit)!, b]);
    return joined(terms, a.unit === b.unit ? [a, b] : [inCodeUnits(terms, a), inCodeUnits(terms, b)]);
  };
  const isRight = (draft: JsText): ((terms: Terms) => boolean) => prover.equivalence(exact, draft, settings);

  const verbatim = prover.insist((terms) => draftOf(terms, exact(terms), { properties, verbatim: true }));
  const drafts: { draft: JsText; weight: number }[] = [];
  const propose = (build: (terms: Terms) => Program | undefined, allowance: number): void => {
    prover.attempt((terms) => {
      const program = build(terms);
      if (!program) return;
      for (const dropped of [new Set(atomicsOf(program.term)), undefined]) {
        const draft = draftOf(terms, program, { properties, dropped });
        drafts.push({ draft, weight: (draft.source.length + draft.flags.length) / allowance });
        if (dropped?.size === 0) return;
      }
    });
  };
  for (const unit of ['code-unit', 'code-point'] satisfies Unit[]) {
    const reread = (terms: Terms): Program[] => {
      const programs = loadBoth(terms);
      const wanted = programs.some((program) => program.unit === unit);
      return wanted ? programs.flatMap((program) => programIn(terms, program, unit) ?? []) : [];
    };
    const both = (terms: Terms): Program | undefined => {
      const programs = reread(terms);
      return programs.length === 2 ? joined(terms, programs) : undefined;
    };
    propose(both, 1);
    // Where one operand changes nothing, the other is the answer, as its author wrote it.
    for (const side of [0, 1]) {
      propose(
        (terms) => reread(terms)[side] && wholeProgram(terms, reread(terms)[side].term, unit),
        PLAIN_ALLOWANCE,
      );
    }
  }
  propose(exact, 1);
  propose((terms) => throughDfa(terms, exact(terms), 'full', 2 * verbatim.source.length), PLAIN_ALLOWANCE);

  const ranked = drafts.sort((x, y) => x.weight - y.weight).map(({ draft }) => draft);
  const distinct = [...new Map(ranked.map((draft) => [`${draft.flags}/${draft.source}`, draft])).values()];
  const best =
    distinct.find((draft) => prover.attempt(isRight(draft))) ??
    (prover.insist(isRight(verbatim)) && verbatim);
  const regexp = best && construct(best);
  if (regexp) return regexp;
  throw new UnsupportedError('No RegExp was found for this result: an operand has no exact JavaScript form');
}
