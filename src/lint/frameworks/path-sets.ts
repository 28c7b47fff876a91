/** Sets of paths, and the search for a path that is in some and not in others. */
import { settingsOf } from '../../api/options.js';
import { Dfa } from '../../automata/lazy/dfa.js';
import { DEAD } from '../../automata/lazy/store.js';
import type { PatternSpec } from '../../dialects/index.js';
import { Language } from '../../ir/passes/language.js';
import type { Program } from '../../ir/program.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { ask, inCodeUnits, load } from '../../proof/load.js';
import { leastInput } from '../analysis/least-input.js';

/** Builds a term that reads a whole path, in whichever question it is needed. */
export type Recipe = (terms: Terms) => Pick<Program, 'term' | 'unit'>;

/** Any path that can arrive, to prove that a route is out of reach. */
const ANY_PATH = String.raw`^/[^\0-\x1f\x7f-\x9f\u2028\u2029?#]*$`;
/** A path that a client sends as it is, to show a conflict. */
const TIDY_PATH = String.raw`^(?=/)(?:/(?!\.\.?(?:/|$))[^\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff?#/]+)*/?$`;

/** The paths in which a pattern of any dialect finds a match. */
export function recipeOf(spec: PatternSpec): Recipe {
  return (terms) => {
    const program = load(terms, spec, settingsOf({ mode: 'test' }));
    // A route is anchored, and needs no search.
    const language = new Language(terms, spec.dialect === 'js' ? program : { ...program, sticky: true });

    return { term: language.of('test'), unit: program.unit };
  };
}

export class PathSet {
  private readonly dfa: Dfa;
  private readonly start: number;

  /** Throws if the pattern behind it is refused. The recipe's term must check for the end of the path itself. */
  constructor(
    private readonly recipe: Recipe,
    private readonly maxStates: number,
  ) {
    [this.dfa, this.start] = ask(settingsOf({ maxStates }), (terms) => {
      const root = inUnits(terms, recipe);
      const dfa = Dfa.for(terms, 'code-unit', [root]);
      return [dfa, dfa.start(root)] as const;
    });
  }

  /** Asked for each pair of routes, so it keeps the start state that `acceptsInput` would make anew. */
  has(path: string): boolean {
    const { dfa } = this;
    let state = this.start;
    for (let i = 0; i < path.length && state !== DEAD; i++) {
      state = dfa.step(state, dfa.alphabet.classOf(path.charCodeAt(i)));
    }
    return dfa.accepts(state);
  }

  /**
   * A tidy path of this set, and of those in `also`, that no rival has; or else the rivals that have them all.
   * A rival joins the search only once it has taken a path, so most of them cost a look at a few characters.
   */
  escape<Rival extends { readonly paths: PathSet }>(
    rivals: readonly Rival[],
    also: readonly PathSet[] = [],
    domain = TIDY_PATH,
  ): { path?: string; taken: { rival: Rival; path: string }[] } {
    const taken: { rival: Rival; path: string }[] = [];
    for (;;) {
      const path = this.least(
        domain,
        also,
        taken.map(({ rival }) => rival.paths),
      );
      const rival = path === undefined ? undefined : rivals.find(({ paths }) => paths.has(path));
      if (!rival) return { path, taken };
      taken.push({ rival, path: path! });
    }
  }

  /** The rivals that take every path of this set, if they do, and a path that the first of them takes. */
  takers<Rival extends { readonly paths: PathSet }>(
    rivals: readonly Rival[],
  ): { by: Rival[]; path: string } | undefined {
    if (rivals.length === 0) return undefined;
    const tidy = this.escape(rivals);
    if (tidy.path !== undefined) return undefined;
    const { path, taken } = this.escape(rivals, [], ANY_PATH);
    if (path !== undefined || taken.length === 0) return undefined;
    return {
      by: [...new Set([...tidy.taken, ...taken].map(({ rival }) => rival))],
      path: (tidy.taken[0] ?? taken[0]).path,
    };
  }

  private least(domain: string, inside: readonly PathSet[], outside: readonly PathSet[]): string | undefined {
    return ask(settingsOf({ maxStates: this.maxStates }), (terms) => {
      const term = terms.sequence([
        ...outside.map(({ recipe }) => terms.lookahead(inUnits(terms, recipe), true)),
        ...inside.map(({ recipe }) => terms.lookahead(inUnits(terms, recipe))),
        terms.lookahead(inUnits(terms, recipeOf({ source: domain, flags: 'y', dialect: 'js' }))),
        inUnits(terms, this.recipe),
      ]);
      return leastInput(terms, { term, unit: 'code-unit', groups: [], sticky: true }, 'test');
    });
  }
}

function inUnits(terms: Terms, recipe: Recipe): Term {
  const { term, unit } = recipe(terms);
  return inCodeUnits(terms, { term: terms.plain(term), unit, groups: [], sticky: true }).term;
}
