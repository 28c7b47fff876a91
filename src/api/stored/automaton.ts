import type { MatchDfa } from '../../proof/minimal-dfa.js';
import { type AutomatonJSON, loadAutomaton, saveAutomaton } from '../../stored/automaton.js';
import { dotOf } from '../../stored/dot.js';
import { checkString } from '../options.js';

/** The way for `compile` past the private constructor. */
export let createAutomaton: (dfa: MatchDfa) => Automaton;

/** The minimal DFA of a pattern. Get one from `compile` or `Automaton.fromJSON`. */
export class Automaton {
  readonly #dfa: MatchDfa;

  static {
    createAutomaton = (dfa) => new Automaton(dfa);
  }

  private constructor(dfa: MatchDfa) {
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
    return saveAutomaton(this.#dfa);
  }

  /** The automaton in Graphviz's DOT language. */
  toDot(): string {
    return dotOf(this.#dfa);
  }
}
