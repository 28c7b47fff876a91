import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findMatches } from '../../src/proof/find-matches.js';
import { pairs, patterns, THEMES } from '../support/arbitraries.js';
import { Judge, VARIANTS } from '../support/brute-force.js';
import { isCapturesBehind } from '../support/languages.js';
import { runs } from '../support/runs.js';
import { allInputs, Engine } from '../support/v8.js';

function unlessCapturesBehind(check) {
  try {
    check();
  } catch (error) {
    if (!isCapturesBehind(error)) throw error;
  }
}

test.each(Object.entries(THEMES))(
  'every answer about random pairs holds on the engine: %s',
  (_name, theme) => {
    const inputs = allInputs(theme.pieces, Math.min(4, theme.length)).slice(0, 150);
    const verdicts = [];
    const property = fc.property(pairs(theme), ([a, b]) => {
      for (const options of VARIANTS)
        unlessCapturesBehind(() => verdicts.push(new Judge(a, b, options).checkAll(inputs)));
    });
    fc.assert(property, runs(1, 16, 16));
    expect(verdicts.filter((equivalent) => equivalent).length).toBeGreaterThan(5);
    expect(verdicts.filter((equivalent) => !equivalent).length).toBeGreaterThan(5);
  },
);

test.each(['structure', 'surrogates', 'backwards'])(
  'our matches and groups are those of the engine: %s',
  (name) => {
    const inputs = fc
      .array(fc.constantFrom(...THEMES[name].pieces), { maxLength: 8 })
      .map((pieces) => pieces.join(''));
    const property = fc.property(patterns(THEMES[name]), inputs, (pattern, input) => {
      const expected = new Engine(pattern).matchAll(input).map(({ match }) => [...match.indices]);
      unlessCapturesBehind(() =>
        expect(findMatches({ ...pattern, dialect: 'js' }, input).matches).toEqual(expected),
      );
    });
    fc.assert(property, runs(2, 200));
  },
);

test("the oracle's own search loop is that of matchAll", () => {
  const native = patterns(THEMES.structure).filter(({ source }) => !/\(\?(?:[ims-]|<\w)/.test(source));
  const property = fc.property(native, fc.stringMatching(/^[abc]{0,6}$/), (pattern, input) => {
    const regex = new RegExp(pattern.source, `${pattern.flags.replace(/[dg]/, '')}dg`);
    const spelledOut = new Engine(pattern).matchAll(input).map(({ match }) => [...match.indices]);
    expect(spelledOut).toEqual(Array.from(input.matchAll(regex), (match) => [...match.indices]));
  });
  fc.assert(property, runs(4, 200));
});
