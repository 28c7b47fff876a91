/**
 * Runs every example in the README and the docs, against the built package.
 *
 * - A `js` block runs as a module, or under vitest if it imports that. `expression; // => value` is an assertion.
 * - A `console` block runs each `$ regex-equiv …` line, whose output must be what follows. A line `…` stands for any lines.
 * - A `repl` block is a dialogue with the REPL.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { builtCommand, builtPackage, ROOT, runCommand } from './support/built.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const RUNNERS = {
  js(code: string) {
    const folder = mkdtempSync(join(builtPackage(), 'example-'));
    const checked = code.replace(/^(\S.*);\s+\/\/ => (.*)$/gm, 'assert.deepStrictEqual(plain($1), $2);');
    expect(checked).not.toContain('// =>');
    const plain =
      'const plain = (value) => (value && Object.getPrototypeOf(value) === null ? { ...value } : value);';
    writeFileSync(
      join(folder, 'example.test.mjs'),
      `import assert from 'node:assert';\n${plain}\n${checked}`,
    );
    writeFileSync(
      join(folder, 'vitest.config.mjs'),
      'export default { test: { server: { deps: { external: [/dist/] } } } };',
    );
    const args = code.includes("from 'vitest'")
      ? [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--root', folder]
      : [join(folder, 'example.test.mjs')];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
    expect(status, stdout + stderr).toBe(0);
  },

  console(text: string) {
    for (const exchange of text.split(/^\$ /m).slice(1)) {
      const [command, ...expected] = exchange.trimEnd().split('\n');
      const script = `regex_equiv() { "$NODE" "$BIN" "$@"; }; ${command.replace(/(^|\| )regex-equiv /, '$1regex_equiv ')} 2>&1`;
      const env = { ...process.env, NODE: process.execPath, BIN: builtCommand() };
      expectLines(spawnSync('sh', ['-c', script], { cwd: ROOT, env, encoding: 'utf8' }).stdout, expected);
    }
  },

  repl(text: string) {
    const lines = text.trimEnd().split('\n');
    const prompt = /^\w*> /;
    const input = lines
      .filter((line) => prompt.test(line))
      .map((line) => line.replace(prompt, ''))
      .join('\n');
    expectLines(
      runCommand(['repl'], { input }).stdout,
      lines.filter((line) => !prompt.test(line)),
    );
  },
};

function expectLines(output: string, lines: string[]) {
  const pattern = lines.map((line) =>
    line.trim() === '…' ? '(?:.*\\n)*' : `${line.replace(/[^\w ]/g, '\\$&')}\\n`,
  );
  expect(output, lines.join('\n')).toMatch(new RegExp(`^${pattern.join('')}$`));
}

describe.each(PAGES)('%s', (page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');

  for (const { 1: kind, 2: body, index } of text.matchAll(/^```(js|console|repl)\n([^]*?)^```$/gm)) {
    test(`the ${kind} example at line ${text.slice(0, index).split('\n').length}`, () => RUNNERS[kind](body));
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
