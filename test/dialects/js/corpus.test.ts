import { describe, expect, test } from 'vitest';
import { readJsonLines } from '../../../scripts/json-lines.js';
import { areEquivalent, matches, PatternSyntaxError } from '../../../src/index.js';
import { Judge } from '../../support/brute-force.js';
import { allInputs } from '../../support/v8.js';

const rows = (name) => readJsonLines(`${__dirname}/../../../corpus/js/${name}.jsonl`);
const literal = ({ source, flags }) => `/${source}/${flags}`;

describe('pairs', () => {
  test.each(rows('pairs').map((row) => [literal(row.a), literal(row.b), row]))(
    '%s and %s',
    (_a, _b, { a, b, equivalent }) => {
      const letters = [...new Set((a.source + b.source).replace(/\\./g, '').match(/[\p{L}/😀]/gu))].slice(
        0,
        3,
      );
      const inputs = allInputs([...letters, '0', '\n', '\ud83d'], 3);
      for (const [mode, verdict] of Object.entries(equivalent)) {
        expect(new Judge(a, b, { mode }).checkAll(inputs), mode).toBe(verdict);
        expect(areEquivalent(b, a, { mode }), mode).toBe(verdict);
      }
    },
  );

  test('a string is a bare source, never a literal', () => {
    expect(areEquivalent('//.*', /\/\/.*/)).toBe(true);
    expect(areEquivalent('/a/i', /\/a\/i/)).toBe(true);
  });
});

test.each(rows('invalid'))('/$source/$flags is invalid at $offset', ({ source, flags, offset }) => {
  expect(() => new RegExp(source, flags)).toThrow(SyntaxError);
  const error = expect.objectContaining({
    code: 'SYNTAX',
    offset,
    message: expect.stringMatching(`\n {${offset + 2}}\\^$`),
  });
  expect(() => areEquivalent({ source, flags }, 'a')).toThrow(error);
  expect(() => matches({ source, flags }, '')).toThrow(PatternSyntaxError);
});

test.each(rows('specification'))(
  '/$source/$flags follows the specification, where V8 may not',
  ({ cases, ...pattern }) => {
    expect(cases.map(({ input }) => ({ input, matches: matches(pattern, input) }))).toEqual(cases);
  },
);
