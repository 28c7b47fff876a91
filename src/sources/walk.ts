/** From the paths that a user gives to the files that are read. */
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { foreignFolderAt, GENERATED_FILES, VENDORED_FOLDERS } from './generated.js';
import { type Listing, listingOf, repositoryOf } from './git.js';
import { Gitignore } from './gitignore.js';
import { isManifest } from './guesses.js';
import { kindOf, unreadLanguageOf } from './kind.js';
import { isCopiedLibrary } from './libraries.js';
import { nameFrom } from './paths.js';

export interface Found {
  readonly path: string;
  /** Whether the user asked for this very file. */
  readonly named: boolean;
}

/** The functions take absolute paths. */
export interface WalkSettings {
  readonly cwd: string;
  readonly isExcluded: (path: string) => boolean;
  /** Whether the settings name a file that would otherwise be of no known kind. */
  readonly isListed: (path: string) => boolean;
}

export const NEVER_ENTERED = new Set(['node_modules', 'bower_components', '.git', '.hg', '.svn', '.yarn']);

export function hasReader(path: string, { isListed }: WalkSettings): boolean {
  const name = basename(path);
  if (kindOf(name) === 'list') return !unreadLanguageOf(name) && isListed(path);
  return !isManifest(name) && !name.startsWith('.pnp.');
}

/** Each file once, in the order of the paths and then of names. A folder that cannot be listed is given as a file. */
export function findFiles(
  paths: readonly string[],
  settings: WalkSettings,
): { files: Found[]; passedOver: string[] } {
  const { cwd, isExcluded } = settings;
  const found = new Map<string, Found>();
  const passedOver = new Map<string, string>();
  const add = (path: string, named: boolean): void => {
    const real = realPathOf(path);
    if (!isExcluded(path) && (named || !found.has(real))) found.set(real, { path, named });
  };
  const meet = (path: string, isMarked: boolean): void => {
    const language = unreadLanguageOf(path);
    if (language) passedOver.set(path, `${language} files`);
    else if (hasReader(path, settings))
      void (isMarked ? passedOver.set(path, GENERATED_FILES) : add(path, false));
  };

  const tops = new Map<string, string>();
  const topOf = (start: string): string => {
    if (!tops.has(start)) tops.set(start, repositoryOf(start) ?? (start.startsWith(cwd + sep) ? cwd : start));
    return tops.get(start)!;
  };
  const rulesOf = (folder: string): Listing | Gitignore => listingOf(folder) ?? Gitignore.of(folder, cwd);
  /** `start` is the folder that the user named, which is read whatever it is. */
  const walk = (folder: string, rules: Listing | Gitignore, visit: typeof meet, start = folder): void => {
    let entries;
    try {
      entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch {
      return add(folder, true);
    }
    const names = entries.map(({ name }) => name);
    if (folder !== start && isCopiedLibrary(folder, names, topOf(start)))
      return void passedOver.set(folder, VENDORED_FOLDERS);
    const byFiles = rules instanceof Gitignore;
    for (const entry of entries) {
      const path = join(folder, entry.name);
      // Git spells names as composed, where a file system may not.
      const isIgnored = byFiles
        ? rules.ignores(path, entry.isDirectory())
        : !rules.paths.has(path) && !rules.paths.has(path.normalize());
      // Packages that git lists are counted, since some projects keep their own code among them.
      const isUncounted = NEVER_ENTERED.has(entry.name) && (byFiles || !foreignFolderAt(entry.name));
      if (isUncounted || isIgnored || (entry.isDirectory() && isExcluded(path))) continue;
      if (!entry.isDirectory()) {
        // A link to a folder could lead anywhere, or in a circle.
        const isFile =
          entry.isFile() || (entry.isSymbolicLink() && existsSync(path) && statSync(path).isFile());
        if (isFile && !isExcluded(path)) visit(path, !byFiles && rules.marked.has(path));
        continue;
      }
      const git = existsSync(join(path, '.git')) ? statSync(join(path, '.git')) : undefined;
      const foreign =
        !byFiles && git?.isFile()
          ? 'submodule folders'
          : foreignFolderAt(`${basename(folder)}/${entry.name}`);
      if (foreign) passedOver.set(path, foreign);
      else walk(path, git ? rulesOf(path) : byFiles ? rules.enter(path) : rules, visit, start);
    }
  };

  for (const given of paths) {
    const path = resolve(cwd, given);
    const glob = picomatch.scan(given.split(sep).join('/'));
    const base = resolve(cwd, glob.base);
    if (!existsSync(path) && glob.isGlob && existsSync(base)) {
      const matches = picomatch(glob.glob, { dot: true });
      let hits = 0;
      walk(base, rulesOf(base), (file) => {
        if (!matches(nameFrom(base, file))) return;
        hits++;
        add(file, kindOf(file) === 'list');
      });
      if (hits === 0) throw new TypeError(`No file matches ${given}`);
    } else if (!existsSync(path)) throw new TypeError(`There is no file or folder ${given}`);
    else if (statSync(path).isDirectory()) walk(path, rulesOf(path), meet);
    else add(path, true);
  }
  for (const { path } of found.values()) passedOver.delete(path);
  return { files: [...found.values()], passedOver: [...passedOver.values()] };
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // A pipe, as from `<(command)`.
    return path;
  }
}
