/** Holds each pruning rule and fallback against the plain search: Hopcroft–Karp on a DFA that prunes nothing. */
import assert from 'node:assert/strict';
import { settingsOf } from '../../src/api/options.js';
import { Dfa } from '../../src/automata/lazy/dfa.js';
import { DEAD } from '../../src/automata/lazy/store.js';
import { inBoth, inOnlyOne } from '../../src/automata/search/antichain.js';
import { confirming } from '../../src/automata/search/decide.js';
import { hopcroftKarp } from '../../src/automata/search/hopcroft-karp.js';
import { finish, NO_ANSWER } from '../../src/automata/search/race.js';
import type { Options } from '../../src/index.js';
import { differInInvariants } from '../../src/ir/invariants.js';
import { differingParts } from '../../src/ir/passes/differing-parts.js';
import { Language } from '../../src/ir/passes/language.js';
import { ask, inCodeUnits, load } from '../../src/proof/load.js';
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
      const relaxed = hopcroftKarp(...started(languages.map((language) => language.atEachStart(mode))));
      const found = finish(confirming(...started(roots), relaxed));
      if (found !== NO_ANSWER) assert.equal(found?.input.length, difference, 'each start');
    }
    if (mode === 'exec') return;
    const parts = differingParts(terms, programs[0].term, programs[1].term);
    const spans = parts.map((term) => new Language(terms, { ...programs[0], term }).of('spans'));
    if (difference !== undefined) assert.ok(finish(inOnlyOne(...started(spans), true)), 'parts');
    if (excess !== undefined) assert.ok(finish(inOnlyOne(...started(spans), false)), 'parts, one way');
    if (mode === 'full' && difference === undefined)
      assert.ok(!differInInvariants(programs[0].term, programs[1].term), 'invariants');
  });
}
