/** Two patterns in one automaton, ready to be searched. */
import { Dfa } from '../automata/lazy/dfa.js';
import { decide, type Goal } from '../automata/search/decide.js';
import { finish } from '../automata/search/race.js';
import type { MarkedInput, Search } from '../automata/search/search-tree.js';
import type { PatternSpec } from '../dialects/index.js';
import { LimitError } from '../errors.js';
import { differInInvariants } from '../ir/invariants.js';
import { differingParts } from '../ir/passes/differing-parts.js';
import { Language } from '../ir/passes/language.js';
import type { Program } from '../ir/program.js';
import type { Term } from '../ir/term.js';
import type { Terms } from '../ir/terms.js';
import { ask, inCodeUnits, load, spellsFreely } from './load.js';
import type { Settings } from './settings.js';

export type Side = 'a' | 'b';
type Sides<T> = Readonly<Record<Side, T>>;

/** One DFA that has a start for the language of each side, over one unit. */
interface SharedDfa {
  readonly programs: Sides<Program>;
  readonly languages: Sides<Language>;
  readonly roots: Sides<Term>;
  readonly dfa: Dfa;
}

const ASTRAL = /[\ud800-\udbff][\udc00-\udfff]/;

/** Runs one question about two patterns. */
export function askPair<T>(
  a: PatternSpec,
  b: PatternSpec,
  settings: Settings,
  question: (pair: Pair) => T,
): T {
  return ask(settings, (terms) => {
    const programs = { a: load(terms, a, settings), b: load(terms, b, settings) };
    return question(new Pair(terms, programs, settings));
  });
}

export class Pair {
  /** With `y` on either side, `spans` and `exec` range over every `lastIndex`. */
  readonly everyLastIndex: boolean;
  readonly sameGroups: boolean;
  private natural: SharedDfa | undefined;
  private lowered: SharedDfa | undefined;

  constructor(
    readonly terms: Terms,
    readonly programs: Sides<Program>,
    readonly settings: Settings,
  ) {
    const { a, b } = programs;
    this.everyLastIndex = a.sticky || b.sticky;
    this.sameGroups =
      !settings.captures ||
      (a.groups.length === b.groups.length && a.groups.every((name, i) => name === b.groups[i]));
  }

  /** Whether there is any input of the kind sought. `first` is the side that an `excess` belongs to. */
  exists(goal: Goal, first: Side = 'a'): boolean {
    const { a, b } = this.programs;
    const { mode } = this.settings;
    const whole = (mode === 'full' || mode === 'spans') && a.unit === 'code-unit' && b.unit === 'code-unit';
    if (goal === 'difference' && whole && a.term !== b.term && differInInvariants(a.term, b.term))
      return true;
    return this.findAny(goal, first) !== undefined;
  }

  /** An input of the kind sought that is shortest in UTF-16 units. */
  find(goal: Goal, first: Side = 'a'): MarkedInput | undefined {
    const found = this.findAny(goal, first);
    if (!found || this.natural!.dfa.alphabet.unit === 'code-unit' || !ASTRAL.test(found.input)) return found;
    // It is shortest in code points, but astral ones count double.
    try {
      const other = finish(this.search(this.inUnits(), goal, first));
      return other && other.input.length < found.input.length ? other : found;
    } catch (error) {
      if (error instanceof LimitError) return found;
      throw error;
    }
  }

  private findAny(goal: Goal, first: Side): MarkedInput | undefined {
    const { a, b } = this.programs;
    const identical = a.term === b.term && a.unit === b.unit && a.sticky === b.sticky && a.stop === b.stop;
    if (identical && this.sameGroups && goal !== 'overlap') return undefined;
    if (!this.natural) {
      const shared = a.unit === b.unit ? this.sharedDfa(a, b) : undefined;
      this.natural = shared && spellsFreely(shared.dfa.alphabet) ? shared : this.inUnits();
    }
    return finish(this.search(this.natural, goal, first));
  }

  private search({ programs, languages, roots, dfa }: SharedDfa, goal: Goal, first: Side): Search {
    const { terms } = this;
    const { mode } = this.settings;
    // After a limit that `find` passed over, the automaton may be half built.
    terms.budget.spend(1);
    const second = first === 'a' ? 'b' : 'a';
    const apart = (left: Term, right: Term): Search => {
      const own = Dfa.for(terms, dfa.alphabet.unit, [left, right]);
      return decide(own, goal, own.start(left), own.start(right));
    };
    const ofDifferingParts = (): Search | undefined => {
      const parts = differingParts(terms, programs[first].term, programs[second].term);
      if (parts[0] === programs[first].term) return undefined;
      const [left, right] = parts.map((term) =>
        new Language(terms, { ...programs.a, term, sticky: false }).of('spans'),
      );
      return apart(left, right);
    };
    const atEachStart = (): Search =>
      apart(languages[first].atEachStart(mode), languages[second].atEachStart(mode));

    const searchAlike = programs.a.sticky === programs.b.sticky && !programs.a.stop && !programs.b.stop;
    // Not for a subset in `exec`: `/aa|ab/` has each match of `/ab/` at each start, yet its scan of `aab` skips it.
    const scans = mode === 'test' || (mode === 'exec' && goal === 'difference');
    return decide(dfa, goal, dfa.start(roots[first]), dfa.start(roots[second]), {
      sufficient: searchAlike && mode !== 'exec' ? ofDifferingParts : undefined,
      relaxed: searchAlike && scans && !this.everyLastIndex ? atEachStart : undefined,
    });
  }

  private inUnits(): SharedDfa {
    const { terms, programs } = this;
    return (this.lowered ??= this.sharedDfa(inCodeUnits(terms, programs.a), inCodeUnits(terms, programs.b)));
  }

  private sharedDfa(a: Program, b: Program): SharedDfa {
    const { terms, everyLastIndex } = this;
    const { mode } = this.settings;
    const language = (program: Program, side: Side): Language => {
      const stepsBack = mode === 'exec' && program !== this.programs[side];
      return new Language(terms, program, {
        everyLastIndex,
        stepsBack,
        otherGroups: side === 'b' && !this.sameGroups,
      });
    };
    const languages = { a: language(a, 'a'), b: language(b, 'b') };
    const roots = { a: languages.a.of(mode), b: languages.b.of(mode) };
    return { programs: { a, b }, languages, roots, dfa: Dfa.for(terms, a.unit, [roots.a, roots.b]) };
  }
}
