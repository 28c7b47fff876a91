/** Holds each pruning rule and shortcut against the plain search: Hopcroft–Karp on a DFA that prunes nothing. */
import assert from 'node:assert/strict';
import { settingsOf } from '../../src/api/options.js';
import { Dfa } from '../../src/automata/lazy/dfa.js';
import { antichain } from '../../src/automata/search/antichain.js';
import { confirming } from '../../src/automata/search/decide.js';
import { hopcroftKarp } from '../../src/automata/search/hopcroft-karp.js';
import { finish, NO_ANSWER } from '../../src/automata/search/race.js';
import { type Goal, regionsOf } from '../../src/automata/search/region.js';
import type { MarkedInput, Search } from '../../src/automata/search/search-tree.js';
import { ThreadSplitter } from '../../src/automata/search/split.js';
import type { Options } from '../../src/index.js';
import { differInInvariants } from '../../src/ir/invariants.js';
import { Language } from '../../src/ir/passes/language.js';
import { overrunLengths, withoutBounds } from '../../src/ir/passes/unbounded.js';
import type { Program } from '../../src/ir/program.js';
import { ask, inCodeUnits, load } from '../../src/proof/load.js';
import { shortcutsFor } from '../../src/proof/shortcuts.js';
import type { JsPattern } from './v8.js';

const GOALS: Goal[] = ['difference', 'excess', 'overlap'];

const lengthOf = (search: Search) => finish(search)?.input.length;

/** With a `resume`, both patterns scan as those of another dialect do. */
export function checkStrategies(a: JsPattern, b: JsPattern, options: Options, resume?: Program['resume']) {
  const settings = settingsOf(options);
  const { mode } = settings;
  for (const goal of GOALS) {
    ask(settings, (terms) => {
      const programs = [a, b].map((pattern) => ({
        ...inCodeUnits(terms, load(terms, { ...pattern, dialect: 'js' }, settings)),
        resume,
      }));
      const variation = { everyLastIndex: programs.some(({ sticky }) => sticky), wholeScan: Boolean(resume) };
      const operands = programs.map((program) => {
        const language = new Language(terms, program, variation);
        return { program, language, root: language.of(mode), read: (term) => term };
      });
      const roots = operands.map(({ root }) => root);
      const [plain, pruned] = [false, true].map((pruning) => Dfa.for(terms, 'code-unit', roots, pruning));
      const [plainStarts, starts] = [plain, pruned].map((dfa) => roots.map((root) => dfa.start(root)));
      const expected = plainSearch(plain, goal, plainStarts);
      const agrees = (name: string, found: MarkedInput | undefined) => {
        assert.equal(found?.input.length, expected, `${name}, for ${goal}`);
        if (!found) return;
        const [first, second] = plainStarts.map((start) => accepts(plain, start, found));
        const sides = goal === 'overlap' ? [true, true] : [found.inFirst, !found.inFirst];
        assert.deepEqual([first, second], sides, `the witness of ${name}, for ${goal}`);
      };

      const regions = regionsOf(goal, starts);
      if (goal === 'difference') agrees('subsumption', finish(hopcroftKarp(pruned, starts[0], starts[1])));
      agrees('antichains', finish(antichain(pruned, regions)));
      agrees('split debts', finish(antichain(pruned, regions, new ThreadSplitter(pruned, false))));

      const { sufficient, relaxed, reversed, short, longer } = shortcutsFor(
        terms,
        'code-unit',
        mode,
        goal,
        operands,
        1,
      );
      const early = finish(short());
      if (early !== NO_ANSWER) agrees('lifted bounds', early);
      const later = longer ? finish(longer()) : NO_ANSWER;
      if (later !== NO_ANSWER) agrees('bounds kept for early starts', later);
      const backwards = reversed?.();
      if (backwards) agrees('reversal', finish(backwards));
      if (relaxed) {
        assert.ok((lengthOf(relaxed()) ?? Infinity) <= (expected ?? Infinity), `each start, for ${goal}`);
        const found = finish(confirming(pruned, regions, relaxed()));
        if (found !== NO_ANSWER) agrees('confirming', found);
      }
      const ofParts = expected === undefined ? undefined : sufficient?.();
      if (ofParts) assert.ok(finish(ofParts), `a sufficient condition, for ${goal}`);
      if (goal === 'difference' && mode === 'full' && expected === undefined)
        assert.ok(!differInInvariants(programs[0].term, programs[1].term), 'invariants');
    });
  }
}

/** With bounds lifted for some length, a pattern differs from itself on no shorter input. */
export function checkLifting(pattern: JsPattern, options: Options) {
  const settings = settingsOf(options);
  ask(settings, (terms) => {
    const program = inCodeUnits(terms, load(terms, { ...pattern, dialect: 'js' }, settings));
    const overruns = overrunLengths(terms, program, 1);
    if (overruns.length === 0) return;
    const length = Math.max(...overruns) + 1;
    const language = new Language(terms, program, { everyLastIndex: program.sticky });
    const roots = [language, language.withTerm(withoutBounds(terms, program, length, 1))].map((one) =>
      one.of(settings.mode),
    );
    const dfa = Dfa.for(terms, 'code-unit', roots, false);
    const shortest = lengthOf(hopcroftKarp(dfa, dfa.start(roots[0]), dfa.start(roots[1]))) ?? Infinity;
    assert.ok(shortest >= length, `bounds lifted below ${length}`);
  });
}

/** The length of a shortest input of the kind sought. An overlap takes a walk over all pairs of states. */
function plainSearch(dfa: Dfa, goal: Goal, [a, b]: number[]) {
  if (goal !== 'overlap')
    return lengthOf(hopcroftKarp(dfa, goal === 'excess' ? dfa.states.union(a, b) : a, b));
  const seen = new Set<string>();
  for (let level = [[a, b]], length = 0; level.length > 0; length++) {
    const next: number[][] = [];
    for (const [left, right] of level) {
      for (const [marks, p] of dfa.markings(left)) {
        const q = dfa.markings(right).get(marks);
        if (q === undefined || seen.has(`${p},${q}`)) continue;
        if (dfa.accepts(p) && dfa.accepts(q)) return length;
        seen.add(`${p},${q}`);
        for (let cls = 0; cls < dfa.alphabet.size; cls++) next.push([dfa.step(p, cls), dfa.step(q, cls)]);
      }
    }
    level = next;
  }
  return undefined;
}

function accepts(dfa: Dfa, state: number, { input, marks }: MarkedInput) {
  for (let at = 0; ; at++) {
    const here = [...marks.keys()].filter((mark) => marks.get(mark) === at).sort((p, q) => p - q);
    const marking = [...dfa.markings(state)].find(
      ([id]) => `${dfa.store.markSets.marksOf(id)}` === `${here}`,
    );
    if (!marking || at === input.length) return marking !== undefined && dfa.accepts(marking[1]);
    state = dfa.step(marking[1], dfa.alphabet.classOf(input.charCodeAt(at)));
  }
}
