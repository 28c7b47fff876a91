/** Some patterns in one automaton, ready to be searched. */
import { Dfa } from '../automata/lazy/dfa.js';
import { decide } from '../automata/search/decide.js';
import { finish } from '../automata/search/race.js';
import type { Goal } from '../automata/search/region.js';
import type { MarkedInput } from '../automata/search/search-tree.js';
import { LimitError } from '../errors.js';
import { Language } from '../ir/passes/language.js';
import type { Encoding, Program } from '../ir/program.js';
import type { Term } from '../ir/term.js';
import type { Terms } from '../ir/terms.js';
import { inCodeUnits, spellsFreely } from './load.js';
import type { Settings } from './settings.js';
import { type Operand, readAlike, shortcutsFor } from './shortcuts.js';

/** One DFA that has a start for the language of each operand, over one unit. */
interface SharedDfa {
  readonly operands: readonly Operand[];
  readonly dfa: Dfa;
}

const ASTRAL = /[\ud800-\udbff][\udc00-\udfff]/;

/** A question names the operands that it is about by their indexes, its `sides`: two, or for an overlap any number. */
export class Operands {
  /** With `y` on any side, `spans` and `exec` range over every `lastIndex`. */
  readonly everyLastIndex: boolean;
  readonly sameGroups: boolean;
  /** Inputs are those that all the engines can be given, and are read as bytes if any does so. */
  protected readonly encoding: Encoding | undefined;
  private natural: SharedDfa | undefined;
  private lowered: SharedDfa | undefined;

  constructor(
    readonly terms: Terms,
    readonly all: readonly Program[],
    readonly settings: Settings,
  ) {
    this.everyLastIndex = false;
    this.sameGroups = true;
    for (const program of all) {
      this.everyLastIndex ||= program.sticky;
      this.sameGroups &&= this.hasGroupsOfFirst(program);
      if (program.encoding?.bytewise || !this.encoding) this.encoding = program.encoding;
    }
  }

  /** An input of the kind sought that is shortest in UTF-16 units. */
  shortest(goal: Goal, sides: readonly number[]): MarkedInput | undefined {
    let found = this.any(goal, sides);
    try {
      // It is shortest in bytes, or else in code points, of which astral ones count double.
      while (found?.input && this.encoding?.bytewise) {
        const shorter = this.search(this.sharedDfa(this.all, found.input.length - 1), goal, sides);
        if (!shorter) return found;
        found = shorter;
      }
      if (!found || this.natural!.dfa.alphabet.unit === 'code-unit' || !ASTRAL.test(found.input))
        return found;
      const other = this.search(this.inUnits(), goal, sides);
      return other && other.input.length < found.input.length ? other : found;
    } catch (error) {
      if (error instanceof LimitError) return found;
      throw error;
    }
  }

  protected any(goal: Goal, sides: readonly number[]): MarkedInput | undefined {
    const { all } = this;
    // Matches with different groups are different matches.
    if (goal === 'overlap' ? sides.length > 1 && !this.sameGroups : this.areOne(all[sides[0]], all[sides[1]]))
      return undefined;
    if (!this.natural) {
      const oneUnit = all.every(({ unit }) => unit === all[0].unit) || this.encoding?.bytewise;
      const shared = oneUnit ? this.sharedDfa(all) : undefined;
      this.natural = shared && spellsFreely(shared.dfa.alphabet) ? shared : this.inUnits();
    }
    return this.search(this.natural, goal, sides);
  }

  private areOne(a: Program, b: Program): boolean {
    const searchAlike = a.sticky === b.sticky && a.stop === b.stop && a.resume === b.resume;
    return a.term === b.term && readAlike(a, b) && searchAlike && this.sameGroups;
  }

  private hasGroupsOfFirst({ groups }: Program): boolean {
    const first = this.all[0].groups;
    return (
      !this.settings.captures ||
      (groups.length === first.length && groups.every((name, i) => name === first[i]))
    );
  }

  /** Ruling out the texts that no input becomes slows a search, so it waits until one has been found. */
  private search(
    { operands, dfa }: SharedDfa,
    goal: Goal,
    sides: readonly number[],
  ): MarkedInput | undefined {
    const { terms, encoding } = this;
    // After a limit that `shortest` passed over, the automaton may be half built.
    terms.budget.spend(1);
    const asked = sides.map((side) => operands[side]);
    const starts = asked.map(({ root }) => dfa.start(root));
    const shortcuts = shortcutsFor(terms, dfa.alphabet.unit, this.settings.mode, goal, asked);
    const found = finish(decide(dfa, goal, starts, shortcuts));
    if (!found || !encoding) return found;
    const input = encoding.decode(found.input);
    if (input === undefined) {
      const programs = operands.map(({ program }) => program);
      return this.search(this.sharedDfa(programs, Infinity), goal, sides);
    }
    const offsetOf = encoding.offsets(found.input);
    // The only place inside a character where a term over characters stops is the middle of a pair.
    const exact = this.all[sides[found.inFirst ? 0 : 1]].encoding?.bytewise ? Number : Math.ceil;
    return {
      ...found,
      input,
      marks: new Map(Array.from(found.marks, ([mark, at]) => [mark, exact(offsetOf(at))])),
    };
  }

  private inUnits(): SharedDfa {
    return (this.lowered ??= this.sharedDfa(this.all.map((program) => inCodeUnits(this.terms, program))));
  }

  /** With a `maxLength`, it accepts only the texts that an input becomes. */
  private sharedDfa(programs: readonly Program[], maxLength?: number): SharedDfa {
    const { terms, everyLastIndex, encoding } = this;
    const { mode } = this.settings;
    const unit = encoding?.bytewise ? 'code-unit' : programs[0].unit;
    const operands = programs.map((program, i): Operand => {
      const language = new Language(terms, program, {
        everyLastIndex,
        wholeScan: programs.some(({ resume }) => resume),
        stepsBack: mode === 'exec' && program !== this.all[i],
        otherGroups: !this.hasGroupsOfFirst(program),
      });
      const read = (term: Term): Term => {
        if (!encoding) return term;
        const possible = maxLength === undefined ? terms.empty : encoding.possible(terms, unit, maxLength);
        return terms.sequence([
          possible,
          program.encoding === encoding ? term : encoding.restate(terms, term, program.unit),
        ]);
      };
      return { program, language, read, root: read(language.of(mode)) };
    });
    const roots = operands.map(({ root }) => root);
    return { operands, dfa: Dfa.for(terms, unit, roots) };
  }
}
