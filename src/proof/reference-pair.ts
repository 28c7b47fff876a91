/**
 * Two patterns of which one refers to a group with many values. That there is no input of some kind is proven with
 * the references as letters. An input is sought with the groups held to a few values, and then confirmed with all
 * the values that they can take in it. It need not be a shortest one.
 */
import { Dfa } from '../automata/lazy/dfa.js';
import { decide } from '../automata/search/decide.js';
import { finish } from '../automata/search/race.js';
import type { Goal } from '../automata/search/region.js';
import type { MarkedInput } from '../automata/search/search-tree.js';
import { Alphabet } from '../charset/alphabet.js';
import { ALL, type CharSet } from '../charset/char-set.js';
import { endOf, startOf } from '../ir/marks.js';
import type { Program } from '../ir/program.js';
import { Letters, renumbered } from '../ir/references/letters.js';
import { samplesOf, type Values } from '../ir/references/values.js';
import { forEachTerm, type Term } from '../ir/term.js';
import type { Terms } from '../ir/terms.js';
import { inputEdge } from '../ir/whole-input.js';
import { Pair, type Side } from './pair.js';
import type { Referring } from './references.js';
import type { Settings } from './settings.js';

type Sides<T> = Readonly<Record<Side, T>>;

/** How many characters a set gets, how many more than it needs a group does, and whether sets outside groups count. */
const SAMPLINGS = [
  { width: 1, extra: 0, outside: false },
  { width: 8, extra: 0, outside: false },
  { width: 8, extra: 1, outside: false },
  { width: 64, extra: 0, outside: true },
  { width: 4, extra: 2, outside: false },
  { width: 64, extra: 1, outside: true },
  { width: 2, extra: 4, outside: false },
];
const MAX_SAMPLES = 300;

export class ReferencePair extends Pair {
  /** Once an input has been found, they are exact on all that have. */
  declare programs: Sides<Program>;
  private readonly inputs: string[] = [];

  constructor(
    terms: Terms,
    private readonly sides: Sides<Referring>,
    settings: Settings,
  ) {
    super(terms, { a: sides.a.program, b: sides.b.program }, settings);
  }

  override exists(goal: Goal, first: Side = 'a'): boolean {
    return this.find(goal, first) !== undefined;
  }

  override shortest(goal: Goal, asked: readonly number[]): MarkedInput | undefined {
    const { terms, sides, settings } = this;
    if (this.isRuledOut(goal, asked[0] === 0 ? 'a' : 'b')) return undefined;
    const tried = new Set<string>();
    for (const values of this.samplings()) {
      const [a, b] = [sides.a.holding(values, MAX_SAMPLES), sides.b.holding(values, MAX_SAMPLES)];
      const input = a && b && new Pair(terms, { a, b }, settings).shortest(goal, asked)?.input;
      if (input === undefined || tried.has(input)) continue;
      tried.add(input);
      const exact = {
        a: this.confined(sides.a.on([input]), input),
        b: this.confined(sides.b.on([input]), input),
      };
      const found = new Pair(terms, exact, settings).shortest(goal, asked);
      if (!found) continue;
      this.inputs.push(input);
      this.programs = { a: sides.a.on(this.inputs), b: sides.b.on(this.inputs) };
      return found;
    }
    throw (sides.a.isExact ? sides.b : sides.a).refusal();
  }

  private isRuledOut(goal: Goal, first: Side): boolean {
    const { terms, sides, settings } = this;
    const [a, b] = [sides.a.program, sides.b.program];
    const searchAlike =
      a.unit === b.unit && a.sticky === b.sticky && a.encoding === b.encoding && a.resume === b.resume;
    const [left, right] = (first === 'a' ? [a, b] : [b, a]).map(({ term }) =>
      settings.captures ? term : renumbered(terms, term),
    );
    if (!searchAlike || a.stop || b.stop) return false;
    if (left === right && this.sameGroups && goal !== 'overlap') return true;
    if (settings.mode === 'exec') return false;

    const letters = new Letters(terms, ALL[a.unit]);
    const isEmpty = (own: Term | undefined, other: Term | undefined): boolean => {
      if (!own || !other) return false;
      const roots = [this.rootOf(own), this.rootOf(other)];
      const dfa = Dfa.for(terms, a.unit, roots);
      return !finish(
        decide(
          dfa,
          goal,
          roots.map((root) => dfa.start(root)),
        ),
      );
    };
    if (goal === 'overlap') return isEmpty(letters.widened(left), letters.widened(right));
    const isRightExact = sides[first === 'a' ? 'b' : 'a'].isExact;
    if (isRightExact) return goal === 'excess' && isEmpty(letters.widened(left), right);
    return isEmpty(letters.marked(left), letters.marked(right));
  }

  /** The language of a term with marks of its own, which `Language` would drop. */
  private rootOf(term: Term): Term {
    const { terms } = this;
    const { unit, sticky } = this.sides.a.program;
    const { mode } = this.settings;
    if (mode === 'full') return terms.sequence([term, inputEdge(terms, unit, 'end')]);
    const skip = terms.repeat(terms.set(ALL[unit]), 0, Infinity, 'any');
    if (mode === 'test') return sticky ? term : terms.sequence([skip, term]);
    return terms.sequence([skip, terms.mark(startOf(0)), term, terms.mark(endOf(0))]);
  }

  private *samplings(): Generator<Values> {
    const roots = [this.sides.a, this.sides.b].map(({ program }) => program.term);
    const groups: Term[] = [];
    forEachTerm(roots, (term) => term.kind === 'capture' && groups.push(term));
    const [ofGroups, ofAll] = [groups, roots].map((parts) => {
      const sets: CharSet[] = [];
      forEachTerm(parts, (term) => term.kind === 'set' && sets.push(term.set));
      return new Alphabet(sets, 'code-point', this.terms.budget).samples;
    });
    for (const { width, extra, outside } of SAMPLINGS)
      yield samplesOf(outside ? ofAll : ofGroups, width, extra);
  }

  /** The program, matching nothing in any input but this one. */
  private confined(program: Program, input: string): Program {
    const { terms } = this;
    const { unit } = program;
    const text = program.encoding?.encode(input) ?? input;
    const characters = (unit === 'code-point' ? [...text] : text.split('')).map((one) =>
      terms.character(one.codePointAt(0)!),
    );
    const isWhole = terms.lookahead(terms.sequence([...characters, inputEdge(terms, unit, 'end')]));
    const skip = terms.repeat(terms.set(ALL[unit]), 0, Infinity, 'any');
    const fromStart = terms.lookbehind(terms.sequence([inputEdge(terms, unit, 'start'), isWhole, skip]));
    return { ...program, term: terms.sequence([fromStart, program.term]) };
  }
}
