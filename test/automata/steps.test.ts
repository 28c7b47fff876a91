/** The automaton at work, step by step. These read best beside docs/architecture.md. */
import { expect, test } from 'vitest';
import { Dfa } from '../../src/automata/lazy/dfa.js';
import { printState } from '../../src/automata/lazy/print.js';
import { ask, load } from '../../src/proof/load.js';

/** The state at the start of a pattern, and after each character. */
function steps(source, input, dialect = 'js') {
  const settings = { mode: 'full', captures: false };
  return ask(settings, (terms) => {
    const { term, unit } = load(terms, { source, flags: '', dialect }, settings);
    const dfa = Dfa.for(terms, unit, [term]);
    let state = dfa.start(term);
    const lines = [`  ${printState(dfa.store, state)}`];
    for (const character of input) {
      state = dfa.step(state, dfa.alphabet.classOf(character.codePointAt(0)));
      lines.push(`${character} ${printState(dfa.store, state)}`);
    }
    return `\n${lines.join('\n')}\n`;
  });
}

test('a state is a set of threads', () => {
  expect(steps('(?:ab)*ac', 'abac')).toMatchInlineSnapshot(`
    "
      {ac✓, ab(?:ab)*~ac✓}
    a {c✓, b(?:ab)*~ac✓}
    b {ac✓, ab(?:ab)*~ac✓}
    a {c✓, b(?:ab)*~ac✓}
    c {✓}
    "
  `);
});

test('a lookahead is a debt, which each character steps too', () => {
  expect(steps('(?=[^]b)(?!abc)a[^]d', 'abd')).toMatchInlineSnapshot(`
    "
      {aΣd✓ if {Σb✓} unless {abc✓}}
    a {Σd✓ if {b✓} unless {bc✓}}
    b {d✓}
    d {✓}
    "
  `);
});

test('order is a debt too: the second branch owes that the first fails', () => {
  expect(steps('(?>ab|a)c?', 'ab', 'java')).toMatchInlineSnapshot(`
    "
      {ab?‹cut›c?~✓}
    a {✓ unless {bb{0}✓}, cc{0}✓, bb{0}‹cut›c?~✓}
    b {✓}
    "
  `);
});

test('a lookbehind has a tracker, until no thread can reach it', () => {
  expect(steps('[ax][bx](?<=ab)c', 'abc')).toMatchInlineSnapshot(`
    "
      {[ax][bx](?<=ab)c✓} tracking {ab‹here›, ΣΣ*~ab‹here›}
    a {[bx](?<=ab)c✓} tracking {ab‹here›, ΣΣ*~ab‹here›, b‹here›}
    b {c✓}
    c {✓}
    "
  `);
});

test('of the threads in a counted gap, only the widest stays', () => {
  expect(steps('a+[^]{0,9}b', 'aac')).toMatchInlineSnapshot(`
    "
      {aa*~Σ{0,9}~b✓}
    a {aa*~Σ{0,9}~b✓, b✓, ΣΣ{0,8}~b✓}
    a {aa*~Σ{0,9}~b✓, b✓, ΣΣ{0,8}~b✓}
    c {b✓, ΣΣ{0,7}~b✓}
    "
  `);
});
