import { describe, expect, it } from 'vitest';
import { lintLines, lintTexts, ofRule, outline, raw } from '../support/lint.js';

describe('duplicate', () => {
  it('goes by the canonical key, backreferences included', async () => {
    const report = await lintTexts({ 'a.js': raw`/(a+)\/\1/gi;` + '\n' + raw`new RegExp('(a+)/\\1', 'ig')` });
    expect(outline(report)).toEqual(['duplicate 1 2']);
    expect(report.skipped.map(({ code }) => code)).toEqual(['NON_REGULAR', 'NON_REGULAR']);
  });

  it('grades tiny idioms info, except within a list', async () => {
    const severityOf = async (files: Record<string, string>) =>
      (await lintTexts(files, { rules: { duplicate: 'error' } })).findings.map(({ severity }) => severity);
    expect(await severityOf({ 'a.js': raw`/\s+/`, 'b.js': raw`/\s+/` })).toEqual(['info']);
    expect(await severityOf({ 'a.js': raw`/^\d{4}-\d\d$/`, 'b.js': raw`/^\d{4}-\d\d$/` })).toEqual(['error']);
    expect(await severityOf({ 'a.txt': '\\s+\n\\s+' })).toEqual(['error']);
  });

  it('passes two uses of one constant', async () => {
    const code =
      'const A = "ab+cd"; RegExp(A); RegExp(A); RegExp(A, "g"); const B = /ef+/; RegExp(B.source, "g")';
    expect(outline(await lintTexts({ 'a.js': code }))).toEqual([]);
  });
});

describe('equivalent', () => {
  it('gives one finding for a group', async () => {
    const report = await lintLines(['.+', 'x', '..*', '.{1,}', '.+']);
    expect(outline(report)).toEqual(['duplicate 1 5', 'equivalent 1 5 3 4']);
    expect(report.findings[1].message).toContain('safe to merge');
  });

  it('shows why two are not safe to merge', async () => {
    const [{ message, witness }] = ofRule(await lintLines(['a|ab', 'ab|a']), 'equivalent');
    expect(message).toContain('only describe the same strings');
    expect(/a|ab/.exec(witness!.input)).not.toEqual(/ab|a/.exec(witness!.input));
    expect((await lintLines(['/a+/g', '/aa*/'])).findings[0].message).toContain('g flag');
  });

  it('follows the mode', async () => {
    const lines = ['a', '^a$', 'a+', '(?:a)', 'a+?'];
    const groups = async (mode: 'spans' | 'full' | 'test' | 'exec') =>
      outline(await lintLines(lines, { mode }));
    expect(await groups('spans')).toEqual(['equivalent 1 4', 'equivalent 3 5']);
    expect(await groups('full')).toEqual(['equivalent 1 2 4', 'equivalent 3 5']);
    expect(await groups('test')).toEqual(['equivalent 1 3 4 5']);
    expect(await groups('exec')).toEqual(['equivalent 1 4 5']);
  });

  it('tells apart in exec many patterns that all pass every test', async () => {
    const lines = Array.from({ length: 400 }, (_, i) => `(?:a|w${i}x)?`);
    const report = await lintLines([...lines, 'a|w7x|'], { mode: 'exec' });
    expect([outline(report), report.skipped]).toEqual([['equivalent 8 401'], []]);
  });

  it('groups patterns whose automata are too large to hash', async () => {
    const lines = ['[ab]*a[ab]{20}', '(?:a|b)*a(?:a|b){20}', 'a{21}', 'a{21}|ab{20}', 'a{20}[ab]'];
    expect(await lintLines(lines)).toMatchObject({
      findings: [{ locations: [{ line: 1 }, { line: 2 }] }],
      skipped: [],
    });
  });
});

describe('shadowed', () => {
  it('names the entries that take all inputs, and no others', async () => {
    const lines = ['ab', '[a-c]', '/D/i', 'x', '[ad]x', '^e', '/f/y', '^[ef]', 'e', raw`(y)\1`, raw`(y)\1`];
    const report = await lintLines(lines, { ordered: true, rules: { duplicate: 'off' } });
    expect(outline(report).slice(1)).toEqual(['shadowed 8 6 7', 'shadowed 11 10']);
    expect(outline(report)[0]).toMatch(/^shadowed 5 (?:2 3|4)$/);
  });

  it('needs ordered, and keeps lists apart', async () => {
    expect(outline(await lintLines(['a', 'ab']))).toEqual([]);
    const yaml = 'x:\n- regex: a\n- regex: ab\ny:\n- regex: abc';
    expect(outline(await lintTexts({ 'a.yml': yaml }, { ordered: true }))).toEqual(['shadowed 3 2']);
  });

  it('looks past an entry that is ignored', async () => {
    expect(outline(await lintLines(['# regex-equiv-ignore', 'a', 'ab'], { ordered: true }))).toEqual([
      'shadowed 3 2',
    ]);
  });
});

describe('never-matches', () => {
  it('minds flags and lastIndex', async () => {
    const report = await lintLines([raw`a\n^b`, raw`/a\n^b/m`, '/(?<=a)b/y', '(?!)', '(?=a)b'], {
      flags: '',
    });
    expect(report.findings.map(({ locations, severity }) => [locations[0].line, severity])).toEqual([
      [1, 'error'],
      [4, 'info'],
      [5, 'error'],
    ]);
    expect(report.findings[0].message).toContain('m flag');
  });
});

describe('dead-alternative', () => {
  const deadIn = async (source: string, code?: string) => {
    const report = await (code ? lintTexts({ 'a.js': code }) : lintLines([source]));
    expect(report.skipped).toEqual([]);
    const [finding, ...others] = ofRule(report, 'dead-alternative');
    expect(others).toEqual([]);
    return (finding?.message.match(/(?<=at offset )\d+/g) ?? []).map(Number);
  };

  it.each([
    ['a|ab', [2]],
    ['ab|a', []],
    ['^(?:a|ab)$', []],
    ['a|b|a|a', [4, 6]],
    [raw`ab|a\w`, [0]],
    ['/a|A/i', [2]],
    ['a|a(?:b|c)', [2]],
    ['a*(?:ab|b)', [5]],
    ['(?!a|ab)c?', [5]],
    ['(?<=a|ba)c', [6]],
    ['(a)|(ab)', [4]],
    ['ab|a(.)', []],
    ['(?:a*|)b', [6]],
  ])('in %s finds %j', async (source, offsets) => {
    expect(await deadIn(source)).toEqual(offsets);
  });

  it('gives an order only if both alternatives then match', async () => {
    const { findings } = await lintLines(['ll?|l', 'm|mm']);
    expect(findings.map(({ message }) => /put it first: `(.*)`/.exec(message)?.[1])).toEqual([
      undefined,
      'mm|m',
    ]);
  });

  it('keeps what a longer pattern could need of a fragment', async () => {
    expect(await deadIn('', 'f(/a|ab/.source, /[^x]*|<name>/.source)')).toEqual([]);
    expect(await deadIn('', 'f(/a|b|a/.source)')).toEqual([4]);
  });

  it('clears a long list of keywords within its quota', async () => {
    const words = Array.from({ length: 3000 }, (_, i) => `key${(i * 7919).toString(36)}`);
    expect(await deadIn(raw`\b(?:${words.join('|')})\b(?=\s*\()`)).toEqual([]);
    expect(await deadIn(raw`\b(?!(?:${words.join('|')})\b)\w+`)).toEqual([]);
  });
});

describe('what cannot be judged', () => {
  it('does not include a backreference to a group with few values', async () => {
    const report = await lintTexts({ 'a.js': raw`/(["'])(?:x|x)\1/.test(s)` });
    expect([outline(report), report.skipped]).toEqual([['dead-alternative 1'], []]);
  });

  it('is listed once, and stops nothing', async () => {
    const report = await lintLines(
      ['a{1000000}', raw`(a+)\1`, '(', 'b^', `${'('.repeat(600)}${')'.repeat(600)}`],
      { ordered: true, maxStates: 500 },
    );
    expect(report.skipped.map(({ line, code }) => [line, code])).toEqual([
      [1, 'LIMIT'],
      [2, 'NON_REGULAR'],
      [5, 'LIMIT'],
    ]);
    expect(outline(report)).toEqual(['invalid 3', 'never-matches 4']);
  });
});
