/** Reads off our automaton all that a pattern's language holds for an input, in the words of `Engine.members`. */
import assert from 'node:assert/strict';
import { Dfa } from '../../src/automata/lazy/dfa.js';
import { endOf, startOf } from '../../src/ir/marks.js';
import { Language } from '../../src/ir/passes/language.js';
import { ask, load } from '../../src/proof/load.js';
import type { Settings } from '../../src/proof/settings.js';
import { Engine } from './v8.js';

/** Each way in which the automaton can mark an input, as the offset of each mark. */
function markingsOf(dfa: Dfa, start: number, input: string) {
  let ways = [{ state: start, offsets: new Map<number, number>() }];
  for (let at = 0; ; at++) {
    ways = ways.flatMap(({ state, offsets }) =>
      Array.from(dfa.markings(state), ([marks, rest]) => ({
        state: rest,
        offsets: new Map([
          ...offsets,
          ...dfa.store.markSets.marksOf(marks).map((mark) => [mark, at] as const),
        ]),
      })),
    );
    if (at === input.length)
      return ways.filter(({ state }) => dfa.accepts(state)).map(({ offsets }) => offsets);
    for (const way of ways) way.state = dfa.step(way.state, dfa.alphabet.classOf(input.charCodeAt(at)));
  }
}

/** Fails unless the language of a source without flags is V8's on each input. Returns those members, as one text each. */
export function checkLanguage(source: string, settings: Settings, inputs: readonly string[]) {
  const { mode, captures } = settings;
  const engine = new Engine({ source, flags: '' });
  return ask(settings, (terms) => {
    const program = load(terms, { source, flags: '', dialect: 'js' }, settings);
    const root = new Language(terms, program).of(mode);
    const dfa = Dfa.for(terms, program.unit, [root]);
    const memberOf = (offsets: Map<number, number>) => {
      const span = (group: number) =>
        offsets.has(startOf(group)) ? [offsets.get(startOf(group)), offsets.get(endOf(group))] : null;
      if (mode !== 'exec') return mode === 'spans' ? `0:${span(0)}` : 'match';
      return JSON.stringify(captures ? [span(0), ...program.groups.map((_, i) => span(i + 1))] : span(0));
    };
    return inputs.map((input) => {
      const ours = markingsOf(dfa, dfa.start(root), input).map(memberOf).sort().join(' ');
      const theirs = engine.members(input, mode, { captures }).sort().join(' ');
      if (ours !== theirs)
        assert.fail(`/${source}/ on "${input}" in ${mode}: ${ours}, where V8 has ${theirs}`);
      return theirs;
    });
  });
}

export const ALL_SETTINGS: Settings[] = [
  { mode: 'spans', captures: false },
  { mode: 'full', captures: false },
  { mode: 'test', captures: false },
  { mode: 'exec', captures: false },
  { mode: 'exec', captures: true },
];

/** The one refusal that a pattern without backreferences or properties can meet. */
export const isCapturesBehind = (error) =>
  error.code === 'UNSUPPORTED' && error.message.startsWith('Captures in a lookbehind');
