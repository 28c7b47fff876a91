import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJsonLines } from '../../scripts/json-lines.js';
import { PatternSyntaxError } from '../../src/index.js';
import { readSnippet } from '../../src/sources/snippet/index.js';
import { runs } from '../support/runs.js';

const rows = readJsonLines(`${__dirname}/../../corpus/snippets.jsonl`);

test.each(rows.filter((row) => 'source' in row))(
  '$dialect: $code is $source',
  ({ dialect, code, source, flags = '' }) => {
    const found = readSnippet(code, dialect);
    expect([found.source, found.flags || '']).toEqual([source, flags]);
  },
);

test.each(rows.filter((row) => !('source' in row)))('$dialect: $code is refused', ({ dialect, code }) => {
  expect(() => readSnippet(code, dialect)).toThrow(PatternSyntaxError);
});

test('a string literal gives its value back, in either language', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a\\"\'/+(\n$é<>') });
  const property = fc.property(text, fc.constantFrom('js', 'java'), (source, dialect) => {
    expect(readSnippet(JSON.stringify(source), dialect).source).toBe(source);
  });
  fc.assert(property, runs(1, 200));
});
