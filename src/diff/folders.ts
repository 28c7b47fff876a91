/** Two files or folders on disk, as `--no-index` compares them. */
import { readdirSync, statSync } from 'node:fs';
import { basename, join, posix, resolve, sep } from 'node:path';
import { printable } from '../printable.js';
import { unreadLanguageOf } from '../sources/kind.js';
import { hasReader, NEVER_ENTERED, type WalkSettings } from '../sources/walk.js';
import { bytesOnDisk, type ChangedFile, type Changeset, type Version } from './changeset.js';

/** What git ignores and folders such as `dist` are read too: in a release, they may be all that there is. */
export function folderChangeset(paths: readonly [string, string], settings: WalkSettings): Changeset {
  const { cwd } = settings;
  const versionOf = (name: string, named: boolean): Version => ({
    name,
    named,
    bytes: () => bytesOnDisk(resolve(cwd, name)),
  });
  const [old, now] = paths.map((path) => {
    const stats = statSync(resolve(cwd, path), { throwIfNoEntry: false });
    if (!stats) throw new TypeError(`There is no file or folder ${printable(path)}`);
    return { name: posix.normalize(path.split(sep).join('/')), isFolder: stats.isDirectory() };
  });
  if (!old.isFolder || !now.isFolder) {
    // As with git, a folder beside a file stands for the file of that name in it.
    const [before, after] = [
      [old, now],
      [now, old],
    ].map(([own, other]) =>
      versionOf(own.isFolder ? posix.join(own.name, basename(other.name)) : own.name, true),
    );
    return { root: cwd, files: [{ before, after }], passedOver: [] };
  }

  const sides = [old, now].map(({ name }) => new Set(namesIn(resolve(cwd, name), settings)));
  const files: ChangedFile[] = [];
  const passedOver: string[] = [];
  for (const name of [...new Set([...sides[0], ...sides[1]])].sort()) {
    const [before, after] = [old, now].map((side, i) =>
      sides[i].has(name) ? versionOf(posix.join(side.name, name), false) : undefined,
    );
    const language = unreadLanguageOf(name);
    if ((!language && !hasReader(resolve(cwd, (after ?? before)!.name), settings)) || areEqual(before, after))
      continue;
    if (language) passedOver.push(`${language} files`);
    else files.push({ before, after });
  }
  return { root: cwd, files, passedOver };
}

function namesIn(folder: string, settings: WalkSettings): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (NEVER_ENTERED.has(entry.name) || settings.isExcluded(path)) return [];
    if (entry.isDirectory()) return namesIn(path, settings).map((name) => `${entry.name}/${name}`);
    return entry.isFile() ? [entry.name] : [];
  });
}

/** A file that cannot be read is reported once it is to be parsed. */
function areEqual(before: Version | undefined, after: Version | undefined): boolean {
  try {
    return !!before && !!after && before.bytes().equals(after.bytes());
  } catch {
    return false;
  }
}
