/** Bundles `regex-equiv/js` for a browser as a user would, with all that it can load, and weighs the result. */
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { builtPackage } from '../test/support/built.js';

const MAX_BYTES = 70_000;

function gzippedSize(entry: string, minify: boolean): number {
  const stdin = { contents: `export * from '${entry}';`, resolveDir: builtPackage() };
  const { outputFiles } = buildSync({ stdin, bundle: true, format: 'esm', minify, write: false });
  return gzipSync(outputFiles[0].contents).length;
}

for (const entry of ['regex-equiv', 'regex-equiv/js']) {
  const [minified, plain] = [true, false].map((minify) => gzippedSize(entry, minify));
  console.log(`${entry}: ${minified} bytes minified and gzipped, ${plain} only gzipped`);
  if (entry === 'regex-equiv/js' && minified > MAX_BYTES) throw new Error(`That is over ${MAX_BYTES} bytes`);
}
