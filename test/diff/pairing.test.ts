import fc from 'fast-check';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readJsonLines } from '../../scripts/json-lines.js';
import { ROOT } from '../support/built.js';
import { diffOf, outline } from '../support/git.js';
import { runs } from '../support/runs.js';

test.each(readJsonLines(join(ROOT, 'corpus/diff.jsonl')))('$name', async ({ before, after, changes }) => {
  expect(outline(await diffOf(before, after))).toEqual(changes);
});

test('one edit is found in any order of the lines, and its witness replays', async () => {
  const lists = fc.uniqueArray(fc.stringMatching(/^[a-f]{3,6}$/), { minLength: 2, maxLength: 12 });
  const shuffled = lists.chain((words) =>
    fc.tuple(fc.constant(words), fc.shuffledSubarray(words, { minLength: words.length })),
  );
  const property = fc.asyncProperty(shuffled, async ([words, order]) => {
    const file = (list, edited?) => ({
      'a.js': `[\n${list.map((word) => `/^${word}${word === edited ? 'x?' : ''}$/,\n`).join('')}]`,
    });
    const { changes } = await diffOf(file(words), file(order, words[0]));
    expect(changes).toMatchObject([
      { change: 'wider', before: { line: 2 }, after: { line: 2 + order.indexOf(words[0]) } },
    ]);
    const matches = ({ pattern }) => new RegExp(pattern.slice(1, -1)).test(changes[0].gained.input);
    expect([matches(changes[0].before), matches(changes[0].after)]).toEqual([false, true]);
  });
  await fc.assert(property, runs(1, 15));
});

test("it reads with lint's settings, and says what it did not read", async () => {
  const files = (source) => ({
    'a.json': JSON.stringify({ own: source }),
    'b.js': `x(/${source}/)`,
    'c.rb': `/${source}/`,
  });
  const report = await diffOf(files('[0-9]'), files('\\d'), {
    keys: ['own'],
    dialect: 'python',
    ignore: ['b.js'],
  });
  expect(outline(report)).toEqual(['wider [0-9] → \\d']);
  expect(report.passedOver).toEqual([{ what: 'Ruby files', count: 1 }]);
});

test('a limit is unknown, with its reason', async () => {
  const { changes } = await diffOf({ 'a.js': '/a{900}/' }, { 'a.js': '/a{901}/' }, { maxStates: 10 });
  expect(changes).toMatchObject([{ change: 'unknown', reason: expect.stringContaining('maxStates') }]);
  expect(changes[0]).not.toHaveProperty('safe');
});

test.each([
  ['A.java', 's.matches("^\\\\d+$")', 's.matches("\\\\d+")', 'none'],
  ['A.java', 's.matches("a|ab")', 's.matches("a")', 'narrower'],
  ['a.py', 're.match("^a", s)', 're.match("a", s)', 'none'],
  ['a.py', 're.match("a+", s)', 're.match("a+?", s)', 'matches'],
  ['a.py', 're.search("^a", s)', 're.search("a", s)', 'wider'],
  ['a.py', 're.match("a", s)', 're.search("a", s)', 'unknown'],
])('in %s, %s to %s is judged as the call matches', async (name, before, after, change) => {
  const file = (call) => ({
    [name]: name.endsWith('.py')
      ? `import re\nprint(${call})\n`
      : `class A { boolean f(String s) { return ${call}; } }`,
  });
  expect((await diffOf(file(before), file(after))).changes).toMatchObject([{ change }]);
});
