import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, onTestFinished, test } from 'vitest';
import { COMMANDS } from '../../src/cli/commands/index.js';
import { Interpreter } from '../../src/cli/repl/interpreter.js';
import { PLAIN } from '../../src/report/style.js';
import { runCommand } from '../support/command.js';

const program = new Command();
for (const define of COMMANDS) define(program);
const start = () => new Interpreter({}, PLAIN, program.commands);

function lastAnswer(...lines) {
  const interpreter = start();
  const { lines: answer, job } = lines.map((line) => interpreter.evaluate(line)).at(-1);
  return job ? job.argv.join(' ') : answer.join('\n');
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
  [/pattern +\/x==y\+\/gi\n.*"x==y"/, '/x==y+/ig'],
  [/"a⟨b⟩"/, '/(?<=a)b/'],
  [/matches +nothing/, '/a\\bb/'],
  [/matches +"aa"/, '/(a)\\1/'],
  [/^x = \/a\/$/, 'x = /a/', ':names'],
  [/^error: Unterminated group/, 'x = /(/'],
  [/^error: The mode must be one of/, ':mode fast'],
  [/^error: There is no command/, ':nope'],
  [/^error: == needs a pattern on each side/, '/a/ =='],
  [/^Equivalent/, '/a/ === /a/'],
  [/:quit/, 'help'],
  [/:quit/, '.help'],
  [/^x = \/a b\/i$/, 'const x = /a b/i;'],
  [/^x = \/\\d\/g$/, String.raw`let x = new RegExp('\\d', 'g')`],
  [/^test = \/a\/$/, 'test = /a/'],
  ...['x != y', 'x !== y;', 'x y', 'x, y', 'x vs y', 'x <= y', 'x!=y'].map((line) => [
    /^Equivalent/,
    'x = /a+/',
    'y = /aa*/',
    line,
  ]),
  [/pattern +\/\(\?<!=\)a\//, '(?<!=)a'],
  [/^Equivalent/, ':dialect spring', '/{x}.c == /{x}.c'],
  [/^error: After x, write/, 'x = /a/', 'x & x'],
  ...['x.test("b a")', "x.exec('b a');", ':test x b a', ':match x "b a"', '"b a".match(x)', 'x ~ b a'].map(
    (line) => [/^match, but not of the whole string\n +"b ⟨a⟩" +\$1 = "a" at 2\n/, 'x = /(a)/', line],
  ),
  [/^match\n +"⟨\\n⟩"/, String.raw`/^\s$/.test("\n")`],
  [/^no match$/, '/a/.test("")'],
  [/^no match$/, `/^(a+)+$/.test("${'a'.repeat(50)}!")`],
  [/^match\n +id = "7"$/, ':match spring:/users/{id} /users/7'],
  [/^simplify .*--flags=i --raw -- a b$/, 'x = /a b/i', ':simplify x'],
  [/^simplify .*-- a$/, 'simplify(/a/)'],
  [/^compare .*--safe .*--dialect-b=java .*-- a a\+\+$/, ':mode test', ':safe /a/ java:a++'],
  [/^compare .*--safe .*-- a b$/, '/a/ -> /b/'],
  [/^compare .*--mode=exec .*-- a\+ a$/, "regex-equiv compare --mode exec 'a+' '/a/'"],
  ...[':convert go /a/', ':convert /a/ to go', ':convert --to go /a/'].map((line) => [
    /^convert .*--to=go .*-- a$/,
    line,
  ]),
  [/^Equivalent/, 'php:[0-9] vs /\\d/'],
  [/^\/\^\[b-c\]|^\/\^\[bc\]/, 'subtract(/[a-c]/, /a/)'],
  ...['explain /a/', '"a-b".replace(/-/g, "")'].map((line) => [/^error: This is no form/, line]),
  [/only in part +[^]*"a\.js"\n +does not match/, '/\\.js$/'],
  [/^error: No answer: the call/, ':dialect python', ':literal on', 're.match("a", s) == re.search("a", s)'],
  [/^diff main -- src$/, ':diff main -- src'],
  [/^error: No answer/, ':simplify "^a$"'],
  [/^error: This takes two patterns/, ':safe /a/'],
  [/^error: :simplify has no flag --fast/, ':simplify --fast /a/'],
  [/emial is no name/, 'email = /a@b/', 'emial == email'],
  [/^error: No answer[^]*\nTry: \/\^a\$\/ == \/\^b\$\/$/, '"^a$" == "^b$"'],
  [
    /^error: No answer: the call/,
    ':dialect python',
    ':literal on',
    ':safe re.match("a", s) re.search("a", s)',
  ],
  [/^error: No answer. The call/, ':dialect python', ':literal on', ':convert js re.match("a", s)'],
  [/^error: No answer. The call/, ':dialect python', ':literal on', ':convert js re.fullmatch("a", s)'],
  [/^convert .*-- a$/, ':dialect python', ':literal on', ':convert js --mode full re.fullmatch("a", s)'],
  [/^Not equivalent/, ':literal on', '"^a$" == "^b$"'],
  [/^Equivalent[^]*matches no input/, ':raw on', '"^a$" == "^b$"'],
  [/warning: \\A is syntax of Java[^]*\nTry: java:\\Aa$/, '\\Aa'],
  [/:quit/, ':help'],
])('answers %s to %s', (answer, ...lines) => {
  expect(lastAnswer(...lines)).toMatch(answer);
});

test('completes commands, their words and names', () => {
  const interpreter = start();
  interpreter.evaluate('email = /.+@.+/');
  expect([':mo', ':mode e', '/a/ == em'].map((line) => interpreter.complete(line)[0])).toEqual([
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

test.each(['.exit', 'exit', 'quit', ':q', 'exit()'])('%s leaves', (line) => {
  const interpreter = start();
  expect(interpreter.evaluate(line)).toEqual({ lines: [] });
  expect(interpreter.finished).toBe(true);
});

test("runs the program's commands in order, whatever their exit status", () => {
  const cwd = mkdtempSync(join(tmpdir(), 'regex-equiv-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'a.js'), '/a$b/.test(name);');
  const input = ['x = /[0-9]+/', ':lint a.js', ':simplify x', ':diagram x > x.svg', 'x.test("1")'].join('\n');
  const { status, stdout } = runCommand(['repl'], { input, cwd });
  expect(stdout).toMatch(/never-matches[^]*\n\/\\d\+\/\nWrote x\.svg\nmatch\n/);
  expect(readFileSync(join(cwd, 'x.svg'), 'utf8')).toContain('<svg');
  expect(status).toBe(0);
});
