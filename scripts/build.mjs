/**
 * Builds the package: `node scripts/build.mjs [FOLDER]`, into `dist` by default.
 *
 * There is one implementation, in CommonJS, so that a synchronous feature can load a heavy package on first
 * use, and an error class is the same one under `import` and `require`. The ES modules only re-export it.
 */
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildBundles } from './build-bundles.mjs';
import { buildPlayground } from './build-playground.mjs';

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL('..', import.meta.url));
const out = resolve(root, process.argv[2] ?? 'dist');

rmSync(out, { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--outDir', out, '--noCheck'], {
  cwd: root,
  stdio: 'inherit',
});
await buildBundles(out);
chmodSync(join(out, 'cli/bin.js'), 0o755);

for (const entry of ['.', 'js', 'matchers', 'lint']) {
  const names = Object.keys(require(join(out, entry, 'index.js'))).join(', ');
  // Node scans an imported CommonJS file for its exports, which takes longer than running ours.
  write(entry, 'bridge.cjs', `const entry = require('./index.js');\nmodule.exports = entry;`);
  write(entry, 'index.mjs', `import entry from './bridge.cjs';\nexport const { ${names} } = entry;`);
  write(entry, 'index.d.mts', `export * from './index.js';`);
}

// ESLint's configuration takes the plugin itself, under `require` too.
write('eslint-plugin', 'index.cjs', `module.exports = require('./index.js').default;`);
write('eslint-plugin', 'index.d.cts', `import plugin from './index.js';\nexport = plugin;`);
write('eslint-plugin', 'index.mjs', `export { default } from './index.cjs';`);
write('eslint-plugin', 'index.d.mts', `export { default } from './index.cjs';`);

await buildPlayground(out);

function write(entry, name, text) {
  writeFileSync(join(out, entry, name), `${text}\n`);
}
