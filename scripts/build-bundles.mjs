/**
 * Replaces the library's entry and the command with one file each: loading a hundred small modules
 * would take several times as long as a typical question. What loads on first use stays in its own file.
 */
import { build } from 'esbuild';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const source = fileURLToPath(new URL('../src', import.meta.url));

const ENTRIES = ['index', 'cli/bin'];
/** These have classes that are told apart with `instanceof`, so there must be one copy of each. */
const SHARED = ['errors.js', 'cli/output.js'].map((file) => join(source, file));

/** `built` is the folder of the compiled package. */
export async function buildBundles(built) {
  for (const entry of ENTRIES) {
    const entryPoint = join(source, `${entry}.ts`);
    const leaveOut = ({ kind, path, resolveDir }) => {
      const file = join(resolveDir, path);
      if (kind === 'import-statement' && !SHARED.includes(file)) return undefined;
      return { external: true, path: `./${relative(dirname(entryPoint), file).replaceAll(sep, '/')}` };
    };
    await build({
      entryPoints: [entryPoint],
      outfile: join(built, `${entry}.js`),
      bundle: true,
      packages: 'external',
      format: 'cjs',
      target: 'es2023',
      supported: { 'dynamic-import': false },
      absWorkingDir: source,
      plugins: [
        { name: 'leave-out', setup: (bundler) => bundler.onResolve({ filter: /^\.\.?\// }, leaveOut) },
      ],
    });
  }
}
