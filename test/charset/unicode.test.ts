import { expect, test } from 'vitest';
import { Budget } from '../../src/budget.js';
import { withOtherCases } from '../../src/charset/case-folding.js';
import { CharSet } from '../../src/charset/char-set.js';
import { areEquivalent, isSubset, matches } from '../../src/index.js';
import { Terms } from '../../src/ir/terms.js';
import { load } from '../../src/proof/load.js';
import { IS_WHOLE } from '../support/runs.js';

/** A quick run stops after the planes that have letters with cases. */
const LAST = IS_WHOLE ? 0x10ffff : 0x1ffff;

const hex = (c) => c.toString(16).padStart(4, '0');

function setOf(source, flags) {
  const settings = { mode: 'full', dialect: 'js', captures: false };
  return load(new Terms(new Budget()), { source, flags, dialect: 'js' }, settings).term.set;
}

/** The characters on which a set and the engine's reading of a class disagree. */
function disagreements(set, source, flags) {
  const regex = new RegExp(`^${source}$`, flags);
  const found = [];
  for (let c = 0; c <= (/[uv]/.test(flags) ? LAST : 0xffff); c++) {
    if (regex.test(String.fromCodePoint(c)) !== set.has(c)) found.push(hex(c));
  }
  return found;
}

test.each([
  ['\\p{L}', 'u'],
  ['\\P{Lu}', 'iu'],
  ['[^\\p{Ll}]', 'iu'],
  ['\\p{Script_Extensions=Greek}', 'iu'],
  ['\\p{Cs}', 'u'],
  ['\\p{Any}', 'u'],
  ['\\P{WSpace}', 'u'],
  ['[\\\\p{WSpace}]', 'u'],
  ['\\p{Cn}', 'u'],
  ['[\\p{Emoji}--\\p{ASCII}]', 'v'],
  ['\\s', 'u'],
  ['\\w', 'iu'],
  ['\\W', 'iu'],
  ['\\W', 'i'],
  ['.', 'u'],
  ['[a-z]', 'iu'],
  ['[\\0-\\x7f]', 'i'],
])('/%s/%s holds what the engine says, for every character', (source, flags) => {
  expect(disagreements(setOf(source, flags), source, flags)).toEqual([]);
});

test.each([
  ['code-unit', 'i', 0xffff, (c) => `\\u${hex(c)}`],
  ['code-point', 'iu', LAST, (c) => `\\u{${hex(c)}}`],
])('case folding of each %s is that of the engine', (unit, flags, last, escape) => {
  const cased = new Map();
  for (let c = 0; c <= last; c++) {
    const equals = withOtherCases(CharSet.range(c, c), unit);
    if (equals.single < 0) cased.set(c, equals);
  }
  const all = String.fromCodePoint(...cased.keys());
  for (const [c, equals] of cased) {
    expect(CharSet.from(all.match(new RegExp(escape(c), `g${flags}`)).join('')).bounds, hex(c)).toEqual(
      equals.bounds,
    );
  }

  // Two characters differ in some bit, so if one that we leave alone equalled another, some half would show it.
  const checkHalves = (first, end, lowestBit) => {
    const text = Array.from({ length: end - first }, (_, i) => `${String.fromCodePoint(first + i)}\0`).join(
      '',
    );
    const others = CharSet.range(first, end - 1).subtract(CharSet.from(all));
    for (let bit = lowestBit; bit < end - first; bit *= 2) {
      const starts = Array.from(
        { length: Math.ceil((end - first) / bit / 2) },
        (_, i) => first + (2 * i + 1) * bit,
      );
      const half = CharSet.fromRanges(starts.map((start) => [start, start + bit - 1])).intersect(others);
      const source = half
        .ranges()
        .map(([from, to]) => `${escape(from)}-${escape(to)}`)
        .join('');
      const [folded, exact] = [flags, flags.replace('i', '')].map((own) =>
        text.replace(new RegExp(`[${source}]`, `g${own}`), ''),
      );
      expect(folded === exact, `bit ${bit} from ${hex(first)}`).toBe(true);
    }
  };
  const BLOCK = 1024;
  checkHalves(0, last + 1, BLOCK);
  for (let first = 0; first <= last; first += BLOCK) {
    const block = String.fromCodePoint(...Array.from({ length: BLOCK }, (_, i) => first + i));
    if (/[^\p{Cn}\p{Co}]/u.test(block)) checkHalves(first, first + BLOCK, 1);
  }
});

test('properties of strings hold what the engine says', () => {
  const inputs = [
    '😀',
    '👍🏽',
    '🇫🇷',
    '🇦🇦',
    '👩‍👩‍👦',
    '1\ufe0f\u20e3',
    '☺',
    '☺\ufe0f',
    '🏴󠁧󠁢󠁳󠁣󠁴󠁿',
    'a',
    '\u{1FAF9}\u{1F3FB}',
  ];
  const parts = [
    'Basic_Emoji',
    'Emoji_Keycap_Sequence',
    ...['Flag', 'Modifier', 'Tag', 'ZWJ'].map((kind) => `RGI_Emoji_${kind}_Sequence`),
  ];
  const property = (...names) => new RegExp(`^[${names.map((name) => `\\p{${name}}`).join('')}]$`, 'v');
  for (const regex of [...parts, 'RGI_Emoji'].map((name) => property(name))) {
    expect(inputs.map((input) => matches(regex, input))).toEqual(inputs.map((input) => regex.test(input)));
  }
  expect(areEquivalent(property('RGI_Emoji'), property(...parts))).toBe(true);
  expect(isSubset(property('RGI_Emoji'), property(...parts.slice(1)))).toBe(false);
});
