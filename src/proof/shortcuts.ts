/** Other questions, on automata of their own, whose answers can settle the one that was asked. */
import { Dfa } from '../automata/lazy/dfa.js';
import { DEAD } from '../automata/lazy/store.js';
import { antichain } from '../automata/search/antichain.js';
import { decide, type Shortcuts } from '../automata/search/decide.js';
import { NO_ANSWER, type Shortcut } from '../automata/search/race.js';
import { type Goal, regionsOf } from '../automata/search/region.js';
import type { Search } from '../automata/search/search-tree.js';
import type { Unit } from '../charset/char-set.js';
import { differingParts } from '../ir/passes/differing-parts.js';
import { Language } from '../ir/passes/language.js';
import { isReversible, reverseLanguage } from '../ir/passes/reverse.js';
import { sortForwards } from '../ir/passes/sort-forwards.js';
import { withoutBounds } from '../ir/passes/unbounded.js';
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
  const eachStart = (): Term[] => operands.map(({ language, read }) => read(language.atEachStart(mode)));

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

  /** Up to the length of such a witness the two questions have the same answers, so it is a shortest one for both. */
  function* withoutLongCounts(): Shortcut {
    const lifted = operands.map(({ program }) => withoutBounds(terms, program.term, minBound));
    const exactBelow = Math.min(...lifted.map((side) => side.exactBelow));
    if (exactBelow === Infinity) return NO_ANSWER;
    const others = operands.map(({ program, language: original, read }, i): Operand => {
      const { term } = lifted[i];
      const language = original.withTerm(term);
      return { program: { ...program, term }, language, read, root: read(language.of(mode)) };
    });
    const [dfa, starts] = started(others.map(({ root }) => root));
    const found = yield* decide(dfa, goal, starts, {
      ...shortcutsFor(terms, unit, mode, goal, others),
      short: undefined,
    });
    return found && found.input.length < exactBelow ? found : NO_ANSWER;
  }

  const differOnlyInTerms = (): boolean =>
    a.sticky === b.sticky && a.resume === b.resume && !a.stop && !b.stop && readAlike(a, b);
  return {
    sufficient: goal !== 'overlap' && differOnlyInTerms() ? sufficient : undefined,
    short: withoutLongCounts,
    relaxed: relaxed(),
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
