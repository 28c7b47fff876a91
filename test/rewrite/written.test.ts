/** How the regexes that we write are spelled. V8 checks the recorded text on each case's inputs. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJsonLines } from '../../scripts/json-lines.js';
import { CharSet } from '../../src/charset/char-set.js';
import { setLabel } from '../../src/dialects/js/notation.js';
import { mixedRangesIn } from '../../src/dialects/js/shortenings.js';
import * as library from '../../src/index.js';
import { forAll } from '../support/themes.js';
import { Engine } from '../support/v8.js';

const COMBINED = { intersect: (a, b) => a && b, subtract: (a, b) => a && !b, complement: (a) => !a };
const PRINTABLE = Array.from({ length: 0x5f }, (_, i) => String.fromCharCode(0x20 + i));

test.each(readJsonLines(`${__dirname}/../../corpus/written.jsonl`))(
  '$call gives $result',
  ({ call, patterns, options, result, inputs }) => {
    const written = library[call](...patterns, options);
    expect(written instanceof RegExp ? String(written) : written).toEqual(result);
    for (const input of inputs) {
      const answers = patterns.map((pattern) => new Engine(pattern)[options?.mode ?? 'full'](input));
      if (COMBINED[call]) expect(written.test(input), input).toBe(COMBINED[call](...answers));
      else expect(written.exec(input)).toEqual(new RegExp(patterns[0].source, patterns[0].flags).exec(input));
    }
  },
);

/** The ranges of a regex that hold a letter or a digit, and a printable character of another kind. */
function crossingRanges({ source, flags }) {
  return [...mixedRangesIn({ source, flags })].filter((ends) => {
    const held = PRINTABLE.filter((character) => ends[0] <= character && character <= ends[1]);
    return held.length < PRINTABLE.length && held.some((character) => /[a-z\d]/i.test(character));
  });
}

const ranges = fc.array(
  fc.tuple(fc.integer({ min: 0x22, max: 0x7e }), fc.nat(30)).map(([first, more]) => [first, first + more]),
  { minLength: 1, maxLength: 5 },
);

test('a label holds just its set, and none of its ranges crosses from one kind of character to another', () => {
  forAll(ranges, 300, (list) => {
    const set = CharSet.fromRanges(list);
    const label = new RegExp(setLabel(set, 'code-unit'));
    expect(PRINTABLE.filter((c) => label.test(c))).toEqual(PRINTABLE.filter((c) => set.has(c.charCodeAt(0))));
    expect(crossingRanges(label)).toEqual([]);
  });
});

test('nor does a range in a class that has changed', () => {
  const members = ['a-z', 'A-Z', '0-9', 'a-f', '\\w', '\\d', '\\-', '\\]', ...'@$!%*?&._+,/^[ '];
  const classes = fc
    .tuple(fc.constantFrom('[', '[^'), fc.shuffledSubarray(members, { minLength: 1, maxLength: 8 }))
    .map(([opening, chosen]) => new RegExp(`${opening}${chosen.join('').replace(/^\^/, '\\^')}]`));
  forAll(fc.tuple(classes, classes), 40, ([a, b]) => {
    const result = library.subtract(a, b);
    expect(PRINTABLE.filter((c) => result.test(c))).toEqual(PRINTABLE.filter((c) => a.test(c) && !b.test(c)));
    expect(crossingRanges(result)).toEqual([]);
  });
});
