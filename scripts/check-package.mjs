/**
 * Installs the package as users do, from its tarball and from a git URL, each into a folder outside the
 * checkout, and tries `import`, `require`, the types and the command. The git URL sees only commits.
 */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'regex-equiv-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const tool = (name) => join(root, 'node_modules/.bin', name);

const USES = `
  const same = areEquivalent(/.+/, { source: '..*', dialect: 'js' }, { mode: 'exec' });
  const converted = toRegExp({ source: '\\\\p{IsLatin}', dialect: 'java' }).test('a');
  const parts = [isSubset(/a/, /a+/), matchers.toBeEquivalentRegex, lint, plugin.rules, new LimitError('').code];
  console.log(same, converted, String(simplify(/[0-9]/)), parts.every(Boolean));`;
const IMPORTS = `
  import { areEquivalent, LimitError, simplify, toRegExp } from 'regex-equiv';
  import { isSubset } from 'regex-equiv/js';
  import { matchers } from 'regex-equiv/matchers';
  import { lint } from 'regex-equiv/lint';`;
const FILES = {
  'package.json': '{ "private": true }',
  'esm.mts': `${IMPORTS}\nimport plugin from 'regex-equiv/eslint-plugin';${USES}`,
  'cjs.cts': `${IMPORTS}\nimport plugin = require('regex-equiv/eslint-plugin');${USES}`,
  'wrong.mts': `import { areEquivalent } from 'regex-equiv';\n// @ts-expect-error\nareEquivalent('a', 'b', { mode: 'nope' });`,
  'sample.js': '/^a$b/.test(process.title);',
};

function tryOut(name, spec) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(FILES)) writeFileSync(join(folder, file), text);
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', spec, 'eslint@10');
  run(folder, tool('tsc'), '--strict', '--module', 'nodenext', 'esm.mts', 'cjs.cts', 'wrong.mts');
  for (const file of ['esm.mjs', 'cjs.cjs'])
    assert.equal(run(folder, 'node', file), 'true true /\\d/ true\n');
  run(
    folder,
    tool('esbuild'),
    '--bundle',
    '--platform=browser',
    '--outfile=bundle.js',
    '--log-level=error',
    'wrong.mjs',
  );

  const command = (...args) => run(folder, 'npx', '--no-install', 'regex-equiv', ...args);
  assert.match(command('compare', '/.+/', '/..*/'), /^Equivalent/);
  assert.match(command('diagram', 'a+', '--format', 'svg'), /<svg/);
  assert.throws(() => command('lint', 'sample.js'), { status: 1, stdout: /never-matches/ });
  console.log(`Installed from ${name}: import, require, the types and the command work.`);
}

try {
  run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  console.log(run(root, tool('publint'), '--strict', tarball));
  console.log(run(root, tool('attw'), '--format', 'ascii', tarball));
  tryOut('tarball', tarball);
  tryOut('git', `git+${pathToFileURL(root)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
