import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UnsupportedError } from '../../src/index.js';
import { findMatches } from '../../src/proof/find-matches.js';
import { pairs, patterns, THEMES } from '../support/arbitraries.js';
import { Judge, VARIANTS } from '../support/brute-force.js';
import { allInputs, Engine } from '../support/v8.js';

/** The one refusal that these patterns can meet. */
function unlessCapturesBehind(check) {
  try {
    check();
  } catch (error) {
    if (!(error instanceof UnsupportedError && error.message.startsWith('Captures in a lookbehind')))
      throw error;
  }
}

test.each(Object.entries(THEMES))(
  'every answer about random pairs holds on the engine: %s',
  (_name, theme) => {
    const inputs = allInputs(theme.pieces, Math.min(4, theme.length));
    const verdicts = [];
    const property = fc.property(pairs(theme), ([a, b]) => {
      for (const options of VARIANTS)
        unlessCapturesBehind(() => verdicts.push(new Judge(a, b, options).checkAll(inputs)));
    });
    fc.assert(property, { seed: 1, numRuns: 80 });
    expect(verdicts.filter((equivalent) => equivalent).length).toBeGreaterThan(60);
    expect(verdicts.filter((equivalent) => !equivalent).length).toBeGreaterThan(60);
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
    fc.assert(property, { seed: 2, numRuns: 500 });
  },
);

test("the oracle's own search loop is that of matchAll", () => {
  const native = patterns(THEMES.structure).filter(({ source }) => !/\(\?(?:[ims-]|<\w)/.test(source));
  const property = fc.property(native, fc.stringMatching(/^[abc]{0,6}$/), (pattern, input) => {
    const regex = new RegExp(pattern.source, `${pattern.flags.replace(/[dg]/, '')}dg`);
    const spelledOut = new Engine(pattern).matchAll(input).map(({ match }) => [...match.indices]);
    expect(spelledOut).toEqual(Array.from(input.matchAll(regex), (match) => [...match.indices]));
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});
