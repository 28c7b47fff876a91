import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { patternInFile } from '../../src/cli/pattern-files.js';
import { builtCommand, runCommand } from '../support/command.js';
import { folderWith, raw } from '../support/lint.js';

/** Runs the command that a warning suggests, as a shell would. */
function followAdvice(args, cwd?) {
  const first = runCommand(args, { cwd });
  const script = /^Try: regex-equiv (.*)$/m.exec(first.stderr)[1];
  const env = { ...process.env, NODE: process.execPath, BIN: builtCommand() };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', `"$NODE" "$BIN" ${script}`], {
    cwd,
    env,
    encoding: 'utf8',
  });
  return { first, script, then: { status, stdout, stderr } };
}

describe('a pattern that matches nothing because of its wrapper', () => {
  test.each([
    [raw`"^\d+$"`, `'^[a-z]+$'`],
    [raw`"^\\d+$"`, '/^[a-z]+$/;'],
  ])('%s and %s get no verdict, and the suggested command gives the right one', (a, b) => {
    const { first, then } = followAdvice(['compare', '--mode', 'test', a, b]);
    expect(first).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--literal') });
    expect(then).toEqual({ status: 1, stdout: expect.stringContaining('only a  "0"'), stderr: '' });
  });

  test.each(['simplify', 'examples', 'convert', 'diagram'])('stops %s too', (command) => {
    expect(runCommand([command, '#^a$#'])).toMatchObject({ status: 2, stdout: '' });
  });

  test('--raw insists, and --json has the warnings', () => {
    const { status, stdout, stderr } = runCommand(['compare', '--raw', '--json', '"^a$"', '[]']);
    expect([status, stderr]).toEqual([0, '']);
    expect(JSON.parse(stdout).warnings.map(({ code, side }) => `${side} ${code}`)).toEqual([
      'a WRAPPED',
      'a NEVER_MATCHES',
      'b NEVER_MATCHES',
    ]);
  });
});

test('doubled backslashes lead to --literal', () => {
  const { script, then } = followAdvice([
    'compare',
    '--safe',
    '--dialect',
    'java',
    raw`\\[(.*)]`,
    raw`\\[(.*?)]`,
  ]);
  expect(script).toContain('--literal');
  expect(then).toMatchObject({ status: 1, stdout: expect.stringContaining('"[]]"') });
});

test('a missing flag leads to the pattern with it', () => {
  expect(followAdvice(['simplify', raw`/\p{L}+/`]).then).toEqual({
    status: 0,
    stdout: '/\\p{L}+/u\n',
    stderr: expect.stringMatching(/^Nothing changed.*\n$/),
  });
});

test('--literal says when a JavaScript string has lost a backslash', () => {
  expect(runCommand(['simplify', '--literal', raw`new RegExp('\d+')`])).toMatchObject({
    stdout: '/d+/\n',
    stderr: expect.stringContaining(raw`\d is just d`),
  });
});

test('simplify says when mode full has dropped the anchors', () => {
  expect(runCommand(['simplify', '--mode', 'full', raw`/^(\w|\d)+$/`]).stderr).toMatch(
    /cannot see anchors.*--mode test/,
  );
});

describe('--files', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const folder = () =>
    folderWith({
      'a.txt': utf16('/é+/ \r\n\r\n'),
      'b.txt': 'éé*\n',
      latin: Buffer.from('é\r', 'latin1'),
      two: '(?x)a\r\nb\r\n',
      empty: '\n',
    });
  const read = (name, more = {}) =>
    patternInFile(`${folder()}/${name}`, { flags: '', dialect: 'js', ...more });

  test('is suggested for the name of a file, and reads it', () => {
    const { first, then } = followAdvice(['compare', 'a.txt', 'b.txt'], folder());
    expect([first.status, then.status]).toEqual([1, 0]);
  });

  test('takes - for standard input', () => {
    expect(JSON.parse(runCommand(['simplify', '--json', '-']).stdout).warnings[0].code).toBe('FILE_NAME');
    expect(runCommand(['simplify', '--files', '-'], { input: '[0-9]\n' }).stdout).toBe('/\\d/\n');
  });

  test('takes several lines only where they can be one pattern', () => {
    expect([read('latin'), read('two', { dialect: 'java' }), read('two', { raw: true })]).toEqual([
      'é',
      '(?x)a\nb',
      '(?x)a\nb',
    ]);
    expect(() => read('two')).toThrow('has 2 lines');
    expect(() => read('empty')).toThrow('holds no pattern');
  });
});

describe('a pasted call that anchors its pattern', () => {
  const python = (command, ...args) => runCommand([command, '--literal', '--dialect', 'python', ...args]);

  test('gets no verdict against a call that does not, and a warning against its like', () => {
    const other = python('compare', '--safe', 're.match("a", s)', 're.search("a", s)');
    expect(other).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('only at the start'),
    });
    const alike = python('compare', 're.fullmatch("a", s)', 're.fullmatch("[a]", s)');
    expect(alike).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Mode full answers for this call'),
    });
  });

  test('is judged by --safe as that call matches', () => {
    const safe = (a, b) => python('compare', '--safe', a, b);
    expect(safe('re.fullmatch("a+", s)', 're.fullmatch("^a+", s)')).toMatchObject({ status: 0, stderr: '' });
    expect(safe('re.match("a", s)', 're.match(".*a", s)').stdout).toMatch(/^Not safe[^]*now also matches/);
  });

  test.each([
    ['compare', '--mode=test', 're.match("a", s)', 're.match(".*a", s)'],
    ['compare', '--mode=full', 're.match("a", s)', 're.match("^a$", s)'],
    ['compare', '--mode=exec', 're.fullmatch("a|ab", s)', 're.fullmatch("a", s)'],
    ['complexity', 're.fullmatch("(a+)+", s)'],
  ])('gets no answer that is false of the call: %s %s', (...args) => {
    expect(python(...args)).toMatchObject({ status: 2, stdout: '' });
  });

  test('gets a port only in the mode that it has', () => {
    const java = ['convert', '--literal', '--dialect', 'java', '--to', 'go', 's.matches("a")'];
    expect(runCommand(java)).toMatchObject({ status: 2, stdout: '' });
    expect(runCommand([...java, '--mode', 'full']).status).toBe(0);
  });
});
