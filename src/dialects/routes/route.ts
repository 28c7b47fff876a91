/** What the route dialects have in common. */
import { ALL, CharSet, type Unit } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';

export const SLASH = 0x2f;

/** A template in the IR. */
export interface Route {
  /** Ordered. It is matched from the start of a path, and holds only if it reads all of it. */
  readonly term: Term;
  readonly unit: Unit;
  /** The variable that each group holds, from group 1. */
  readonly names: readonly string[];
}

/** A request's path as its framework's matcher sees it. */
export interface Reading {
  readonly text: string;
  /** A character that stands in `text` for each slash that was escaped, and so ends no segment. */
  readonly standIn?: number;
}

export interface Setting {
  readonly terms: Terms;
  /** If not, the term's order and captures may be anything. */
  readonly captures: boolean;
  /** Given when the term is for this path alone, and not for a comparison or for printing. */
  readonly reading?: Reading;
}

export interface Framework {
  /** Throws as `Syntax.translate` does. */
  translate(template: string, setting: Setting): Route;
  /** Throws `UnsupportedError` for what is no path. */
  read(template: string, path: string): Reading;
  /** Undoes `read`, where a text may not be read as itself. */
  readonly write?: (text: string) => string;
}

/** The groups of a template's variables. Of those that share a name, only the last one captures. */
export class Groups<Variable extends { readonly name: string }> {
  readonly names: readonly string[];
  private readonly indexes: ReadonlyMap<Variable, number>;

  constructor(
    private readonly terms: Terms,
    variables: readonly Variable[],
  ) {
    const last = new Map(variables.map((variable) => [variable.name, variable]));
    const kept = variables.filter((variable) => last.get(variable.name) === variable);
    this.names = kept.map(({ name }) => name);
    this.indexes = new Map(kept.map((variable, i) => [variable, i + 1]));
  }

  capture(variable: Variable, body: Term): Term {
    const index = this.indexes.get(variable);
    return index ? this.terms.capture(body, index) : body;
  }
}

/** The small terms that routes are made of, over one unit. */
export class Parts {
  readonly any: Term;
  readonly slash: Term;
  readonly notSlash: Term;
  readonly start: Term;
  readonly end: Term;

  constructor(
    readonly terms: Terms,
    readonly unit: Unit,
  ) {
    this.any = terms.set(ALL[unit]);
    this.slash = terms.character(SLASH);
    this.notSlash = terms.set(ALL[unit].subtract(CharSet.of(SLASH)));
    this.start = terms.lookbehind(this.any, true);
    this.end = terms.lookahead(this.any, true);
  }

  join(...items: Term[]): Term {
    return this.terms.sequence(items);
  }

  optional(body: Term): Term {
    return this.terms.choice([body, this.terms.empty], true);
  }

  many(body: Term, min = 0, greed: 'greedy' | 'lazy' = 'greedy'): Term {
    return this.terms.repeat(body, min, Infinity, greed);
  }

  /** Nothing, or a slash and whatever follows it. */
  rest(): Term {
    return this.optional(this.join(this.slash, this.many(this.any)));
  }

  /** A term for one whole segment, unable to match an empty one. */
  nonEmpty(segment: Term): Term {
    if (segment.minLength > 0) return segment;
    if (segment.kind === 'capture') return this.terms.rebuild(segment, [this.nonEmpty(segment.body)]);
    if (segment.kind === 'repeat' && segment.body.minLength > 0) {
      return this.terms.repeat(segment.body, 1, segment.max, segment.greed);
    }
    return this.join(this.terms.lookahead(this.notSlash), segment);
  }
}
