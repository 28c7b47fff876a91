import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lint, type LintOptions } from '../../src/lint/index.js';
import { folderWith, lintTexts, SAVED_FORMS } from '../support/lint.js';

const DEAD = '/a^/';
const filesWithFindings = async (paths: string[], options: LintOptions) =>
  (await lint(paths, { ...options, rules: { duplicate: 'off' } })).findings.map(
    ({ locations }) => locations[0].file,
  );

describe('walking a folder', () => {
  const files = {
    '.gitignore': '\ufeffdist/\r\n*.gen.js\r\n',
    'my src/A.JS': DEAD,
    'my src/.gitignore': '!keep.gen.js',
    'my src/keep.gen.js': DEAD,
    'lib/a.gen.js': DEAD,
    'dist/a.js': DEAD,
    'node_modules/a/a.js': DEAD,
    'a.min.js': DEAD,
    'bundle.js': `${'var a=function(b){return b};'.repeat(50)}${DEAD}`,
    'keywords.js': `x = /${'word'.repeat(300)}^/`,
    'video.ts': Buffer.from([0x47, 0x40, 0, 0x10, 0xff, 0, 0, 0xb0]),
    'notes.txt': DEAD,
    'package.json': '{ "dependencies": { "regex": "^a^" } }',
    'pnpm-lock.yaml': 'regex: ^a^',
    'chart.yaml': '{{- if a }}\nb: c',
  };

  it('leaves out what is ignored, generated or no source', async () => {
    const cwd = folderWith(files);
    symlinkSync(cwd, join(cwd, 'loop'));
    symlinkSync('missing.js', join(cwd, 'broken.js'));
    expect(await filesWithFindings([], { cwd })).toEqual([
      'keywords.js',
      'my src/A.JS',
      'my src/keep.gen.js',
    ]);
    expect((await lint([], { cwd })).skipped).toEqual([]);
    expect(await filesWithFindings(['lib'], { cwd })).toEqual([]);
  });

  it('reads whatever is named, once', async () => {
    const cwd = folderWith(files);
    const named = ['dist', 'node_modules/a', 'a.min.js', 'notes.txt', './dist/a.js', '*/*.JS'];
    expect(await filesWithFindings(named, { cwd })).toEqual([
      'dist/a.js',
      'node_modules/a/a.js',
      'a.min.js',
      'notes.txt',
      'my src/A.JS',
    ]);
    expect((await lint(['video.ts'], { cwd })).skipped).toMatchObject([{ code: 'ENCODING' }]);
    await expect(lint(['nowhere'], { cwd })).rejects.toThrow('There is no file or folder nowhere');
  });

  it('follows git, and does nearly as well without it', async () => {
    const names = ['a.js', 'build/b.js', 'pkg/build/c.js', 'out/tracked.js', 'mine.js', 'made.js'];
    const cwd = folderWith({
      ...Object.fromEntries(names.map((name) => [name, DEAD])),
      '.gitignore': 'build/\nout/',
      'pkg/.gitignore': '!build/',
      '.gitattributes': 'made.js linguist-generated',
      excludes: 'mine.js',
    });
    const git = (...args: string[]) => execFileSync('git', args, { cwd, encoding: 'utf8', stdio: 'pipe' });
    git('init');
    git('config', 'core.excludesFile', join(cwd, 'excludes'));
    git('add', '--force', 'out/tracked.js');
    const listed = git('ls-files', '-co', '--exclude-standard', '*.js', ':!made.js')
      .trim()
      .split('\n')
      .sort();
    expect(listed).toHaveLength(3);
    expect(await filesWithFindings([], { cwd })).toEqual(listed);
    expect(await filesWithFindings(['build', 'pkg'], { cwd })).toEqual(['build/b.js', 'pkg/build/c.js']);
    rmSync(join(cwd, '.git'), { recursive: true });
    expect(await filesWithFindings([], { cwd })).toEqual(['a.js', 'made.js', 'mine.js', 'pkg/build/c.js']);
  });

  it('counts a folder of packages only if git lists it', async () => {
    const cwd = folderWith({
      'node_modules/a.js': DEAD,
      'src/node_modules/b.js': DEAD,
      '.gitignore': '/node_modules',
    });
    expect((await lint([], { cwd })).passedOver).toBeUndefined();
    execFileSync('git', ['init'], { cwd, stdio: 'pipe' });
    expect(await lint([], { cwd })).toMatchObject({
      patterns: 0,
      passedOver: [{ what: 'vendored or generated folders', count: 1 }],
    });
  });

  it('takes globs to ignore', async () => {
    const cwd = folderWith(files);
    expect(await filesWithFindings([], { cwd, ignore: ['my src/'] })).toEqual(['keywords.js']);
    expect(await filesWithFindings([], { cwd, ignore: ['*.js', '!keywords.js'] })).toEqual([
      'keywords.js',
      'my src/A.JS',
    ]);
  });

  it('does not call a pattern for another engine invalid', async () => {
    const cwd = folderWith({
      'a.yml': 'regex: (?i)a',
      'b.json': '{ "scopeName": "a", "patterns": [{ "match": "a++" }] }',
    });
    expect(await lint([], { cwd })).toMatchObject({
      findings: [],
      skipped: [{ code: 'AMBIGUOUS' }, { code: 'UNSUPPORTED' }],
    });
    expect(await filesWithFindings(['a.yml'], { cwd })).toEqual([]);
    expect(await filesWithFindings(['a.yml'], { cwd, dialect: 'js' })).toEqual(['a.yml']);
  });
});

describe('files as people save them', () => {
  it.each([
    'rules.txt',
    'rules.json',
    'rules.yaml',
    'code.ts',
    'Account.java',
    'rules.toml',
    'Form.vue',
    'check.py',
    'check.go',
    'check.php',
  ])('%s reads the same in every form', async (name) => {
    const text = readFileSync(join(__dirname, '../../corpus/lint/samples', name), 'utf8');
    const others = { 'account.js': '/^[a-zé€]+\\s[a-zé€]+$/' };
    const clean = await lintTexts({ [name]: text, ...others }, { ordered: true });
    expect(JSON.stringify(clean.findings)).toContain('€');
    for (const [form, save] of Object.entries(SAVED_FORMS)) {
      expect(await lintTexts({ [name]: save(text), ...others }, { ordered: true }), form).toEqual(clean);
    }
  });

  it('names the line where encodings are mixed', async () => {
    const mixed = Buffer.concat([Buffer.from('café\n'), Buffer.from('thé\n', 'latin1')]);
    expect((await lintTexts({ 'a.txt': mixed })).skipped).toMatchObject([{ code: 'ENCODING', line: 2 }]);
  });
});
