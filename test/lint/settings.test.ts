import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lint } from '../../src/lint/index.js';
import { folderWith, lintTexts, outline } from '../support/lint.js';

const CORPUS = join(__dirname, '../../corpus/lint');

describe('ignore comments', () => {
  it.each([
    [
      'a.js',
      '// regex-equiv-ignore\n\n/a^/;\n/b^/; /* regex-equiv-ignore never-matches -- why */\n/c^/ // regex-equiv-ignore duplicate',
    ],
    ['a.jsx', '<a>\n{/* regex-equiv-ignore */}\n{/a^/}</a>;\n"// regex-equiv-ignore";\n/c^/'],
    ['a.json', '[\n// regex-equiv-ignore\n"a^",\n"b^", // regex-equiv-ignore\n"c^"]'],
    ['a.yaml', '# regex-equiv-ignore\n- a^\n- "b^" # regex-equiv-ignore\n- "# regex-equiv-ignore"\n- c^'],
    ['a.txt', '# regex-equiv-ignore\na^\n# regex-equiv-ignore invalid, never-matches\nb^\nc^'],
    [
      'A.java',
      'class A {\n// regex-equiv-ignore\n@Pattern(regexp = "a^")\nint a;\n@Pattern(regexp = "c^") int c; }',
    ],
  ])('cover their own line or the next in %s', async (name, text) => {
    expect(outline(await lintTexts({ [name]: text }))).toEqual(['never-matches 5']);
  });

  it('cover a file, and what would be skipped', async () => {
    const report = await lintTexts({ 'a.js': '/a^/; /(a)\\1/\n// regex-equiv-ignore-file' });
    expect(report).toEqual({ patterns: 2, findings: [], skipped: [] });
  });

  it('take one place out of a group', async () => {
    expect(outline(await lintTexts({ 'a.txt': 'a\n# regex-equiv-ignore\na\na' }))).toEqual(['duplicate 1 4']);
  });

  it.each(['regex-equiv-ignore-next-line', 'regex-equiv-disable duplicate', 'regex-equiv: ignore'])(
    'are not spelled %s',
    async (comment) => {
      const report = await lintTexts({ 'a.js': `// ${comment}\n/a^/; // regex-equiv ignores nothing here` });
      expect(outline(report)).toEqual(['never-matches 2']);
      expect(report.skipped).toMatchObject([{ code: 'COMMENT', line: 1 }]);
    },
  );

  it('say when they name no rule', async () => {
    expect((await lintTexts({ 'a.js': '/a/ // regex-equiv-ignore duplicates' })).skipped).toMatchObject([
      { code: 'COMMENT' },
    ]);
  });
});

describe('the config file', () => {
  it('is found from a folder below, and gives way to options', async () => {
    const root = folderWith({
      'regex-equiv.config.json':
        '{ "rules": { "never-matches": "info", "invalid": "off" }, "ignore": ["src/b.js"] }',
      'src/a.js': '/a^/; /(/',
      'src/b.js': '/b^/',
    });
    const severities = async (options: object) =>
      (await lint([], { cwd: join(root, 'src'), ...options })).findings.map(({ severity }) => severity);
    expect(await severities({})).toEqual(['info']);
    expect(await severities({ rules: { invalid: 'warning' } })).toEqual(['info', 'warning']);
    expect(await severities({ config: false })).toEqual(['error', 'error', 'error']);
  });

  it.each([
    ['{ "rule": {} }', 'rule is not an option'],
    ['{ "rules": { "dupe": "off" } }', "not 'dupe'"],
    ['{ "rules": { "duplicate": 2 } }', 'rules.duplicate must be one of'],
    ['{ "mode": "same" }', 'regex-equiv.config.json: mode must be one of'],
    ['{ "flags": "q" }', "flags: Unknown flag 'q'"],
    ['{ "overrides": [{ "files": ["a"], "mode": "test" }] }', 'overrides[0].mode is not an option'],
    ['{ "version": 2 }', 'its version is 2'],
    ['{\nmodule.exports', 'line 2 is not JSON'],
  ])('rejects %s', async (text, message) => {
    await expect(lint([], { cwd: folderWith({ 'regex-equiv.config.json': text }) })).rejects.toThrow(message);
  });

  it('opens in version 1, with its baseline', async () => {
    const options = { cwd: CORPUS, config: 'stored/config-v1.json' };
    expect((await lint(['samples/rules.txt', 'samples/Account.java'], options)).findings).toEqual([]);
    const { findings } = await lint(['samples/rules.yaml'], options);
    expect(findings.filter(({ rule }) => rule === 'shadowed').map(({ severity }) => severity)).toEqual([
      'warning',
      'warning',
    ]);
  });
});

describe('a baseline', () => {
  const COPY = '/^[a-z]+@[a-z]+/;\n';
  const adopt = async () => {
    const cwd = folderWith({ 'src/a.js': `/a^/;\n${COPY.repeat(3)}` });
    expect((await lint([], { cwd, baseline: 'known.json', updateBaseline: true })).findings).toEqual([]);
    return async (text: string) => {
      writeFileSync(join(cwd, 'src/a.js'), text);
      return outline(await lint([], { cwd: join(cwd, 'src'), baseline: '../known.json' }));
    };
  };

  it('survives moved lines, a removed copy and another current folder', async () => {
    expect(await (await adopt())(`\n\n${COPY.repeat(2)}x = /a^/;`)).toEqual([]);
  });

  it('lets a new finding or a further copy through', async () => {
    expect(await (await adopt())(`/a^/;\n/b^/;\n${COPY.repeat(4)}`)).toEqual([
      'never-matches 2',
      'duplicate 3 4 5 6',
    ]);
  });

  it('keeps what an update of some files cannot see', async () => {
    const cwd = folderWith({ 'a.js': `/a^/;${COPY}`, 'b.js': `/b^/;${COPY}`, 'c.js': '/c^/' });
    const options = { cwd, baseline: 'known.json' };
    await lint([], { ...options, updateBaseline: true });
    writeFileSync(join(cwd, 'a.js'), COPY);
    rmSync(join(cwd, 'c.js'));
    await lint(['a.js'], { ...options, updateBaseline: true });
    const { known } = JSON.parse(readFileSync(join(cwd, 'known.json'), 'utf8'));
    expect(known).toMatchObject([
      { file: 'a.js', rule: 'duplicate' },
      { file: 'b.js', rule: 'duplicate' },
      { file: 'b.js', rule: 'never-matches' },
    ]);
    expect((await lint([], options)).findings).toEqual([]);
  });

  it('of version 1 fails no build for what lint did not read then, until it is updated', async () => {
    const known = [{ file: 'schema.json', rule: 'never-matches', text: '/a^/', count: 1 }];
    const cwd = folderWith({
      'known.json': JSON.stringify({ version: 1, known }),
      'A.java': 'class A { Object a = "a".split("("); }',
      'a.js': '/b^/',
      'a.py': 're.compile("(")',
      'schema.json': '{ "type": "string", "pattern": "a^" }',
    });
    const grades = async (options = {}) =>
      (await lint([], { cwd, baseline: 'known.json', ...options })).findings.map(
        ({ severity, locations }) => `${severity} ${locations[0].file}`,
      );
    expect(await grades()).toEqual(['info A.java', 'error a.js', 'info a.py']);
    expect(await grades({ updateBaseline: true })).toEqual([]);
    writeFileSync(join(cwd, 'b.py'), 're.compile("[")');
    expect(await grades()).toEqual(['error b.py']);
  });

  it('opens in version 2', async () => {
    const run = (baseline?: string) => lint(['samples/check.py'], { cwd: CORPUS, baseline });
    expect((await run()).findings).not.toEqual([]);
    expect((await run('stored/baseline-v2.json')).findings).toEqual([]);
  });

  it('is never taken from, or written over, a file of another kind', async () => {
    const cwd = folderWith({ 'other.json': '{}', 'next.json': '{ "version": 3, "known": [] }' });
    await expect(lint([], { cwd, baseline: 'none.json' })).rejects.toThrow('--update-baseline');
    await expect(lint([], { cwd, baseline: 'next.json' })).rejects.toMatchObject({ code: 'FORMAT' });
    await expect(lint([], { cwd, baseline: 'other.json', updateBaseline: true })).rejects.toMatchObject({
      code: 'FORMAT',
    });
    expect(readFileSync(join(cwd, 'other.json'), 'utf8')).toBe('{}');
  });
});
