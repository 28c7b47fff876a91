#!/usr/bin/env node
/**
 * Starts the built command. Compiling it takes longer than a typical question, so V8's bytecode is kept
 * beside it after the first run. It lives there, and not in a shared folder, because it is code.
 */
import { readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

const file = require.resolve('./main.js');
const cacheFile = `${file}.${process.version}-${Math.round(statSync(file).mtimeMs)}.bytecode`;

/** The cache is only a help: the folder may be read-only, and the first run finds nothing. */
function ifPossible<T>(task: () => T): T | undefined {
  try {
    return task();
  } catch {
    return undefined;
  }
}

const cachedData = ifPossible(() => readFileSync(cacheFile));
const script = new Script(`(function (module, require) {${readFileSync(file, 'utf8')}\n})`, {
  filename: file,
  cachedData,
});
const loaded = { exports: {} as typeof import('./main.js') };
script.runInThisContext()(loaded, require);

void loaded.exports.main(process.argv.slice(2)).then(() => {
  // Only what has run is compiled, so the cache is taken from the command that it matters for.
  if (cachedData || process.argv[2] !== 'compare' || process.exitCode === 2) return;
  ifPossible(() => {
    const draft = `${cacheFile}.${process.pid}.bytecode`;
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, cacheFile);
  });
});
