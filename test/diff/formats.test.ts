import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { changedParts } from '../../src/diff/changed-part.js';
import { annotationsOf } from '../../src/diff/formats/github.js';
import { markdownOf } from '../../src/diff/formats/markdown.js';
import { sarifOf } from '../../src/diff/formats/sarif.js';
import { textOf } from '../../src/diff/formats/text.js';
import { UNSAFE_KINDS } from '../../src/diff/kinds.js';
import { fails } from '../../src/diff/report.js';
import { PLAIN } from '../../src/report/style.js';
import { runCommand } from '../support/command.js';
import { diffOf } from '../support/git.js';
import { folderWith } from '../support/lint.js';

const NAME = '`a`,%0A|@team\n::error::\x1b.js';
const hostile = () =>
  diffOf(
    { [NAME]: 'new RegExp("```\\n::stop-commands::@team|<b>")', 'gone.js': '/z/', 'bad.js': '/a/' },
    { [NAME]: 'new RegExp("````\\n::stop-commands::@team|<b>\\x1b")', 'bad.js': '`@team' },
  );

test('text has the unsafe first, and a line for each of the others', async () => {
  const report = await diffOf(
    { 'a.js': 'f(/[0-9]/);\ng(/^\\d+px$/);' },
    { 'a.js': 'f(/\\d/);\ng(/^\\dpx$/);' },
  );
  expect(textOf(report, UNSAFE_KINDS, PLAIN)).toEqual([
    'new/a.js:2  narrower',
    '  - /^\\d+px$/',
    '  + /^\\dpx$/',
    '  no longer matches  "00px"',
    '',
    'new/a.js:1  safe  /\\d/',
    '2 regexes changed: 1 proven safe, 1 narrower',
  ]);
});

test('of a long pattern, only what changed is shown', () => {
  const words = Array.from({ length: 500 }, (_, i) => `word${i}`);
  const [before, after] = changedParts(
    words.join('|'),
    words.toSpliced(400, 1).toSpliced(100, 0, 'fresh').join('|'),
  );
  expect(before).toMatch(/^….*word99\|word100.*….*word400.*…$/);
  expect(after).toMatch(/^….*word99\|fresh\|word100.*….*word399\|word401.*…$/);
  expect(after.length).toBeLessThan(120);
});

test('a kind that is allowed hides no other', async () => {
  const failing = async (before, after, kinds) =>
    fails((await diffOf({ 'a.js': before }, { 'a.js': after })).changes[0], kinds);
  const allButWider = UNSAFE_KINDS.filter((kind) => kind !== 'wider');
  expect(await failing('/^a$/', '/^a+$/', allButWider)).toBe(false);
  expect(await failing('/^a$/g', '/^a+$/', allButWider)).toBe(true);
  expect(await failing('/^a$/', '/^(?:a+)+$/', allButWider)).toBe(true);
  expect(await failing('/a/', '/b/', ['narrower'])).toBe(true);
});

test('the exit status follows --fail-on', () => {
  const cwd = folderWith({ 'old.js': '/^a$/', 'new.js': '/^a+$/' });
  const run = (...flags) => runCommand(['diff', '--no-index', 'old.js', 'new.js', ...flags], { cwd });
  expect([run().status, run('--fail-on', 'narrower,slower').status, run('--fail-on', 'wide').status]).toEqual(
    [1, 0, 2],
  );
  expect(JSON.parse(run('--format', 'json').stdout)).toEqual({
    changes: [
      {
        file: 'new.js',
        before: { file: 'old.js', line: 1, pattern: '/^a$/' },
        after: { file: 'new.js', line: 1, pattern: '/^a+$/' },
        safe: false,
        change: 'wider',
        gained: { input: 'aa' },
      },
    ],
    skipped: [],
  });
});

test('in text, no line is a command and none steers a terminal', async () => {
  const report = await hostile();
  report.changes[0].file = '::error::x.js';
  const lines = textOf(report, UNSAFE_KINDS, PLAIN);
  expect(lines.filter((line) => /^\s*::|\p{Cc}/u.test(line))).toEqual([]);
});

test("in Markdown, users' text stands only in code", async () => {
  const text = markdownOf(await hostile(), UNSAFE_KINDS).join('\n');
  // As CommonMark reads it: a run of backticks is closed by the next one of its length.
  const prose = text.replace(/(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)/g, '');
  expect(text).toContain('@team');
  expect(prose).not.toMatch(/[`@|<]|::/);
  expect(text).not.toMatch(/^\s*::|[^\P{Cc}\n]/mu);
});

test('each annotation is one line, from which the runner gets the name back', async () => {
  const lines = annotationsOf(await hostile(), UNSAFE_KINDS);
  expect(lines.filter((line) => /\p{Cc}/u.test(line))).toEqual([]);
  const [, name] = /^::error file=([^,:]*),line=1,title=[^,:]*::/.exec(lines[0]);
  expect(decodeURIComponent(name)).toBe(`new/${NAME.replace('\x1b', '\\u001B')}`);
});

test('SARIF fits its schema', async () => {
  const schema = readFileSync(
    require.resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'),
    'utf8',
  );
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(JSON.parse(schema));
  const log = JSON.parse(JSON.stringify(sarifOf(await hostile(), [...UNSAFE_KINDS, 'removed'])));
  validate(log);
  expect(validate.errors).toBeNull();
  expect(log.runs[0].results.map(({ ruleId }) => ruleId)).toEqual(['narrower', 'unknown', 'removed']);
});
