/** Loading a pattern whose backreferences are to be decided. */
import { NonRegularError, UnsupportedError } from '../errors.js';
import { mapTerms } from '../ir/map-terms.js';
import type { Program } from '../ir/program.js';
import { type Expansion, expanded, Unexpandable } from '../ir/references/expand.js';
import { withAtomicIdioms } from '../ir/references/letters.js';
import { piecesOf, type Values } from '../ir/references/values.js';
import { hasTrait, type ReferenceRule, type Term, Trait } from '../ir/term.js';
import type { Terms } from '../ir/terms.js';

/** Gives a pattern's program, and hands `resolve` to its dialect; with none, a backreference is refused. */
export type Loader = (resolve?: (term: Term) => Term) => Program;

/** What a reference is expanded for. */
export type Aim = Pick<Expansion, 'ordered' | 'captures'>;

const STAND_IN: ReferenceRule = { name: '', forgives: false, ignoresCase: false, matching: () => undefined };

/** A pattern that may have backreferences. */
export class Referring {
  /** Unless it `isExact`, its term still has references: to the groups with many values, or all if it must. */
  readonly program: Program;
  readonly isExact: boolean;
  private readonly first: NonRegularError | undefined;

  constructor(
    private readonly terms: Terms,
    private readonly loader: Loader,
    private readonly aim: Aim,
    isAllowed: boolean | undefined,
  ) {
    try {
      this.program = loader();
    } catch (error) {
      if (!isAllowed || !(error instanceof NonRegularError)) throw error;
      this.first = error;
      const program = this.keeping((term) => expanded(terms, term, aim)) ?? this.keeping((term) => term);
      if (!program) throw this.refusal();
      this.program = program;
    }
    this.isExact = !hasTrait(this.program.term, Trait.Refers);
  }

  /** Exact on every input. */
  exact(): Program {
    if (this.isExact) return this.program;
    throw this.refusal();
  }

  /** Exact on the inputs in which its groups can take no other values; `undefined` if that is too much. */
  holding(values: Values, maxWays?: number): Program | undefined {
    return this.isExact
      ? this.program
      : this.attempt((term) => expanded(this.terms, term, { ...this.aim, values, maxWays }));
  }

  /** Exact on these inputs. */
  on(inputs: readonly string[]): Program {
    if (this.isExact) return this.program;
    // Its term may read any of the three.
    const texts = inputs.flatMap((input) => [
      Array.from(input, (character) => character.codePointAt(0)!),
      input.split('').map((unit) => unit.charCodeAt(0)),
      [...new TextEncoder().encode(input)],
    ]);
    const distinct = [...new Map(texts.map((text) => [String(text), text])).values()];
    const program = this.holding(piecesOf(distinct, (work) => this.terms.budget.spend(work)));
    if (program) return program;
    throw this.refusal();
  }

  refusal(): NonRegularError {
    return new NonRegularError(this.first!, true);
  }

  /** A loader drops captures that no mode sees, so a term with references passes through it as one reference. */
  private keeping(resolve: (term: Term) => Term): Program | undefined {
    const { terms } = this;
    const standIn = terms.table.reference(0, STAND_IN);
    let kept: Term | undefined;
    const program = this.attempt((term) => {
      const resolved = resolve(term);
      kept = hasTrait(resolved, Trait.Refers) ? resolved : undefined;
      return kept ? standIn : resolved;
    });
    if (!program || !kept) return program;
    return { ...program, term: mapTerms(terms, program.term, (term) => (term === standIn ? kept! : term)) };
  }

  private attempt(resolve: (term: Term) => Term): Program | undefined {
    try {
      return this.loader((term) => resolve(withAtomicIdioms(this.terms, term)));
    } catch (error) {
      const isRefusal =
        error instanceof Unexpandable ||
        error instanceof UnsupportedError ||
        error instanceof NonRegularError;
      if (isRefusal) return undefined;
      throw error;
    }
  }
}
