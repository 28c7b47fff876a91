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
import type { Encoding, Program } from '../ir/program.js';
import type { Term } from '../ir/term.js';
import type { Terms } from '../ir/terms.js';
import { ask, inCodeUnits, loadEncoded, spellsFreely } from './load.js';
import type { Settings } from './settings.js';

export type Side = 'a' | 'b';
type Sides<T> = Readonly<Record<Side, T>>;

/** One DFA that has a start for the language of each side, over one unit. */
interface SharedDfa {
  readonly programs: Sides<Program>;
  readonly languages: Sides<Language>;
  readonly roots: Sides<Term>;
  /** A term of one side, as the automaton must read it. */
  readonly read: (side: Side, term: Term) => Term;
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
    const programs = { a: loadEncoded(terms, a, settings), b: loadEncoded(terms, b, settings) };
    return question(new Pair(terms, programs, settings));
  });
}

export class Pair {
  /** With `y` on either side, `spans` and `exec` range over every `lastIndex`. */
  readonly everyLastIndex: boolean;
  readonly sameGroups: boolean;
  /** Inputs are those that both engines can be given, and are read as bytes if either does so. */
  private readonly encoding: Encoding | undefined;
  private natural: SharedDfa | undefined;
  private lowered: SharedDfa | undefined;

  constructor(
    readonly terms: Terms,
    readonly programs: Sides<Program>,
    readonly settings: Settings,
  ) {
    const { a, b } = programs;
    this.everyLastIndex = a.sticky || b.sticky;
    this.encoding = b.encoding?.bytewise ? b.encoding : (a.encoding ?? b.encoding);
    this.sameGroups =
      !settings.captures ||
      (a.groups.length === b.groups.length && a.groups.every((name, i) => name === b.groups[i]));
  }

  /** Whether there is any input of the kind sought. `first` is the side that an `excess` belongs to. */
  exists(goal: Goal, first: Side = 'a'): boolean {
    const { a, b } = this.programs;
    const { mode } = this.settings;
    const whole = (mode === 'full' || mode === 'spans') && a.unit === 'code-unit' && b.unit === 'code-unit';
    if (
      goal === 'difference' &&
      whole &&
      !this.encoding &&
      a.term !== b.term &&
      differInInvariants(a.term, b.term)
    )
      return true;
    return this.findAny(goal, first) !== undefined;
  }

  /** An input of the kind sought that is shortest in UTF-16 units. */
  find(goal: Goal, first: Side = 'a'): MarkedInput | undefined {
    let found = this.findAny(goal, first);
    try {
      // It is shortest in bytes, or else in code points, of which astral ones count double.
      while (found?.input && this.encoding?.bytewise) {
        const { a, b } = this.programs;
        const shorter = this.searchPossible(this.sharedDfa(a, b, found.input.length - 1), goal, first);
        if (!shorter) return found;
        found = shorter;
      }
      if (!found || this.natural!.dfa.alphabet.unit === 'code-unit' || !ASTRAL.test(found.input))
        return found;
      const other = this.searchPossible(this.inUnits(), goal, first);
      return other && other.input.length < found.input.length ? other : found;
    } catch (error) {
      if (error instanceof LimitError) return found;
      throw error;
    }
  }

  private findAny(goal: Goal, first: Side): MarkedInput | undefined {
    const { a, b } = this.programs;
    const searchAlike = a.sticky === b.sticky && a.stop === b.stop && a.resume === b.resume;
    if (a.term === b.term && readAlike(a, b) && searchAlike && this.sameGroups && goal !== 'overlap')
      return undefined;
    if (!this.natural) {
      const shared = a.unit === b.unit || this.encoding?.bytewise ? this.sharedDfa(a, b) : undefined;
      this.natural = shared && spellsFreely(shared.dfa.alphabet) ? shared : this.inUnits();
    }
    return this.searchPossible(this.natural, goal, first);
  }

  /** Ruling out the texts that no input becomes slows a search, so it waits until one has been found. */
  private searchPossible(shared: SharedDfa, goal: Goal, first: Side): MarkedInput | undefined {
    const { encoding, programs } = this;
    const found = finish(this.search(shared, goal, first));
    if (!found || !encoding) return found;
    const input = encoding.decode(found.input);
    if (input === undefined) {
      return this.searchPossible(this.sharedDfa(shared.programs.a, shared.programs.b, Infinity), goal, first);
    }
    const offsetOf = encoding.offsets(found.input);
    // The only place inside a character where a term over characters stops is the middle of a pair.
    const exact = programs[found.inFirst === (first === 'a') ? 'a' : 'b'].encoding?.bytewise
      ? Number
      : Math.ceil;
    return {
      ...found,
      input,
      marks: new Map(Array.from(found.marks, ([mark, at]) => [mark, exact(offsetOf(at))])),
    };
  }

  private search({ programs, languages, roots, read, dfa }: SharedDfa, goal: Goal, first: Side): Search {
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
      apart(
        read(first, languages[first].atEachStart(mode)),
        read(second, languages[second].atEachStart(mode)),
      );

    const { a, b } = programs;
    const searchAlike = a.sticky === b.sticky && a.resume === b.resume && !a.stop && !b.stop;
    // Not for a subset in `exec`: `/aa|ab/` has each match of `/ab/` at each start, yet its scan of `aab` skips it.
    const scans = mode === 'test' || (mode === 'exec' && goal === 'difference');
    return decide(dfa, goal, dfa.start(roots[first]), dfa.start(roots[second]), {
      sufficient: searchAlike && readAlike(a, b) && mode !== 'exec' ? ofDifferingParts : undefined,
      relaxed: searchAlike && scans && !this.everyLastIndex ? atEachStart : undefined,
    });
  }

  private inUnits(): SharedDfa {
    const { terms, programs } = this;
    return (this.lowered ??= this.sharedDfa(inCodeUnits(terms, programs.a), inCodeUnits(terms, programs.b)));
  }

  /** With a `maxLength`, it accepts only the texts that an input becomes. */
  private sharedDfa(a: Program, b: Program, maxLength?: number): SharedDfa {
    const { terms, everyLastIndex, encoding } = this;
    const { mode } = this.settings;
    const programs = { a, b };
    const unit = encoding?.bytewise ? 'code-unit' : a.unit;
    const language = (side: Side): Language =>
      new Language(terms, programs[side], {
        everyLastIndex,
        wholeScan: Boolean(a.resume ?? b.resume),
        stepsBack: mode === 'exec' && programs[side] !== this.programs[side],
        otherGroups: side === 'b' && !this.sameGroups,
      });
    const read = (side: Side, term: Term): Term => {
      if (!encoding) return term;
      const own = programs[side];
      const possible = maxLength === undefined ? terms.empty : encoding.possible(terms, unit, maxLength);
      return terms.sequence([
        possible,
        own.encoding === encoding ? term : encoding.restate(terms, term, own.unit),
      ]);
    };
    const languages = { a: language('a'), b: language('b') };
    const roots = { a: read('a', languages.a.of(mode)), b: read('b', languages.b.of(mode)) };
    return { programs, languages, roots, read, dfa: Dfa.for(terms, unit, [roots.a, roots.b]) };
  }
}

function readAlike(a: Program, b: Program): boolean {
  return a.unit === b.unit && !a.encoding?.bytewise === !b.encoding?.bytewise;
}
