import { expect, test } from 'vitest';
import { Interpreter } from '../../src/cli/repl/interpreter.js';
import { PLAIN } from '../../src/report/style.js';
import { runCommand } from '../support/built.js';

function lastAnswer(...lines) {
  const interpreter = new Interpreter({}, PLAIN);
  return lines.map((line) => interpreter.evaluate(line).join('\n')).at(-1);
}

test.each([
  [/^Equivalent/, '/.+/ == /..*/'],
  [/^Equivalent/, 'a+==aa*'],
  [/^Equivalent/, '/a == b/ == /a ={2} b/'],
  [/^Equivalent/, '/a/i==/A/i'],
  [/^Equivalent/, 'digits = /\\d+/', 'digits == [0-9]+'],
  [/^Not equivalent: they pick different/, ':mode exec', '/a|ab/ == /ab|a/'],
  [/^Equivalent/, ':mode exec', ':captures off', '(a)+ == (a+)'],
  [/^Not equivalent/, 'java:\\s == /\\s/'],
  [/^Equivalent/, ':dialect java', 'a++ == a+(?!a)'],
  [/^key +\/x==y\+\/gi\n.*"x==y"/, '/x==y+/ig'],
  [/"a⟨b⟩"/, '/(?<=a)b/'],
  [/never matches/, '/a\\bb/'],
  [/^key +\/\(a\)\\1\/\nmatches +"aa"/, '/(a)\\1/'],
  [/^x = \/a\/$/, 'x = /a/', ':names'],
  [/^error: Unterminated group/, 'x = /(/'],
  [/^error: The mode must be one of/, ':mode fast'],
  [/^error: There is no command/, ':nope'],
  [/^error: == needs a pattern on each side/, '/a/ =='],
  [/^Equivalent/, '/a/ === /a/'],
  [/^error: Commands start with a colon/, 'help'],
  [/emial is no name/, 'email = /a@b/', 'emial == email'],
  [/^error: No answer[^]*\nTry: \/\^a\$\/ == \/\^b\$\/$/, '"^a$" == "^b$"'],
  [/^Not equivalent/, ':literal on', '"^a$" == "^b$"'],
  [/^Equivalent[^]*matches no input/, ':raw on', '"^a$" == "^b$"'],
  [/warning: \\A is syntax of Java[^]*\nTry: java:\\Aa$/, '\\Aa'],
  [/:quit/, ':help'],
])('answers %s to %s', (answer, ...lines) => {
  expect(lastAnswer(...lines)).toMatch(answer);
});

test('completes commands, their words and names', () => {
  const interpreter = new Interpreter({}, PLAIN);
  interpreter.evaluate('email = /.+@.+/');
  expect([':m', ':mode e', '/a/ == em'].map((line) => interpreter.complete(line)[0])).toEqual([
    [':mode'],
    ['exec'],
    ['email'],
  ]);
});

test('reads piped input, goes on after an error, and stops at :quit', () => {
  const { status, stdout } = runCommand(['repl'], { input: '/(/\r\n/a/ == /a/\r\n:quit\r\n/b/ == /c/\r\n' });
  expect(stdout).toMatch(/^error: [^]*\nEquivalent/);
  expect(stdout).not.toContain('Not equivalent');
  expect(status).toBe(0);
});
