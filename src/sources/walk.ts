/** From the paths that a user gives to the files that are read. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import { decode } from './decode.js';
import { isManifest } from './guesses.js';
import { kindOf } from './kind.js';

export interface Found {
  readonly path: string;
  /** Whether the user asked for this very file. */
  readonly named: boolean;
}

/** A `.gitignore` file. */
interface Layer {
  readonly folder: string;
  readonly rules: Ignore;
}

const NEVER_ENTERED = new Set(['node_modules', 'bower_components', '.git', '.hg', '.svn', '.yarn']);

/** A relative path with forward slashes. */
export function nameFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

/** Whether a path is the folder, or lies in it. */
export function isInside(folder: string, path: string): boolean {
  const name = nameFrom(folder, path);
  return name !== '..' && !name.startsWith('../') && !isAbsolute(name);
}

/** Each file once, in the order of the paths and then of names. A folder that cannot be listed is given as a file. */
export function findFiles(
  paths: readonly string[],
  cwd: string,
  isExcluded: (path: string) => boolean,
): Found[] {
  const found = new Map<string, Found>();
  const add = (path: string, named: boolean): void => {
    const real = realPathOf(path);
    if (!isExcluded(path) && (named || !found.has(real))) found.set(real, { path, named });
  };

  const walk = (folder: string, outer: readonly Layer[], visit: (path: string) => void): void => {
    const layers = [...outer, ...layersIn(folder)];
    let entries;
    try {
      entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch {
      return add(folder, true);
    }
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (NEVER_ENTERED.has(entry.name) || isIgnored(layers, path, entry.isDirectory())) continue;
      // A link to a folder could lead anywhere, or in a circle.
      if (entry.isDirectory() && !isExcluded(path)) walk(path, layers, visit);
      else if (entry.isFile() || (entry.isSymbolicLink() && existsSync(path) && statSync(path).isFile()))
        visit(path);
    }
  };

  for (const given of paths) {
    const path = resolve(cwd, given);
    const glob = picomatch.scan(given.split(sep).join('/'));
    const base = resolve(cwd, glob.base);
    if (!existsSync(path) && glob.isGlob && existsSync(base)) {
      const matches = picomatch(glob.glob, { dot: true });
      const hits: string[] = [];
      walk(base, layersAbove(base, cwd), (file) => matches(nameFrom(base, file)) && hits.push(file));
      if (hits.length === 0) throw new TypeError(`No file matches ${given}`);
      for (const file of hits) add(file, kindOf(file) === 'list');
    } else if (!existsSync(path)) throw new TypeError(`There is no file or folder ${given}`);
    else if (!statSync(path).isDirectory()) add(path, true);
    else {
      walk(path, layersAbove(path, cwd), (file) => {
        const name = nameFrom(dirname(file), file);
        if (kindOf(name) !== 'list' && !isManifest(name) && !name.startsWith('.pnp.')) add(file, false);
      });
    }
  }
  return [...found.values()];
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // A pipe, as from `<(command)`.
    return path;
  }
}

function layersIn(folder: string): Layer[] {
  return [join(folder, '.git/info/exclude'), join(folder, '.gitignore')].flatMap((path) => {
    try {
      return [{ folder, rules: ignore({ ignorecase: false }).add(decode(readFileSync(path)) ?? '') }];
    } catch {
      return [];
    }
  });
}

/** The rules that a folder inherits: from its repository, or else from the current folder. None if it is ignored itself. */
function layersAbove(start: string, cwd: string): Layer[] {
  const folders: string[] = [];
  let at = start;
  while (!existsSync(join(at, '.git')) && at !== dirname(at)) folders.unshift((at = dirname(at)));
  const inRepository = existsSync(join(at, '.git'));
  const layers = folders.filter((folder) => inRepository || isInside(cwd, folder)).flatMap(layersIn);
  return isIgnored(layers, start, true) ? [] : layers;
}

function isIgnored(layers: readonly Layer[], path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of layers.toReversed()) {
    const name = nameFrom(folder, path) + (isFolder ? '/' : '');
    if (!ignore.isPathValid(name)) continue;
    const { ignored, unignored } = rules.test(name);
    if (ignored || unignored) return ignored;
  }
  return false;
}
