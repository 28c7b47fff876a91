import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import links from '../../corpus/playground/links-v1.json';
import { DIALECTS } from '../../src/dialects/index.js';
import { MODES } from '../../src/ir/program.js';
import { fragmentOf, type State, stateOf } from '../../src/playground/page/state.js';

const text = fc.string({
  unit: fc.constantFrom(...'a%u D8+&=#"<\0\r\né😀', '%uD83D', '\ud83d', '\ude00', '\ufeff'),
});
const entry = fc.record({
  source: text,
  flags: text,
  dialect: fc.constantFrom(...DIALECTS),
  reading: fc.constantFrom(undefined, 'literal', 'raw'),
});
const input = fc.option(text, { nil: undefined });
const states = fc.record({
  a: entry,
  b: entry,
  mode: fc.constantFrom(...MODES),
  captures: fc.boolean(),
  input,
});

describe('a link', () => {
  it.each(links)('of version 1 reads and writes as before: $fragment', ({ fragment, state }) => {
    expect(stateOf(fragment, DIALECTS)).toEqual(state);
    expect(fragmentOf(state as State)).toBe(fragment);
  });

  it('carries any state through a URL', () => {
    const property = fc.property(states, (state) => {
      const { hash } = new URL(fragmentOf(state), 'https://example.org/');
      expect(stateOf(hash, DIALECTS)).toEqual(state);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('can be written by hand', () => {
    expect(stateOf('#a=\\d+%&b=x=%E0+', DIALECTS)).toMatchObject({
      a: { source: '\\d+%' },
      b: { source: 'x=%E0+' },
    });
  });

  it.each([
    '',
    '#top',
    '#v=3&a=x',
    '#v=2&a=x&reading-a=other',
    '#a=x&mode=any',
    '#a=x&dialect-b=constructor',
  ])('%j is not guessed at', (hash) => {
    expect(stateOf(hash, DIALECTS)).toBeUndefined();
  });
});
