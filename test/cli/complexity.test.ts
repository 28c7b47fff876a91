import { expect, test } from 'vitest';
import { complexity } from '../../src/index.js';
import { Backtracker } from '../support/backtracker.js';
import { runCommand } from '../support/command.js';

test('the JSON is what the function returns, with the repair', () => {
  const { status, stdout } = runCommand(['complexity', '--json', '/^(a+)+$/']);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toEqual({
    ...complexity(/^(a+)+$/),
    repair: { source: '^(a+)$', flags: '', growth: 'linear' },
  });
});

test('it names an input on which bounds alone allow millions of steps', () => {
  const source = '^(a|a){1,30}$';
  const { status, stdout } = runCommand(['complexity', source]);
  expect(status).toBe(0);
  const [, n, suffix] = /^Linear.*millions of steps, on "a"\.repeat\((\d+)\) \+ "(.)"/.exec(stdout);
  // Each further letter doubles them.
  const steps = (count) => new Backtracker({ source, flags: '' }).search('a'.repeat(count) + suffix).steps;
  expect(steps(12) / steps(11)).toBeCloseTo(2, 1);
  expect(2 ** n).toBeGreaterThan(1e6);
});

test('it says what would help where there is no repair, and prints nothing that steers a terminal', () => {
  const { stdout } = runCommand(['complexity', '\x1b[^]*?;']);
  expect(stdout).toMatch(/No faster form[^]*anchored with \^ it is linear/);
  expect(stdout).toContain('"\\u001B".repeat(n)');
  expect(stdout).not.toContain('\x1b');
});

test('compare shows the growth of each side where one is not linear', () => {
  const shown = (...args) => runCommand(['compare', ...args]);
  expect(shown('/^a+$/', '/^(?:a+)+$/')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /But b can be far slower\.[^]*a +linear\n +b +exponential, on "a"\.repeat\(n\)/,
    ),
  });
  expect(shown('--safe', '/^a+$/', '/^(?:a+)+$/').status).toBe(1);
  expect(shown('--safe', '--no-complexity', '/^a+$/', '/^(?:a+)+$/').status).toBe(0);
  expect(shown('/^a+$/', '/^aa*$/').stdout).not.toContain('linear');
});
