import { describe, expect, test } from 'vitest';
import { readJsonLines } from '../../scripts/json-lines.js';
import { withoutEngineBugs } from '../../src/dialects/js/engine-bugs.js';
import { printTerm } from '../../src/ir/print.js';
import { ask, load } from '../../src/proof/load.js';
import { checkLanguage, isCapturesBehind } from '../support/languages.js';
import { swept } from '../support/runs.js';
import { allInputs } from '../support/v8.js';

const INPUTS = allInputs(['a', 'b'], 4);
/** Each trips some tempting rewrite: by two lengths, in either direction; by being empty; by a group. */
const XS = ['a', 'ab', 'a|ab', 'ba|a', 'a|[ab]a', 'a??', '^|a', '(a)|b'];
const YS = ['b', 'a', 'ba'];
const PAIRS = swept(XS.flatMap((x) => YS.map((y) => [x, y])));
/** The groups show which match is picked, forwards and backwards, first and after backtracking. */
const CONTEXTS = ['(%)', '(%)b', '(?<=(%))', '(?<=b(%))'];

describe.each(readJsonLines(`${__dirname}/../../corpus/js/normal-forms.jsonl`))(
  '$rule',
  ({ ordered, template, source, term }) => {
    const settings = { mode: ordered ? 'exec' : 'spans', captures: ordered };

    test(`turns ${source} into ${term}`, () => {
      expect(
        ask(settings, (terms) => printTerm(load(terms, { source, flags: '', dialect: 'js' }, settings).term)),
      ).toBe(term);
    });

    test('changes nothing that V8 can see, forwards or in a lookbehind', () => {
      let checked = 0;
      for (const [x, y] of PAIRS) {
        const instance = template.replaceAll('X', `(?:${x})`).replaceAll('Y', `(?:${y})`);
        for (const context of CONTEXTS) {
          try {
            checkLanguage(
              withoutEngineBugs({ source: context.replace('%', instance), flags: '' }).source,
              settings,
              INPUTS,
            );
            checked++;
          } catch (error) {
            if (!isCapturesBehind(error)) throw error;
          }
        }
      }
      expect(checked).toBeGreaterThanOrEqual(PAIRS.length * 2);
    });
  },
);
