import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diff } from '../../src/diff/diff.js';
import { ROOT } from '../support/built.js';
import { builtCommand, runCommand } from '../support/command.js';
import { GIT_ENV, outline, Repository } from '../support/git.js';
import { folderWith } from '../support/lint.js';

const file = (source) => `x(/${source}/);\n`;
const changesIn = async (cwd, operands = [], more = {}) =>
  outline(await diff({ staged: false, operands, ...more }, { cwd, config: false }));

test('it takes its arguments as git diff does, and changes nothing', async () => {
  const repository = new Repository().commit({
    'a.js': file('a'),
    'src/b.js': file('x'),
    'same.js': file('s'),
  });
  const { cwd } = repository;
  repository.git('switch', '-qc', 'side');
  repository.commit({ 'src/b.js': file('y') }).git('switch', '-q', 'main');
  repository
    .commit({ 'a.js': file('b') })
    .write({ 'a.js': file('c') })
    .git('add', '.');
  repository.write({ 'a.js': file('d') });
  utimesSync(join(cwd, 'same.js'), 1, 1);
  const index = readFileSync(join(cwd, '.git/index'));

  const step = (from, to) => `different /${from}/ → /${to}/`;
  expect(await changesIn(cwd)).toEqual([step('c', 'd')]);
  expect(await changesIn(cwd, [], { staged: true })).toEqual([step('b', 'c')]);
  expect(await changesIn(cwd, ['HEAD~1'])).toEqual([step('a', 'd')]);
  expect(await changesIn(cwd, ['HEAD^!'])).toEqual([step('a', 'b')]);
  expect(await changesIn(cwd, ['main', 'side'])).toEqual([step('b', 'a'), step('x', 'y')]);
  expect(await changesIn(cwd, ['main...side'])).toEqual([step('x', 'y')]);
  expect(await changesIn(join(cwd, 'src'), ['main', 'side'], { paths: ['.'] })).toEqual([step('x', 'y')]);
  const { stdout, status } = runCommand(['diff', 'main', 'side', '--', '../a.js'], { cwd: join(cwd, 'src') });
  expect([status, stdout.split('\n')[0]]).toEqual([1, 'a.js:1  different']);
  expect(readFileSync(join(cwd, '.git/index'))).toEqual(index);
});

test('it works on a first commit, before and after it is made', async () => {
  const repository = new Repository().write({ 'a.js': file('a') });
  repository.git('add', '.');
  const added = ['added → /a/'];
  expect(await changesIn(repository.cwd, [], { staged: true })).toEqual(added);
  expect(await changesIn(repository.cwd, ['HEAD'])).toEqual(added);
  repository.commit();
  for (const operands of [['HEAD^!'], ['HEAD~1', 'HEAD'], ['HEAD^..HEAD']]) {
    expect(await changesIn(repository.cwd, operands)).toEqual(added);
  }
});

test('it follows a rename in a worktree, whatever the names', async () => {
  const [before, after] = ['-é "x"\n\t*.js', 'a b/:(top)ü.js'];
  const filler = 'f();\n'.repeat(21);
  const repository = new Repository().commit({ [before]: filler + file('a') });
  repository.commit({ [before]: null, [after]: filler + file('b') });
  const cwd = join(folderWith({}), 'tree');
  repository.git('worktree', 'add', '-q', '--detach', cwd);
  const { changes } = await diff({ staged: false, operands: ['HEAD~1'] }, { cwd });
  expect(changes).toMatchObject([
    { file: after, before: { file: before, line: 22 }, after: { file: after }, change: 'different' },
  ]);
});

test('it passes over links, and over what lint does', async () => {
  const files = (source) => ({
    'vendor/a.js': file(source),
    'src/node_modules/b.js': file(source),
    'made.js': file(source),
    'notes.txt': source,
  });
  const repository = new Repository().commit({
    ...files('a'),
    '.gitattributes': 'made.js linguist-generated',
  });
  symlinkSync('made.js', join(repository.cwd, 'link.js'));
  const { cwd } = repository.commit(files('b'));
  expect(await diff({ staged: false, operands: ['HEAD~1'] }, { cwd })).toMatchObject({
    changes: [],
    passedOver: [{ count: 1 }, { count: 2 }],
  });
  for (const path of ['vendor', 'src/node_modules', 'notes.txt'])
    expect(await changesIn(cwd, ['HEAD~1'], { paths: [path] })).toHaveLength(1);
});

test('trouble names its cure', async () => {
  const repository = new Repository().commit({ 'a.js': file('a') }).commit({ 'a.js': file('b') });
  const shallow = join(folderWith({}), 'clone');
  repository.git('clone', '-q', '--depth', '1', `file://${repository.cwd}`, shallow);
  for (const base of ['HEAD~1', 'HEAD^!', 'origin/other...HEAD'])
    await expect(changesIn(shallow, [base])).rejects.toThrow(/fetch-depth: 0/);
  await expect(changesIn(repository.cwd, ['nowhere'])).rejects.toThrow(/nowhere.*origin\/BRANCH/s);
  await expect(changesIn(repository.cwd, ['-O/x'])).rejects.toThrow(/no revision/);
  expect(runCommand(['diff'], { cwd: folderWith({}) })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--no-index'),
  });

  repository.git('switch', '-qc', 'side', 'HEAD~1');
  repository.commit({ 'a.js': file('c') });
  expect(() => repository.git('merge', 'main')).toThrow();
  await expect(changesIn(repository.cwd)).rejects.toThrow(/Resolve its conflicts/);
});

/** Runs the recipes of the manual, where `npx regex-equiv` is the built command. */
function recipes() {
  const page = readFileSync(join(ROOT, 'docs/guides/commit.md'), 'utf8');
  const bin = folderWith({
    npx: `#!/bin/sh\n[ "$1" = regex-equiv ] && shift && exec "${process.execPath}" "${builtCommand()}" "$@"\n`,
  });
  chmodSync(join(bin, 'npx'), 0o755);
  const env = { ...process.env, ...GIT_ENV, PATH: `${bin}:${process.env.PATH}` };
  return {
    page,
    run: (script, cwd, more = {}) =>
      spawnSync('sh', ['-ec', script], { cwd, env: { ...env, ...more }, encoding: 'utf8' }),
  };
}

test("the manual's hook stops a commit that narrows a regex, and no other", () => {
  const { page, run } = recipes();
  const repository = new Repository().commit({ 'a.js': file('^[0-9]+$') });
  mkdirSync(join(repository.cwd, '.git/hooks'), { recursive: true });
  expect(run(/## In a commit hook[^]*?```sh\n([^]*?)```/.exec(page)[1], repository.cwd).status).toBe(0);
  const commit = (source) => run('git commit -qam change', repository.write({ 'a.js': file(source) }).cwd);
  expect(commit('^\\d+$').status).toBe(0);
  expect(commit('^\\d$')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no longer matches  "00"'),
  });
});

test("the manual's workflow annotates a pull request, and writes its summary", () => {
  const { page, run } = recipes();
  const origin = new Repository().commit({ 'a.js': file('^a+$') });
  const cwd = join(folderWith({}), 'clone');
  origin.git('clone', '-q', origin.cwd, cwd);
  writeFileSync(join(cwd, 'a.js'), file('^a$'));
  run('git commit -qam change', cwd);
  const summary = join(cwd, '../summary');
  const steps = [...page.matchAll(/- run: (npx .*)/g)].map(([, step]) =>
    run(step, cwd, { GITHUB_BASE_REF: 'main', GITHUB_STEP_SUMMARY: summary }),
  );
  expect(steps.map(({ status }) => status)).toEqual([0, 1]);
  expect(readFileSync(summary, 'utf8')).toContain('**narrower** in `a.js:1`');
  expect(steps[1].stdout).toMatch(/^::error file=a\.js,line=1,/);
});
