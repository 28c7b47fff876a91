/**
 * Runs every example in the README and the docs. Each page gets a new git repository that has the built package installed.
 *
 * - A block whose first line is a comment with a file's name is saved as that file.
 * - A `js` block that imports something runs as a module, or under vitest if it imports that. `expression; // => value` is an assertion.
 * - A `console` block runs each `$ …` line, whose output must be what follows. `…` stands for any lines.
 * - A `repl` block is a dialogue with the REPL.
 */
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { builtPackage, ROOT } from './support/built.js';
import { builtCommand, runCommand, runWarm } from './support/command.js';
import { GIT_ENV, Repository } from './support/git.js';
import { IS_WHOLE } from './support/runs.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

function install(cwd: string) {
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(builtPackage(), join(cwd, 'node_modules/regex-equiv'));
  for (const name of ['vitest', 'highlight.js', 'validator'])
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
}

const RUNNERS = {
  js(code: string, cwd: string) {
    const checked = code.replace(/^(\S.*);\s+\/\/ => (.*)$/gm, 'same(plain($1), $2);');
    expect(checked).not.toContain('// =>');
    const prelude = `import { deepStrictEqual as same } from 'node:assert';
      const plain = (value) => (value && Object.getPrototypeOf(value) === null ? { ...value } : value);`;
    const files = {
      'example.test.mjs': `${prelude}\n${checked}`,
      'vitest.config.mjs': 'export default { test: { server: { deps: { external: [/dist/] } } } };',
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const args = code.includes("from 'vitest'")
      ? ['node_modules/vitest/vitest.mjs', 'run']
      : ['example.test.mjs'];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    for (const name of Object.keys(files)) rmSync(join(cwd, name));
    expect(status, stdout + stderr).toBe(0);
  },

  console(text: string, cwd: string) {
    for (const exchange of text.split(/^\$ /m).slice(1)) {
      const [command, ...expected] = exchange.trimEnd().split('\n');
      const { status, output } = inShell(command, cwd);
      expectLines(output, expected);
      expect(status > 1, output).toBe(/^error: |"error"/m.test(expected.join('\n')));
    }
  },

  repl(text: string, cwd: string) {
    const lines = text.trimEnd().split('\n');
    const prompt = /^\w*> /;
    const input = lines
      .filter((line) => prompt.test(line))
      .map((line) => line.replace(prompt, ''))
      .join('\n');
    expectLines(
      runCommand(['repl'], { input, cwd }).stdout,
      lines.filter((line) => !prompt.test(line)),
    );
  },
};

function inShell(command: string, cwd: string) {
  const env = { ...process.env, ...GIT_ENV, NODE: process.execPath, BIN: builtCommand() };
  const sh = (line: string) => spawnSync('sh', ['-c', `{ ${line}; } 2>&1`], { cwd, env, encoding: 'utf8' });
  const [, words] = /^(?:npx )?regex-equiv ((?:'[^']*'|"[^"]*"|[^'"|<>;&])*)$/.exec(command) ?? [];
  if (words && !IS_WHOLE) return runWarm(sh(`printf '%s\\0' ${words}`).stdout.split('\0').slice(0, -1), cwd);
  const { status, stdout } = sh(command.replace(/(^|\| )(?:npx )?regex-equiv /, '$1"$NODE" "$BIN" '));
  return { status, output: stdout };
}

function expectLines(output: string, lines: string[]) {
  const pattern = lines.map((line) =>
    line.trim() === '…' ? '(?:.*\\n)*' : `${line.replace(/[^\w ]/g, '\\$&')}\\n`,
  );
  expect(output, lines.join('\n')).toMatch(new RegExp(`^${pattern.join('')}$`));
}

describe.each(PAGES)('%s', (page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  let project: Repository;
  beforeAll(() => install((project = new Repository(mkdtempSync(join(tmpdir(), 'regex-equiv-')))).cwd));
  afterAll(() => rmSync(project.cwd, { recursive: true }));

  for (const { 1: kind, 2: body, index } of text.matchAll(/^```(\w+)\n([^]*?)^```$/gm)) {
    const file = /^(?:\/\/|#) ([\w/.]+\.\w+)\n/.exec(body)?.[1];
    const run = kind === 'js' && file && !/^import /m.test(body) ? undefined : RUNNERS[kind];
    if (!file && !run) continue;
    test(`the ${kind} example at line ${text.slice(0, index).split('\n').length}`, () => {
      if (file) expect(existsSync(join(project.write({ [file]: body }).cwd, file))).toBe(true);
      run?.(body, project.cwd);
    });
  }

  test('its links lead to files and headings', () => {
    const prose = text.replace(/^```[^]*?^```$|`[^`\n]*`/gm, '');
    for (const [, file, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
      expect(existsSync(target), file).toBe(true);
      if (!anchor) continue;
      const headings = readFileSync(target, 'utf8').match(/(?<=^#+ ).*/gm);
      expect(
        headings.map((heading) =>
          heading
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-'),
        ),
      ).toContain(anchor);
    }
    expect(text).toMatch(/^# /);
  });
});

test("the README's commit of marked gets the report that is shown", () => {
  const [, ...lines] = /```text\n([^]*?)\n…\n```/
    .exec(readFileSync(join(ROOT, 'README.md'), 'utf8'))[1]
    .split('\n');
  const [file, line] = lines[0].split(/[: ]/);
  const version = (row: string) => ({
    [file]: `${'\n'.repeat(line - 1)}const link = edit(${row.slice(4)});\n`,
  });
  const { cwd } = new Repository().commit(version(lines[1])).commit(version(lines[2]));
  expectLines(runCommand(['diff', 'HEAD^!'], { cwd }).stdout, [...lines, '…']);
});
