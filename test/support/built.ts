/** A build of the package for tests that run it as users do. It is made once for each state of the source. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');
const BUILDS = join(ROOT, '.cache/builds');
const HOUR = 3_600_000;

let folder: string | undefined;

/** The package's folder. Code run from inside it can import `regex-equiv` by name. */
export function builtPackage() {
  if (folder) return folder;
  const sources = readdirSync(join(ROOT, 'src'), { recursive: true }).map((name) =>
    join('src', String(name)),
  );
  const scripts = ['', '-bundles', '-licenses', '-playground'].map((part) => `scripts/build${part}.mjs`);
  const stamps = [...sources, ...scripts, 'package.json'].map(
    (name) => name + statSync(join(ROOT, name)).mtimeMs,
  );
  const target = join(BUILDS, createHash('sha256').update(stamps.join()).digest('hex').slice(0, 16));
  if (!existsSync(target)) build(target);
  return (folder = target);
}

function build(target: string) {
  mkdirSync(BUILDS, { recursive: true });
  for (const old of readdirSync(BUILDS).map((name) => join(BUILDS, name))) {
    const age = Date.now() - (statSync(old, { throwIfNoEntry: false })?.mtimeMs ?? Infinity);
    if (age > HOUR) rmSync(old, { recursive: true, force: true });
  }
  const draft = mkdtempSync(`${target}-`);
  copyFileSync(join(ROOT, 'package.json'), join(draft, 'package.json'));
  execFileSync(process.execPath, [join(ROOT, 'scripts/build.mjs'), join(draft, 'dist')]);
  try {
    renameSync(draft, target);
  } catch (error) {
    // Another test file may have finished the same build first.
    rmSync(draft, { recursive: true });
    if (!existsSync(target)) throw error;
  }
}
