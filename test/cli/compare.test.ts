import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { styleFor } from '../../src/cli/output.js';
import { compare } from '../../src/index.js';
import { COLOURED, PLAIN } from '../../src/report/style.js';
import { verdictOn } from '../../src/report/verdict.js';
import { inputText } from '../../src/report/witness.js';
import { builtCommand, runCommand } from '../support/command.js';

const run = (...args) => runCommand(['compare', ...args]);
const verdict = (a, b, options = {}) => verdictOn(a, b, options, PLAIN).lines.join('\n');

describe('the command', () => {
  test('shows a witness for each region, and exits 1', () => {
    const { status, stdout } = run('/^\\d+(\\.\\d+)?$/', '/^\\d*\\.?\\d+$/');
    expect(stdout).toMatch(
      /^Not equivalent: b matches everything that a does, and more\.\n[^]*only b {2}"\.0"\n/,
    );
    expect(status).toBe(1);
  });

  test.each([
    [0, '/a|ab/', 'ab|a'],
    [1, '--mode', 'exec', '/a|ab/', 'ab|a'],
    [0, '--mode', 'exec', '--no-captures', '(a)+', '(a+)'],
    [1, '--safe', '/a|ab/', 'ab|a'],
    [0, '--safe', '--dialect', 'java', '[0-9]+M', '[0-9]++M'],
    [0, '/a/i', '[aA]'],
    [0, '--raw', '/a/i', '\\/a\\/i'],
    [0, '//.*', '/\\/\\/.*/'],
    [0, '--flags-a', 'i', 'k', '[kK]'],
    [0, '-?\\d', '--mode', 'full', '-\\d|\\d'],
    [0, '--', '-a', '[-]a'],
  ])('exits %i for %s %s %s', (status, ...args) => {
    expect(run(...args)).toMatchObject({ status, stderr: '' });
  });

  test.each([
    [/Unterminated group\n {2}a\(\n {3}\^/, 'a(', 'b'],
    [/backreference/, '(a)\\1', 'b'],
    [/Unknown flag 'x'/, '/a/x', 'b'],
    [/add --raw/, '/api/users', 'b'],
    [/missing required argument 'b'/, 'a'],
    [/unknown option '--mood'/, '--mood', 'a', 'b'],
    [/whole number/, '--max-states', 'many', 'a', 'b'],
    [/flags of its own/, '--flags', 'i', '/a/g', 'b'],
    [/--max-states/, '--max-states', '9', 'a{99}', 'a{98}'],
  ])('reports %s with no stack, and exits 2', (message, ...args) => {
    const { status, stdout, stderr } = run(...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('--json prints what compare returns, or the error', () => {
    expect(JSON.parse(run('--json', 'a+', '/a/').stdout)).toEqual(compare(/a+/, /a/));
    expect(JSON.parse(run('--json', '(', 'a').stdout)).toEqual({
      error: { code: 'SYNTAX', message: expect.any(String) },
    });
    expect(JSON.parse(run('--json', 'a').stdout).error.code).toBe('USAGE');
  });

  test('writes nothing into the package', () => {
    const files = () => readdirSync(dirname(builtCommand()));
    const before = files();
    expect(run('a+', 'a').status).toBe(1);
    expect(files()).toEqual(before);
  });

  test('has --help and --version', () => {
    expect(runCommand(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--no-captures') });
    expect(runCommand([])).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage:') });
  });

  test('colours only a terminal, and not under NO_COLOR', () => {
    const saved = process.env;
    process.env = {};
    const styles = [styleFor({ isTTY: true }), styleFor({})];
    process.env = { NO_COLOR: '1' };
    styles.push(styleFor({ isTTY: true }));
    process.env = saved;
    expect(styles).toEqual([COLOURED, PLAIN, PLAIN]);
  });
});

describe('the report', () => {
  test('marks a span that has surroundings, and names a weaker mode that agrees', () => {
    expect(verdict(/a/, /^a$/)).toContain('only a  "⟨a⟩a"');
    expect(verdict(/a/, /^a$/)).toContain('yes  same whole strings (full), but this mode cannot see anchors');
    expect(verdict(/a/, /^a$/, { mode: 'full' })).toContain(
      'cannot see anchors: a search, as by test, finds a match in "aa" only with a',
    );
  });

  test('escapes what cannot be seen, and folds long runs', () => {
    expect(inputText('\n\u200b\u212a\ud83d"⟨\x1b😀')).toBe('"\\n\\u200B\\u212A\\uD83D\\"\\u27E8\\u001B😀"');
    expect(inputText(`x${'\n'.repeat(30)}y`)).toBe('"x" + "\\n".repeat(30) + "y"');
  });

  test('with no mode, the headline claims no more than the four rows', () => {
    const glance = (...args) =>
      verdict(...args)
        .match(/^[\w ]+:|(?<=^ {2})(?:yes|no|\?)(?= )/gm)
        .join(' ');
    expect(glance(/.+/, /..*/)).toBe('Equivalent: yes yes yes yes');
    expect(glance(/<.+>/, /<.+?>/)).toBe('Partly the same: yes yes yes no');
    expect(glance(/\/+$/, /(?<!\/)\/+$/)).toBe('Partly the same: yes yes no yes');
    expect(glance(/a+/g, /a+/)).toBe('Partly the same: yes yes yes yes');
    expect(glance(/a+/, /a/)).toBe('Not equivalent: yes no no no');
    expect(glance(/a{0,99}/, /a{0,99}?/, { maxStates: 1 })).toBe('Partly the same: yes yes yes ?');
    expect(verdict(/(a)+/, /(a+)/)).toMatch(/a +"⟨aa⟩" {2}\$1 = "a" at 1\n +b +"⟨aa⟩" {2}\$1 = "aa" at 0/);
  });

  test('shows how each side was read', () => {
    expect(verdict('\\W', { source: 'a', flags: 2, dialect: 'java' })).toContain(
      '  a  /\\W/  (JavaScript, no flags)\n  b  a  (Java 17, flags CASE_INSENSITIVE)',
    );
  });

  test('warns of a g flag on one side only', () => {
    expect(verdict(/\s+/g, /\s+/)).toContain('Only a has the g flag');
    expect(verdict(/\s+/g, /\s\s*/g)).not.toContain('g flag');
  });

  test('says when only a later match differs', () => {
    expect(verdict(/a|^b/, /a|b/, { mode: 'exec' })).toContain('matters only with the g flag');
    expect(verdict(/a/, /b/, { mode: 'exec' })).not.toContain('g flag');
  });
});
