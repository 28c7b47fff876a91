import type { MinimalDfa } from '../automata/minimize.js';
import { checkString, type Options } from './arguments.js';
import { type AutomatonJSON, loadAutomaton, saveAutomaton } from './automaton-format.js';
import { dotOf } from './dot.js';
import { type MatchMode, minimalDfaOf } from './minimal-dfa.js';
import type { Pattern } from './pattern.js';

type Compiled = MinimalDfa & { readonly mode: MatchMode };

let create: (dfa: Compiled) => Automaton;

/** The minimal DFA of a pattern. Get one from `compile` or `Automaton.fromJSON`. */
export class Automaton {
  readonly #dfa: Compiled;

  static {
    create = (dfa) => new Automaton(dfa);
  }

  private constructor(dfa: Compiled) {
    if (!Array.isArray(dfa?.states))
      throw new TypeError('Get an Automaton from compile or Automaton.fromJSON');
    this.#dfa = dfa;
  }

  /** Loads what `toJSON` gave, as an object or as JSON text. Anything else is an error of code `FORMAT`. */
  static fromJSON(json: unknown): Automaton {
    return new Automaton(loadAutomaton(json));
  }

  /** Whether the pattern matches all of the input, or in mode `test` some of it. Linear in its length. */
  matches(input: string): boolean {
    checkString(input, 'input');
    const { unit, states } = this.#dfa;
    let state = states[0];
    for (let offset = 0; offset < input.length;) {
      const character = unit === 'code-point' ? input.codePointAt(offset)! : input.charCodeAt(offset);
      offset += character > 0xffff ? 2 : 1;
      const { edges } = state;
      let i = 0;
      while (i < edges.length && !edges[i].set.has(character)) i++;
      if (i === edges.length) return false;
      state = states[edges[i].target];
    }
    return state.accepts;
  }

  toJSON(): AutomatonJSON {
    return saveAutomaton(this.#dfa, this.#dfa.mode);
  }

  /** The automaton in Graphviz's DOT language. */
  toDot(): string {
    return dotOf(this.#dfa);
  }
}

/** The minimal DFA of the inputs that a pattern matches, in mode `full` (the default) or `test`. */
export function compile(pattern: Pattern, options?: Options): Automaton {
  return create(minimalDfaOf(pattern, options));
}
