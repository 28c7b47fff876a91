import { Dfa } from '../../automata/lazy/dfa.js';
import { Language } from '../../ir/passes/language.js';
import type { Mode, Program } from '../../ir/program.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { inCodeUnits } from '../load.js';

/** The DFA, over UTF-16 units, of the inputs that a pattern matches, or with `matching` false that it does not. */
export class Acceptor {
  readonly root: Term;
  readonly dfa: Dfa;
  readonly start: number;

  constructor(terms: Terms, overCharacters: Program, mode: Mode, matching = true) {
    const program = inCodeUnits(terms, overCharacters);
    const language = new Language(terms, program).of(mode);
    const possible = program.encoding?.possible(terms, 'code-unit') ?? terms.empty;
    this.root = terms.sequence([possible, matching ? language : terms.lookahead(language, true)]);
    this.dfa = Dfa.for(terms, 'code-unit', [this.root]);
    this.start = this.dfa.start(this.root);
  }

  /** The state before each unit of a text, and after the last. */
  path(text: string): number[] {
    const { dfa } = this;
    const states = [this.start];
    dfa.budget.spend(text.length);
    for (const cls of dfa.alphabet.classesIn(text)) states.push(dfa.step(states.at(-1)!, cls));
    return states;
  }

  accepts(text: string): boolean {
    return this.dfa.accepts(this.path(text).at(-1)!);
  }
}
