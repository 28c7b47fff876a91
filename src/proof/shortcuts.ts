/** Other questions, on automata of their own, whose answers can settle the one that was asked. */
import { Dfa } from '../automata/lazy/dfa.js';
import { DEAD } from '../automata/lazy/store.js';
import { antichain } from '../automata/search/antichain.js';
import { confirming, decide, type Shortcuts } from '../automata/search/decide.js';
import { NO_ANSWER, race, type Shortcut } from '../automata/search/race.js';
import { type Goal, type Region, regionsOf } from '../automata/search/region.js';
import type { Search } from '../automata/search/search-tree.js';
import type { Unit } from '../charset/char-set.js';
import { differingParts } from '../ir/passes/differing-parts.js';
import { Language } from '../ir/passes/language.js';
import { isReversible, reverseLanguage } from '../ir/passes/reverse.js';
import { sortForwards } from '../ir/passes/sort-forwards.js';
import { overrunLengths, withoutBounds } from '../ir/passes/unbounded.js';
import type { Mode, Program } from '../ir/program.js';
import type { Term } from '../ir/term.js';
import type { Terms } from '../ir/terms.js';

/** One pattern of a question, as the automaton reads it. */
export interface Operand {
  readonly program: Program;
  readonly language: Language;
  /** Its language in the question's mode. */
  readonly root: Term;
  /** Restates a term of its language as `root` was. */
  readonly read: (term: Term) => Term;
}

export function readAlike(a: Program, b: Program): boolean {
  return a.unit === b.unit && !a.encoding?.bytewise === !b.encoding?.bytewise;
}

/** The shortcuts that hold for a question. Only tests give a `minBound`; see `withoutBounds`. */
export function shortcutsFor(
  terms: Terms,
  unit: Unit,
  mode: Mode,
  goal: Goal,
  operands: readonly Operand[],
  minBound?: number,
): Shortcuts {
  const started = (roots: readonly Term[]): [Dfa, number[]] => {
    const dfa = Dfa.for(terms, unit, roots);
    return [dfa, roots.map((root) => dfa.start(root))];
  };
  const apart = (roots: readonly Term[]): Search => {
    const [dfa, starts] = started(roots);
    return decide(dfa, goal, starts);
  };
  const [a, b] = operands.map(({ program }) => program);
  const eachStart = (sides = operands, what = mode): Term[] =>
    sides.map(({ language, read }) => read(language.atEachStart(what)));

  /** That the two are one term once sorted, or else that the parts in which they differ agree. */
  const sufficient = (): Search | undefined => {
    if (mode === 'exec') {
      const sorted = operands.map(({ program, language, read }) =>
        read(language.withTerm(sortForwards(terms, program.term)).of(mode)),
      );
      return sorted[0] === sorted[1] ? apart(sorted) : undefined;
    }
    const parts = differingParts(terms, a.term, b.term);
    if (parts[0] === a.term) return undefined;
    return apart(parts.map((term) => new Language(terms, { ...a, term, sticky: false }).of('spans')));
  };

  /** `/aa|ab/` has each match of `/ab/` at each start, yet its scan of `aab` skips it. So both causes are sought. */
  const missedOrSkipped = (): Search => {
    const { language, read } = operands[1];
    const [dfa, starts] = started([...eachStart(), ...language.skipping(a.term).map(read)]);
    return antichain(dfa, [...regionsOf('excess', starts), { insides: starts.slice(2), outside: DEAD }]);
  };

  const relaxed = (): Shortcuts['relaxed'] => {
    if (operands.some(({ program }) => program.sticky || program.stop)) return undefined;
    // A scan reports only matches that are found at their start.
    if (goal === 'overlap') return mode === 'exec' ? () => apart(eachStart()) : undefined;
    if (a.resume !== b.resume || (mode !== 'test' && mode !== 'exec')) return undefined;
    if (mode === 'test' || goal === 'difference') return () => apart(eachStart());
    return a.unit === b.unit && a.encoding === b.encoding ? missedOrSkipped : undefined;
  };

  const reversed = (): Search | undefined => {
    if (!operands.every(({ root }) => isReversible(root))) return undefined;
    return turnedRound(apart(operands.map(({ root }) => reverseLanguage(terms, root, unit))), unit);
  };

  /**
   * Seeks a start at which the two match differently. Each has at most one match there, so either may be taken as
   * the first: it has a match that the second lacks, or has none where the second has one. The latter needs no
   * order. The two ways round can differ tenfold in cost, so both are tried.
   */
  const matchedOtherwise = (sides: readonly Operand[]): Search => {
    const [dfa, starts] = started([...eachStart(sides), ...eachStart(sides, 'test')]);
    const regions = (first: number, second: number): Region[] => [
      { insides: [starts[first]], outside: starts[second] },
      { insides: [starts[2 + second]], outside: starts[2 + first] },
    ];
    const ways = [regions(0, 1), regions(1, 0)];
    return race(
      terms.budget,
      ways.map((way) => ({ weight: 1, start: () => antichain(dfa, way) })),
    );
  };

  /**
   * Searches a question with fewer counts, which is the same on inputs below some length. Up to the length of such a
   * witness the two have the same answers, so it is a shortest one for both. That it has none proves nothing.
   */
  function* withFewerCounts(
    lengthFor: (overruns: number[]) => number,
    search: (dfa: Dfa, starts: number[], others: Operand[]) => Shortcut,
  ): Shortcut {
    const overruns = operands.flatMap(({ program }) => overrunLengths(terms, program, minBound));
    if (overruns.length === 0) return NO_ANSWER;
    const length = lengthFor(overruns.sort((p, q) => p - q));
    const others = operands.map(({ program, language: original, read }): Operand => {
      const term = withoutBounds(terms, program, length, minBound);
      const language = original.withTerm(term);
      return { program: { ...program, term }, language, read, root: read(language.of(mode)) };
    });
    const found = yield* search(...started(others.map(({ root }) => root)), others);
    return found && found !== NO_ANSWER && found.input.length < length ? found : NO_ANSWER;
  }

  /** On inputs too short to overrun any long bound. */
  const short = (): Shortcut =>
    withFewerCounts(
      (overruns) => overruns[0],
      (dfa, starts, others) => {
        const { sufficient, relaxed, reversed } = shortcutsFor(terms, unit, mode, goal, others);
        return decide(dfa, goal, starts, { sufficient, relaxed, reversed });
      },
    );

  /** On inputs just long enough to overrun whichever one needs the most, searched at each start. */
  const longer = (): Shortcut =>
    withFewerCounts(
      (overruns) => overruns.at(-1)! + 1,
      (dfa, starts, others) => {
        const search =
          goal === 'difference' && a.resume !== 'retry'
            ? matchedOtherwise(others)
            : shortcutsFor(terms, unit, mode, goal, others).relaxed!();
        return confirming(dfa, regionsOf(goal, starts), search);
      },
    );

  const differOnlyInTerms = (): boolean =>
    a.sticky === b.sticky && a.resume === b.resume && !a.stop && !b.stop && readAlike(a, b);
  const relaxation = relaxed();
  return {
    sufficient: goal !== 'overlap' && differOnlyInTerms() ? sufficient : undefined,
    short,
    longer: mode === 'exec' && relaxation ? longer : undefined,
    relaxed: relaxation,
    reversed: mode === 'exec' ? undefined : reversed,
  };
}

function* turnedRound(search: Search, unit: Unit): Search {
  const found = yield* search;
  if (!found) return undefined;
  const { input, marks } = found;
  return {
    ...found,
    input: (unit === 'code-point' ? [...input] : input.split('')).reverse().join(''),
    marks: new Map(Array.from(marks, ([mark, at]) => [mark, input.length - at])),
  };
}
