/** Holds each pruning rule and fallback against the plain search: Hopcroft–Karp on a DFA that prunes nothing. */
import assert from 'node:assert/strict';
import { settingsOf } from '../../src/api/arguments.js';
import { ask, inCodeUnits, load } from '../../src/api/load.js';
import { inBoth, inOnlyOne } from '../../src/automata/antichain.js';
import { narrowing } from '../../src/automata/decide.js';
import { Dfa } from '../../src/automata/dfa.js';
import { hopcroftKarp } from '../../src/automata/hopcroft-karp.js';
import { finish, NO_ANSWER } from '../../src/automata/race.js';
import { DEAD } from '../../src/automata/store.js';
import type { Options } from '../../src/index.js';
import { coresOf } from '../../src/ir/cores.js';
import { Language } from '../../src/ir/language.js';
import { differInOutline } from '../../src/ir/outline.js';
import type { JsPattern } from './v8.js';

export function checkStrategies(a: JsPattern, b: JsPattern, options: Options) {
  const settings = settingsOf(options);
  const { mode } = settings;
  ask(settings, (terms) => {
    const programs = [a, b].map((pattern) =>
      inCodeUnits(terms, load(terms, { ...pattern, dialect: 'js' }, settings)),
    );
    const everyLastIndex = programs.some(({ sticky }) => sticky);
    const languages = programs.map((program) => new Language(terms, program, { everyLastIndex }));
    const roots = languages.map((language) => language.of(mode));
    const started = (pair, pruning = true) => {
      const dfa = Dfa.for(terms, 'code-unit', pair, pruning);
      return [dfa, dfa.start(pair[0]), dfa.start(pair[1])] as const;
    };
    const length = (search) => finish(search)?.input.length;

    const [plain, left, right] = started(roots, false);
    const difference = length(hopcroftKarp(plain, left, right));
    const excess = length(hopcroftKarp(plain, plain.states.union(left, right), right));
    assert.equal(length(hopcroftKarp(...started(roots))), difference, 'subsumption');
    assert.equal(length(inOnlyOne(...started(roots), true)), difference, 'antichains');
    assert.equal(length(inOnlyOne(...started(roots), false)), excess, 'antichains, one way');

    if (mode === 'full' || mode === 'test') {
      const both = terms.sequence([terms.lookahead(roots[0]), roots[1]]);
      const [dfa, start] = started([both, both], false);
      assert.equal(length(inBoth(...started(roots))), length(hopcroftKarp(dfa, start, DEAD)), 'overlap');
    }
    if (everyLastIndex) return;
    if (mode === 'test' || mode === 'exec') {
      const wider = hopcroftKarp(...started(languages.map((language) => language.atEachStart(mode))));
      const found = finish(narrowing(...started(roots), wider));
      if (found !== NO_ANSWER) assert.equal(found?.input.length, difference, 'each start');
    }
    if (mode === 'exec') return;
    const cores = coresOf(terms, programs[0].term, programs[1].term);
    const spans = cores.map((term) => new Language(terms, { ...programs[0], term }).of('spans'));
    if (difference !== undefined) assert.ok(finish(inOnlyOne(...started(spans), true)), 'cores');
    if (excess !== undefined) assert.ok(finish(inOnlyOne(...started(spans), false)), 'cores, one way');
    if (mode === 'full' && difference === undefined)
      assert.ok(!differInOutline(programs[0].term, programs[1].term), 'outline');
  });
}
