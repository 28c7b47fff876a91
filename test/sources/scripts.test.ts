import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { lintTexts, occurrencesIn, outline, patternsIn, raw } from '../support/lint.js';

describe('patterns in JavaScript and TypeScript', () => {
  it.each([
    '/a[/]b/gi',
    raw`new RegExp('a\\d', 'ig')`,
    'RegExp(`a/b\\n`)',
    'new RegExp(String.raw`\\d${2}` + "x" + 1 + 2)',
    'new RegExp(1 + 2 + "x")',
    'const A = "a", B = `${A}+`; new globalThis.RegExp((B + A), undefined)',
    'const A = "outer"; { const A = "inner"; new RegExp(A) }',
    'new RegExp(/a/i)',
    'new RegExp(/a/i, "g")',
    'new RegExp(/a/i.source)',
    'new RegExp("")',
  ])('reads %s as V8 evaluates it', async (code) => {
    expect(await patternsIn('a.js', code)).toEqual([String(runInNewContext(code))]);
  });

  it.each([
    'let a = "x"; new RegExp(a)',
    'const a = "x"; function f(a) { return new RegExp(a) }',
    'const a = "x"; function f({ b: [a] }) { return new RegExp(a) }',
    'const a = "x"; function f() { new RegExp(a); if (b) { var a = c } }',
    'const a = "x"; for (const a of b) new RegExp(a)',
    'const a = "x"; try {} catch (a) { new RegExp(a) }',
    'const a = b, b = a; new RegExp(a)',
    'const a = a + "x"; new RegExp(a)',
    'const a = new RegExp(a, a)',
    'import { RegExp } from "x"; new RegExp("a")',
    'new RegExp("a", flags)',
    'new RegExp(...["a"])',
    'x = a / b / c; // /a/\n"/b/"; `/c/`',
  ])('finds no pattern in %s', async (code) => {
    expect(await patternsIn('a.js', code)).toEqual([]);
  });

  it.each([
    ['a.jsx', '<a b={/x/}>/y/</a>'],
    ['a.js', '<a b={/x/} />'],
    ['a.js', 'const a: RegExp = /x/'],
    ['a.TS', 'const a = <string>"x" as const; new RegExp(a!)'],
    ['a.tsx', 'const f = <T,>(a: T) => <b>{/x/.test("")}</b>'],
    ['a.cjs', '#!/usr/bin/env node\nreturn /x/'],
    ['a.mts', '@d class A { constructor(private a = /x/) {} }'],
  ])('parses %s: %s', async (name, code) => {
    expect(await patternsIn(name, code)).toEqual(['/x/']);
  });

  it('counts columns in UTF-16 units', async () => {
    const [{ locations }] = (await lintTexts({ 'a.js': '"é😀";\r\n"😀" + /(/' })).findings;
    expect(locations).toEqual([{ file: 'a.js', line: 2, column: 8, pattern: '/(/' }]);
  });

  it('reports bad flags, and reads on', async () => {
    const report = await lintTexts({ 'a.js': '"é😀", /a/gg;\n/b/x;\n/c/uv;\n/a^/' });
    expect(outline(report)).toEqual(['invalid 1', 'invalid 2', 'invalid 3', 'never-matches 4']);
  });

  it('takes arrays for lists, also of objects and of pairs', async () => {
    const code = '[/a/, /b/]; [{ a: /c/, b: /d/ }, { a: /e/ }]; [[/f/, f], [/g/, g]]; f(/h/)';
    const lists = (await occurrencesIn('a.js', code)).map(({ list }) => list);
    expect(lists).toEqual([0, 0, 1, 2, 1, 3, 3, undefined]);
  });

  it('skips a file that does not parse, with the line', async () => {
    const report = await lintTexts({ 'a.js': '\nlet a = ;', 'b.js': '/a^/' });
    expect(report.skipped).toMatchObject([{ file: 'a.js', line: 2, code: 'PARSE' }]);
    expect(outline(report)).toEqual(['never-matches 1']);
  });

  it('does not take a stray NUL for the end of the file', async () => {
    const { skipped } = await lintTexts({ 'a.js': '/a/;\0\n/b/;' });
    expect(skipped).toMatchObject([{ code: 'PARSE', message: expect.stringContaining('\\u0000') }]);
  });

  it('survives nesting that overflows the parser, and constants that explode', async () => {
    const doubling = Array.from({ length: 60 }, (_, i) => `const a${i + 1} = a${i} + a${i};`).join('');
    const report = await lintTexts({
      'deep.js': `${'('.repeat(300_000)}1${')'.repeat(300_000)}`,
      'large.js': `const a0 = "a"; ${doubling} new RegExp(a60)`,
      'long.js': `new RegExp("(" ${'+ "a"'.repeat(3000)})`,
    });
    expect(report.skipped).toMatchObject([{ file: 'deep.js', code: 'LIMIT' }]);
    expect(outline(report)).toEqual(['invalid 1']);
  });
});
