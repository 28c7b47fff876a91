/**
 * The cost of one search on a plain backtracking engine. Each path that it walks is a step, so the steps grow as
 * the ambiguity of the automaton of those paths does (Weideman, van der Merwe, Berglund and Watson, CIAA 2016).
 */
import { Dfa } from '../automata/lazy/dfa.js';
import { FAILED } from '../automata/lazy/mark-sets.js';
import type { Node } from '../automata/lazy/node.js';
import { ALL, LEADS, TRAILS } from '../charset/char-set.js';
import { UnsupportedError } from '../errors.js';
import type { Program } from '../ir/program.js';
import { forEachTerm, hasTrait, type Term, Trait } from '../ir/term.js';
import { spellsFreely } from '../proof/load.js';
import { Ambiguity, type Link, type Pumping } from './ambiguity.js';
import { Debts } from './debts.js';
import { type Edge, Explorer, type Graph, NO_REPEAT, shortestPath } from './graph.js';
import { type Complexity, degreeOf } from './growth.js';
import { Lookbehinds, lookbehindsIn } from './lookbehinds.js';
import { Paths, type Place, type Scope } from './paths.js';
import { Family, pumpsOf, wordOf, worstCaseOf } from './worst-case.js';
import type { WrittenTerms } from '../ir/written-terms.js';

export interface Cost {
  readonly complexity: Complexity;
  /** The offsets of the repeats that the worst case runs round. */
  readonly repeats: readonly number[];
}

export const LINEAR: Cost = { complexity: { growth: 'linear' }, repeats: [] };

/** A repeat that counts this far makes the debts before it many. */
const LARGE_COUNT = 8;

interface Visit extends Place {
  /** The state of the family. */
  readonly read: number;
  /** Whether the search may also begin later. */
  readonly waits?: boolean;
}

export class Analysis {
  private readonly dfa: Dfa;
  private readonly debts: Debts;
  private readonly search: Term;
  private readonly exact: Scope;
  /**
   * False where the search must succeed, as in the loop of `#.*`. The engine never backs out of such a node, so of
   * two paths that have parted, only one comes to it.
   */
  private readonly mayFail = comesTo((term) => term.minLength > 0 || hasTrait(term, Trait.Conditional));

  constructor(
    private readonly terms: WrittenTerms,
    private readonly program: Program,
    /** Whether the search may begin at any index. */
    private readonly resumed = false,
  ) {
    let search = searchOf(terms, program);
    let dfa = Dfa.for(terms, program.unit, rootsOf(terms, search));
    if (!spellsFreely(dfa.alphabet)) {
      const skip = terms.repeat(terms.set(ALL[program.unit]), 0, Infinity, 'any');
      const pair = terms.sequence([skip, terms.set(LEADS), terms.set(TRAILS)]);
      search = terms.sequence([terms.lookahead(pair, true), search]);
      dfa = Dfa.for(terms, program.unit, rootsOf(terms, search));
    }
    this.search = search;
    this.dfa = dfa;
    this.debts = new Debts(dfa);
    this.exact = { ordered: () => true, looksFar: true, follows: comesTo((term) => terms.hasLoop(term)) };
  }

  cost(): Cost {
    const costs = [this.forwards(), ...this.backwards()];
    return costs.reduce((worst, cost) =>
      degreeOf(cost.complexity) > degreeOf(worst.complexity) ? cost : worst,
    );
  }

  /** How many paths the engine walks on one input, outside lookbehinds. They are counted together, not walked. */
  stepsOn(given: string): number {
    const input = this.program.encoding?.encode(given) ?? given;
    const { dfa, debts } = this;
    const paths = new Paths(this.terms, dfa, debts, { ...this.exact, follows: () => true });
    const places = new Explorer(this.terms.budget, paths.keyOf);
    const add = (counts: Map<number, number>, key: number, count: number): void =>
      void counts.set(key, (counts.get(key) ?? 0) + count);
    let live = new Map([[places.id(paths.start(this.search)), 1]]);
    /** By what they still owe: the paths that have ended. */
    let ended = new Map<number, number>();
    for (const character of dfa.alphabet.unit === 'code-point' ? input : input.split('')) {
      const cls = dfa.alphabet.classOf(character.codePointAt(0)!);
      const [walking, owing] = [live, ended];
      [live, ended] = [new Map(), new Map()];
      for (const [debt, count] of owing) add(ended, dfa.stepDebt(debt, cls), count);
      ended.delete(FAILED);
      for (const [id, count] of walking) {
        for (const edge of paths.edgesFrom(places.states[id], (next) => places.id(next), cls)) {
          add(live, edge.to, count * edge.count);
          add(ended, places.states[edge.to].debt, count * edge.count);
        }
      }
    }
    return [...ended].reduce((steps, [debt, count]) => (debts.isPaid(debt) ? steps + count : steps), 0);
  }

  /**
   * With fewer debts the automaton is far smaller, and gives an upper bound. That is the answer if it is linear, or
   * if the exact paths grow as fast on its worst case alone. Only the rest need all the exact paths.
   */
  private forwards(): Cost {
    const { budget } = this.terms;
    const comesToCount = comesTo(hasLargeCount);
    const isSearch = ({ term }: Node): boolean =>
      term.kind === 'repeat' && term.max === Infinity && !this.terms.offsets.has(term.body);
    const rougher = [
      { ordered: () => false, looksFar: false },
      // These two kinds of loop owe for many attempts at once.
      { ordered: (node: Node) => !isSearch(node) && !comesToCount(node), looksFar: true },
    ];
    let maxLinks = Infinity;
    for (const scope of rougher) {
      const { graph, places } = this.explore({ ...this.exact, ...scope });
      const bound = new Ambiguity(graph, budget).worst(
        maxLinks,
        (state) => !this.mayFail(places[state].node),
      );
      if (bound.links.length === 0) return LINEAR;
      if (!bound.exponential) maxLinks = bound.links.length;
      const found = this.exactly(maxLinks, new Family(pumpsOf(graph, bound, budget)));
      if (degreeOf(found.complexity) === maxLinks + 1) return found;
    }
    return this.exactly(maxLinks);
  }

  /** A path that has come to the last loop takes a step for each character there: one degree more than the links. */
  private exactly(maxLinks: number, family?: Family): Cost {
    const { graph, places } = this.explore(this.exact, family);
    const pumping = new Ambiguity(graph, this.terms.budget).worst(maxLinks);
    return this.costOf(graph, pumping, 1, (state) => this.debts.payment(places[state].debt));
  }

  private backwards(): Cost[] {
    const { terms, debts, dfa, search, program } = this;
    const lookbehinds = new Lookbehinds(
      terms,
      new Paths(terms, dfa, debts, this.exact),
      debts,
      dfa.alphabet.size,
    );
    const costsOf = (term: Term, anywhere: boolean): Cost[] =>
      lookbehinds
        .stepsIn(term, anywhere)
        .map(({ graph, accepts }) =>
          this.costOf(
            graph,
            new Ambiguity(graph, terms.budget).worst(),
            0,
            (end) => shortestPath(terms.budget, [end], (state) => graph[state], accepts)!.edges,
          ),
        );
    const costs = costsOf(search, false);
    // The attempts at all indexes together take as many steps as a search from any one.
    const most = (list: Cost[]): number => Math.max(1, ...list.map(({ complexity }) => degreeOf(complexity)));
    if (!this.resumed || most(costsOf(program.term, true)) <= most(costs)) return costs;
    throw new UnsupportedError('The cost of this lookbehind is modelled only for a search from index 0.');
  }

  /** The paths on all inputs, or on those that begin as one of a family does. */
  private explore(scope: Scope, family?: Family): { graph: Graph; places: readonly Place[] } {
    const { alphabet, budget } = this.dfa;
    const paths = new Paths(this.terms, this.dfa, this.debts, scope);
    const places = new Explorer<Visit>(
      budget,
      (place) => `${place.waits},${place.read},${paths.keyOf(place)}`,
    );
    const anyClass = alphabet.samples.map((_, cls) => [cls, 0] as const);
    // The text before a search matters only by what lookbehinds see of it. One text for each view adds no loop.
    const onwards = (place: Visit): Edge[] =>
      [...(family?.movesFrom(place.read) ?? anyClass)].flatMap(([cls, read]) => {
        const known = places.states.length;
        const to = places.id({ ...place, ...paths.next(place, cls), read });
        return to < known ? [] : { to, classes: 1n << BigInt(cls), count: 1, repeat: NO_REPEAT };
      });
    places.id({ ...paths.start(this.search), read: 0, waits: this.resumed });
    const graph = places.explore((place) => [
      ...(family
        ? [...family.movesFrom(place.read)].flatMap(([cls, read]) =>
            paths.edgesFrom(place, (next) => places.id({ ...next, read }), cls),
          )
        : paths.edgesFrom(place, (next) => places.id({ ...next, read: 0 }))),
      ...(place.waits ? onwards(place) : []),
    ]);
    return { graph, places: places.states };
  }

  private costOf(
    graph: Graph,
    pumping: Pumping,
    extraDegree: number,
    suffixFrom: (state: number) => readonly Edge[],
  ): Cost {
    const { exponential, links } = pumping;
    const degree = links.length + extraDegree;
    if (!exponential && degree < 2) return LINEAR;
    const { samples } = this.dfa.alphabet;
    const worstCase = worstCaseOf(
      pumpsOf(graph, pumping, this.terms.budget),
      wordOf(suffixFrom(links.at(-1)!.to)),
      (word) => inputOfText(this.program, word.map((cls) => String.fromCodePoint(samples[cls])).join('')),
    );
    const outermost = ({ edges }: Link): number =>
      edges.reduce((most, { repeat }) => Math.max(most, repeat), NO_REPEAT);
    const repeats = links.flatMap((link) => [
      ...graph[link.from].map(({ repeat }) => repeat),
      outermost(link),
    ]);
    const blamed = repeats.findLast((offset) => offset !== NO_REPEAT);
    const growth = exponential
      ? ({ growth: 'exponential' } as const)
      : ({ growth: 'polynomial', degree } as const);
    return { complexity: { ...growth, worstCase, offset: blamed }, repeats };
  }
}

function inputOfText({ encoding }: Program, text: string): string {
  const input = encoding ? encoding.decode(text) : text;
  if (input !== undefined) return input;
  throw new UnsupportedError(
    'The worst case that was found splits a character into bytes, so no string holds it.',
  );
}

/** The test whether some term that remains at a node passes a test. */
function comesTo(test: (term: Term) => boolean): (node: Node) => boolean {
  const known = new Map<Node, boolean>();
  return (node) => {
    if (known.has(node)) return known.get(node)!;
    const pending: Node[] = [];
    let at: Node | undefined = node;
    for (; at && !known.has(at) && !test(at.term); at = at.next) pending.push(at);
    const found = at !== undefined && (known.get(at) ?? true);
    for (const passed of [node, ...pending]) known.set(passed, found);
    return found;
  };
}

function hasLargeCount(term: Term): boolean {
  if (term.kind === 'repeat' && (term.max === Infinity ? term.min : term.max) >= LARGE_COUNT) return true;
  return term.kind !== 'look' && term.items.some(hasLargeCount);
}

/** The search for a start is one more loop, which prefers to stop. */
function searchOf(terms: WrittenTerms, { term, unit, sticky, stop }: Program): Term {
  if (sticky) return term;
  const skip = (min: number): Term => terms.repeat(terms.set(ALL[unit]), min, Infinity, 'lazy');
  return terms.sequence([
    stop ? terms.choice([terms.empty, terms.sequence([skip(1), stop])], true) : skip(0),
    term,
  ]);
}

/** The sets that paths read, and the lookarounds as their debts have them, in each direction that they are run. */
function rootsOf(terms: WrittenTerms, term: Term): Term[] {
  const roots: Term[] = [];
  forEachTerm([term], (part) => {
    if (part.kind === 'set' || part.kind === 'look') roots.push(terms.plain(part));
  });
  return [
    ...roots,
    ...lookbehindsIn(terms, term).flatMap(({ body }) => rootsOf(terms, terms.mirrored(body))),
  ];
}
