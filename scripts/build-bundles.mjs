/**
 * Replaces the library's entries and the command with one file each: loading a hundred small modules
 * would take several times as long as a typical question. What loads on first use stays in its own file.
 */
import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { licensesOf } from './build-licenses.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const source = join(root, 'src');

/** These have classes that are told apart with `instanceof`, so there must be one copy of each. */
const SHARED = ['errors.js', 'cli/output.js'].map((file) => join(source, file));

/** The private members of regexpp's validator. A user's minifier could not know that it may shorten them. */
const PRIVATE_TO_REGEXPP = /^(?:_[a-z]|consume[A-Z]|eat[A-Z])/;

/** `built` is the folder of the compiled package. */
export async function buildBundles(built) {
  await bundle(built, 'index', { packages: 'external' });
  // This one takes in regexpp's validator. Under `require`, a user's bundler could not leave out the rest of regexpp.
  const small = await bundle(
    built,
    'js/index',
    { metafile: true, mangleProps: PRIVATE_TO_REGEXPP },
    { 'dialects/index': 'js/dialects', 'dialects/foreign-syntax': 'js/foreign-syntax' },
  );
  writeFileSync(join(built, 'js/licenses.txt'), licensesOf(Object.keys(small.metafile.inputs)));
  // The command takes in the packages that it always loads, as finding them would take longer.
  const { metafile } = await bundle(built, 'cli/main', { platform: 'node', metafile: true });
  writeFileSync(join(built, 'cli/licenses.txt'), licensesOf(Object.keys(metafile.inputs)));
}

/** `standIns` names the modules to replace, and their replacements. */
function bundle(built, entry, options, standIns = {}) {
  const entryPoint = join(source, `${entry}.ts`);
  const leaveOut = ({ kind, path, importer }) => {
    const file = join(dirname(importer), path);
    const standIn = Object.keys(standIns).find((name) => file === join(source, `${name}.js`));
    if (standIn) return { path: join(source, `${standIns[standIn]}.ts`) };
    if (!importer.startsWith(source) || (kind === 'import-statement' && !SHARED.includes(file)))
      return undefined;
    const moved = `./${relative(dirname(entryPoint), file).replaceAll(sep, '/')}`;
    return { external: true, path: path.startsWith('.') ? moved : path };
  };
  return build({
    entryPoints: [entryPoint],
    outfile: join(built, `${entry}.js`),
    bundle: true,
    format: 'cjs',
    target: 'es2023',
    supported: { 'dynamic-import': false },
    absWorkingDir: root,
    plugins: [{ name: 'leave-out', setup: (bundler) => bundler.onResolve({ filter: /./ }, leaveOut) }],
    ...options,
  });
}
