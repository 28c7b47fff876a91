import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import { lintLines, lintTexts, occurrencesIn, outline, patternsIn, raw } from '../support/lint.js';

describe('patterns in JSON and YAML', () => {
  it('reads keys, lists and flags', async () => {
    const json =
      '{ /* c */ "a": [{ "regex": "a", "flags": "i" }, { "match": ["b", "c"] }], "re": "d", "regexp": true, }';
    expect(await patternsIn('a.json', json)).toEqual(['/a/i', '/b/', '/c/']);
    expect(await patternsIn('a.json', json, { keys: ['re'] })).toEqual(['/a/i', '/b/', '/c/', '/d/']);
    const yaml = '- a\n- regex: &b b\n  regex_flag: i\n- pattern: *b\n---\nregex: 404\nflags: [i, m]\n';
    expect(await patternsIn('a.YML', yaml)).toEqual(['/a/', '/b/i', '/404/im']);
  });

  it('keeps each list apart', async () => {
    const yaml = 'a:\n- regex: a\n- regex: b\n  match: c\nb:\n- regex: d\nc:\n  regex: e';
    expect((await occurrencesIn('a.yaml', yaml)).map(({ list }) => list)).toEqual([0, 0, 1, 2, undefined]);
  });

  it('takes slashes for a literal only where nothing else makes sense', async () => {
    expect(await patternsIn('a.json', '["/a/i", "/b/"]')).toEqual(['/a/i', '/b/']);
    expect(await patternsIn('a.json', '["/api/", "/^a/i", "b"]')).toEqual([raw`/\/api\//`, '/^a/i', '/b/']);
    expect(await patternsIn('a.json', '["/api/"]', { raw: true })).toEqual([raw`/\/api\//`]);
  });

  it.each([
    '["**/*.js", "*.md", "src/*", "!dist/**"]',
    '["apple", "C++", "a (b)", "what?", "5$"]',
    '[{ "pattern": "*.{js,ts}" }, { "pattern": "src/**" }, { "match": "build-*" }]',
    '[{ "pattern": "+(a|b).js" }, { "pattern": "!(a|b).js" }]',
    '{ "pattern": "yyyy-MM-dd", "match": "all" }',
    '{ "pattern": "${{ inputs.name }}-(x)" }',
  ])('passes over %s in a folder', async (json) => {
    expect(await patternsIn('a.json', json, {}, false)).toEqual([]);
  });

  it('finds regexes in a folder, without the globs among them', async () => {
    expect(await patternsIn('a.json', '["^a", "b", "c+"]', {}, false)).toEqual(['/^a/', '/b/', '/c+/']);
    expect(await patternsIn('a.yml', '# c\n---\n  - ^a\n  - b', {}, false)).toEqual(['/^a/', '/b/']);
    const json = '[{ "pattern": "a(" }, { "pattern": "**/*.js" }, { "pattern": "b" }]';
    expect(await patternsIn('a.json', json, {}, false)).toEqual(['/a(/', '/b/']);
  });

  it.each(['ant', 'spring', 'jaxrs', 'express'] as const)(
    'keeps regexes beside %s routes',
    async (dialect) => {
      const yaml = '- pattern: /a/b\n- pattern: ^c+\n- regex: /d/.*\n  flags: i\n- regex: e';
      const dialects = async (named: boolean) =>
        (await occurrencesIn('a.yaml', yaml, { dialect }, named)).map(({ spec }) => spec.dialect);
      expect(await dialects(false)).toEqual([dialect, 'js', 'js', 'js']);
      const [route, regex] = await occurrencesIn('a.yaml', yaml, { dialect }, false);
      expect(route.list).not.toBe(regex.list);
      expect(await dialects(true)).toEqual([dialect, dialect, dialect, 'js']);
    },
  );

  it.each([
    [raw`{ openapi: 3.1.0, a: { pattern: '\p{L}' } }`, raw`/\p{L}/u`],
    [raw`a: { type: string, pattern: '^[\u{1F600}-\u{1F64F}]$' }`, raw`/^[\u{1F600}-\u{1F64F}]$/u`],
    [raw`{ type: string, pattern: '^\\p{2}\-' }`, raw`/^\\p{2}\-/u`],
    [raw`{ openapi: 3.0.3, a: { pattern: '\d\-' } }`, raw`/\d\-/`],
    [raw`{ pattern: '^\u{2}' }`, raw`/^\u{2}/`],
  ])('gives the u flag to the patterns of a schema: %s', async (yaml, pattern) => {
    for (const named of [true, false]) expect(await patternsIn('a.yaml', yaml, {}, named)).toEqual([pattern]);
  });

  it.each(['^[😀-🙏]+$', raw`^[\w-.]+$`, raw`^\d{3}\-\d{4}$`, '^(?:..|😀)$', '^(a', raw`^\p{L}$`])(
    'finds fault with the schema pattern %s just if Ajv does',
    async (pattern) => {
      for (const schema of [
        { type: 'string', pattern },
        { type: 'object', patternProperties: { [pattern]: { type: 'null' } } },
      ]) {
        let expected: string[] = [];
        try {
          new Ajv().compile(schema);
        } catch {
          expected = ['invalid 1'];
        }
        expect(outline(await lintTexts({ 'a.json': JSON.stringify(schema) }))).toEqual(expected);
      }
    },
  );

  it('skips what does not parse, with the line', async () => {
    const { skipped } = await lintTexts({
      'a.json': '[\n"\\d"]',
      'b.yaml': 'a: 1\nregex: "a',
      'c.json': '['.repeat(100_000),
      'd.rb': 'print(',
      'e.toml': '\nregex = a',
    });
    expect(skipped.map(({ code, line }) => [code, line])).toEqual([
      ['PARSE', 2],
      ['PARSE', 2],
      ['LIMIT', undefined],
      ['UNSUPPORTED', undefined],
      ['PARSE', 2],
    ]);
  });
});

describe('patterns in a list', () => {
  it('reads literals and bare sources', async () => {
    expect(await patternsIn('a', '  /a/i \r\n\n \n b\r#c\n/usr/bin/\\w')).toEqual([
      '/a/i',
      '/ b/',
      '/#c/',
      raw`/\/usr\/bin\/\w/`,
    ]);
    expect(await patternsIn('a', '/a/i', { dialect: 'java' })).toEqual(['/a/i']);
  });

  it('does not take the end of a path for flags', async () => {
    expect(await patternsIn('a', '/api/users\n/api/sms\n/a/i')).toEqual([
      raw`/\/api\/users/`,
      raw`/\/api\/sms/`,
      '/a/i',
    ]);
    expect(outline(await lintLines(['/api/users', '/a/gg']))).toEqual(['invalid 2']);
    expect((await lintLines(['/^a/x'])).skipped).toMatchObject([{ code: 'AMBIGUOUS' }]);
  });

  it('names the literals that may be paths like their neighbours', async () => {
    const lines = ['/api/users', '/api/v', '/api/.*', '/static/'];
    const doubt = { code: 'AMBIGUOUS', message: expect.stringContaining('--raw') };
    expect(await lintLines(lines, { ordered: true })).toMatchObject({
      findings: [],
      skipped: [
        { ...doubt, line: 2 },
        { ...doubt, line: 4 },
      ],
    });
    expect(await lintLines(lines, { ordered: true, raw: true })).toEqual({
      patterns: 4,
      findings: [],
      skipped: [],
    });
    expect(await patternsIn('a', '/api/v\n/static/')).toEqual(['/api/v', '/static/']);
  });

  it('drops blanks that pad every line', async () => {
    expect(await patternsIn('a', ' a  \n b\\ \n /c/ ')).toEqual(['/a/', '/b\\ /', '/c/']);
    expect(await patternsIn('a', 'a \nb \nc ', { raw: true })).toEqual(['/a /', '/b /', '/c /']);
  });

  it('names padding that it cannot tell from pattern', async () => {
    expect((await lintLines(['a ', 'b '])).skipped).toMatchObject([{ code: 'AMBIGUOUS', line: 1 }]);
    expect((await lintLines(['a ', 'b '], { raw: true })).skipped).toEqual([]);
    expect(outline(await lintLines(['a ', 'a']))).toEqual([]);
  });
});
