/** A `Syntax` from the few things that a member of the family has to say. */
import { Budget } from '../../budget.js';
import type { Program } from '../../ir/program.js';
import type { Terms } from '../../ir/terms.js';
import type { PatternText, Purpose, Syntax } from '../dialect.js';
import type { Parser, Tree } from './parser.js';
import { type Locate, within } from './scanner.js';
import type { Translator } from './translator.js';

export interface Description<T extends Tree = Tree> extends Pick<Syntax, 'hasWholeMatch' | 'linear'> {
  /** What its canonical keys begin with. */
  readonly name: string;
  /** Checks the flags. Spellings that mean the same give the same bits. */
  bits(flags: string | number): number;
  parser(source: string, bits: number, budget: Budget, locate: Locate): Parser & { parse(): T };
  /** One that builds terms in the engine's own characters. */
  translator(terms: Terms, bits: number, locate: Locate): Translator;
  program(tree: T, translator: Translator, bits: number, purpose: Purpose): Program;
}

export interface PerlSyntax extends Syntax {
  readonly description: Description;
}

export function perlSyntax<T extends Tree>(description: Description<T>): PerlSyntax {
  const parse = ({ source, flags }: PatternText, budget: Budget): T =>
    description.parser(source, description.bits(flags), budget, within(source)).parse() as T;
  return {
    description,
    hasWholeMatch: description.hasWholeMatch,
    linear: description.linear,
    key: ({ source, flags }) => `${description.name}:${description.bits(flags)}:${source}`,
    translate(pattern, purpose) {
      const { terms } = purpose;
      const bits = description.bits(pattern.flags);
      const tree = parse(pattern, terms.budget);
      return description.program(
        tree,
        description.translator(terms, bits, within(pattern.source)),
        bits,
        purpose,
      );
    },
    alternations: (pattern) => parse(pattern, new Budget()).alternations,
  };
}
