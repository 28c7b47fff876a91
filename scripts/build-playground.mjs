/**
 * Bundles the playground into a flat folder of static files.
 *
 * What the package loads on first use, with `require` in a function, becomes a script of its own that
 * the worker imports on first use too. So a fresh worker reads no layout code or Unicode data.
 */
import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, parse, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { licensesOf } from './build-licenses.mjs';

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL('..', import.meta.url));
const page = join(root, 'src/playground/page');

/** The page takes patterns as text, never as ASTs. */
const NEVER_LOADED = 'regexp-tree';

/** `built` is the folder of the compiled package. */
export async function buildPlayground(built) {
  const { DIALECTS } = require(join(built, 'dialects/index.js'));
  const { paletteStyles } = require(join(built, 'report/diagram/palette.js'));
  const outdir = join(built, 'playground/site');
  const inputs = [];
  const bundle = async (options) => {
    const shared = { absWorkingDir: root, bundle: true, minify: true, target: 'es2023', metafile: true };
    const { metafile } = await build({ ...shared, legalComments: 'none', ...options });
    inputs.push(...Object.keys(metafile.inputs));
  };

  const lazyScripts = new Map();
  const entries = { index: 'index.html', icon: 'icon.svg', style: 'style.css', page: 'main.ts' };
  await bundle({
    entryPoints: Object.entries({ ...entries, worker: 'worker/main.ts' }).map(([out, file]) => ({
      in: join(page, file),
      out,
    })),
    outdir,
    loader: { '.html': 'copy', '.svg': 'copy' },
    // The names alone, so that the page's own script holds none of the engine.
    define: { DIALECTS: JSON.stringify(DIALECTS) },
    banner: { css: paletteStyles() },
    plugins: [loadOnFirstUse(lazyScripts)],
  });
  for (const [script, file] of lazyScripts) {
    await bundle({
      stdin: { contents: `self.lazyExports = require(${JSON.stringify(file)});`, resolveDir: root },
      outfile: join(outdir, script),
    });
  }
  writeFileSync(join(outdir, 'licenses.txt'), licensesOf(inputs));
}

/** Fills `scripts` with the name of each script to build, and the file that it holds. */
function loadOnFirstUse(scripts) {
  return {
    name: 'load-on-first-use',
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ kind, path, importer }) => {
        if (kind !== 'require-call' || relative(join(root, 'src'), importer).startsWith('..'))
          return undefined;
        if (path === NEVER_LOADED) return { external: true };
        const file = createRequire(importer).resolve(path);
        const name = parse(file).name === 'index' ? path : parse(file).name;
        const script = `lazy-${name.toLowerCase().replace(/\W/g, '')}.js`;
        if ((scripts.get(script) ?? file) !== file) throw new Error(`Two files would be ${script}`);
        scripts.set(script, file);
        return { path: script, namespace: 'lazy' };
      });
      bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
        contents: `importScripts(${JSON.stringify(path)}); module.exports = self.lazyExports;`,
      }));
    },
  };
}
