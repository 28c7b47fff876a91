import { expect, test } from 'vitest';
import { runCommand } from '../support/command.js';

test.each([
  [['examples', '-n', '3', '/\\s?x/'], '"x"\n" x"\n"\\nx"\n'],
  [['examples', '--no-matching', '--count', '2', '--json', '[a-z]*'], '[\n  "0",\n  "1"\n]\n'],
  [['simplify', '/[0-9]{1,}/gi'], '/\\d+/g\n'],
  [['simplify', '--json', '--mode', 'full', '^a$'], '{\n  "source": "a",\n  "flags": ""\n}\n'],
  [['simplify', '/a\x1b{1,}/'], '/a\\u001B+/\n'],
  [['convert', '--dialect', 'java', '--flags', 'CASE_INSENSITIVE', '--mode', 'full', 'ab++'], '/^ab+$/i\n'],
  [['convert', '--dialect', 'jaxrs', '/groups/{id:\\d+}'], '/^\\/groups\\/(?<id>\\d+)\\/?$/\n'],
])('regex-equiv %j', (args, stdout) => {
  expect(runCommand(args)).toEqual({ status: 0, stdout, stderr: '' });
});

test('says what it leaves out, and why there is no answer', () => {
  const convert = ['convert', '--dialect', 'java', '(?:(a)|b)+'];
  expect(runCommand(convert)).toEqual({
    status: 0,
    stdout: '/[ab]+/\n',
    stderr: expect.stringContaining('no groups'),
  });
  const refused = runCommand([...convert, '--mode', 'exec', '--json']);
  expect([refused.status, JSON.parse(refused.stdout).error.code]).toEqual([2, 'UNSUPPORTED']);
  expect(runCommand(['examples', '--mode', 'test', '[]'])).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/^It matches no string.\n/),
  });
});

test('examples --cover shows each part, and near misses', () => {
  expect(runCommand(['examples', '--cover', '/#?[0-5]/']).stdout).toBe('"0"\n"#1"\n');
  expect(
    JSON.parse(runCommand(['examples', '--cover', '--no-matching', '--json', '/#[0-5]/']).stdout),
  ).toContain('#6');
});

test('on a terminal, examples shows both without being asked', () => {
  const env = { NODE_OPTIONS: '--import=data:text/javascript,process.stdout.isTTY=true' };
  expect(runCommand(['examples', '/#[0-5]/'], { env }).stdout).toMatch(
    /matches +"#0"\n[^]*does not match +"#6"/,
  );
  expect(runCommand(['examples', '--no-cover', '-n', '2', '/#[0-5]/'], { env }).stdout).toBe('"#0"\n"#1"\n');
});

test('simplify says that its result is JavaScript where the pattern was not', () => {
  expect(runCommand(['simplify', '--dialect', 'python', '[0-9][0-9]*'])).toMatchObject({
    stdout: '/\\d+/\n',
    stderr: expect.stringMatching(/JavaScript regex.* convert --to python/),
  });
});

test('simplify says when it changed nothing, beside its usual output', () => {
  const stderr = 'Nothing changed: no shorter pattern was found.\n';
  expect(runCommand(['simplify', '/a+/g'])).toEqual({ status: 0, stdout: '/a+/g\n', stderr });
  expect(JSON.parse(runCommand(['simplify', '--json', 'a+']).stdout)).toEqual({ source: 'a+', flags: '' });
});

test('a syntax error names the other dialect once', () => {
  const { status, stderr } = runCommand(['compare', '(?P<n>a)', 'a']);
  expect([status, stderr.match(/is syntax of/g).length]).toEqual([2, 1]);
  expect(stderr).toContain('Try: regex-equiv compare --dialect python');
});
