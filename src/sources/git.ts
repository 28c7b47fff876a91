/** Asks git which files belong to a repository. Only git knows what is tracked, and all that its settings exclude. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Listing {
  /** The absolute paths of the files that git does not ignore, and of the folders above them. */
  readonly paths: ReadonlySet<string>;
  /** Those that `.gitattributes` marks as generated or vendored. */
  readonly marked: ReadonlySet<string>;
}

/** The nearest folder with a `.git`, from this one up. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return folder === dirname(folder) ? undefined : repositoryOf(dirname(folder));
}

/** None outside a repository, without git, or for a folder that is ignored itself. */
export function listingOf(folder: string): Listing | undefined {
  const root = repositoryOf(folder);
  if (!root || (root !== folder && git(folder, ['check-ignore', '--no-index', '-q', '.']))) return undefined;
  const names = git(folder, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  if (!names) return undefined;
  const paths = new Set([folder]);
  for (const name of names) {
    for (let path = join(folder, name.replace(/\/$/, '')); !paths.has(path); path = dirname(path))
      paths.add(path);
  }
  return { paths, marked: markedAmong(folder, names) };
}

/** The absolute paths of those of a folder's files that `.gitattributes` marks as generated or vendored. */
export function markedAmong(folder: string, names: readonly string[]): Set<string> {
  const question = ['check-attr', '-z', '--stdin', 'linguist-generated', 'linguist-vendored'];
  // Each answer is a name, an attribute and its value.
  const answers = git(folder, question, names.map((name) => `${name}\0`).join('')) ?? [];
  const marked = answers.filter((_, i) => i % 3 === 0 && ['set', 'true'].includes(answers[i + 2]));
  return new Set(marked.map((name) => join(folder, name)));
}

function git(cwd: string, args: readonly string[], input = ''): string[] | undefined {
  // A repository's own settings can name a program for git to run as its file monitor.
  const command = ['-c', 'core.fsmonitor=', ...args];
  // In a hook, these would make git take `cwd` for the top of the work tree.
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  const { status, stdout } = spawnSync('git', command, {
    cwd,
    env,
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout.split('\0').slice(0, -1) : undefined;
}
