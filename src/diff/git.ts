/** The files that `git diff` would show. Git is only asked, and changes nothing: not even the index is refreshed. */
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { resolve } from 'node:path';
import { printable } from '../printable.js';
import { foreignFolderAt, GENERATED_FILES } from '../sources/generated.js';
import { markedAmong } from '../sources/git.js';
import { unreadLanguageOf } from '../sources/kind.js';
import { isInside, nameFrom } from '../sources/paths.js';
import { Unreadable } from '../sources/source-file.js';
import { hasReader, type WalkSettings } from '../sources/walk.js';
import { bytesOnDisk, type ChangedFile, type Changeset, type Version } from './changeset.js';

export interface Revisions {
  readonly staged: boolean;
  /** What stands before `--`: revisions, and then perhaps paths. */
  readonly operands: readonly string[];
  /** What follows `--`, if that is there. */
  readonly paths?: readonly string[];
}

const SETTINGS = [
  '--no-optional-locks',
  '-c',
  'diff.autoRefreshIndex=false',
  '-c',
  'diff.relative=false',
  '-c',
  'core.fsmonitor=',
];
const RAW = [
  '--raw',
  '-z',
  '--no-abbrev',
  '--find-renames',
  '--no-color',
  '--no-ext-diff',
  '--no-textconv',
  '--ignore-submodules',
];
/** Regular files; not links or submodules. */
const FILE_MODE = /^100/;
const ON_DISK = /^0+$/;
const FIRST_PARENT = /^(.+?)(?:\^1?|~1?)$/;

/** One side of a line of git's raw output. */
interface Entry {
  readonly mode: string;
  readonly id: string;
  /** It need not be UTF-8. */
  readonly path: Buffer;
}

/** A mistake is a `TypeError`. */
export function gitChangeset(revisions: Revisions, settings: WalkSettings): Changeset {
  const git = new Git(settings.cwd);
  const root = git.root();
  const given = [...revisions.operands, ...(revisions.paths ?? [])].map((path) =>
    resolve(settings.cwd, path),
  );
  const pairs = entriesIn(git.diff(revisions));
  const marked = markedAmong(
    root,
    pairs.map(([, { path }]) => path.toString()),
  );
  const blobs = new Map<string, Buffer | undefined>();
  const files: ChangedFile[] = [];
  const passedOver: string[] = [];
  for (const pair of pairs) {
    const paths = pair.map(({ path }) => resolve(root, path.toString()));
    if (settings.isExcluded(paths[1])) continue;
    const named = paths.some((path) => given.includes(path));
    // As in lint, a folder that would be passed over is read if the user points into it.
    const base = given.find((path) => isInside(path, paths[1])) ?? root;
    const folders = nameFrom(base, paths[1]).split('/').slice(0, -1);
    const language = unreadLanguageOf(paths[1]);
    if (!named && language) passedOver.push(`${language} files`);
    if (!named && !paths.some((path) => hasReader(path, settings))) continue;
    const foreign = folders.map((_, i) => foreignFolderAt(folders.slice(0, i + 1).join('/'))).find(Boolean);
    if (!named && (foreign || marked.has(paths[1]))) {
      passedOver.push(foreign ? `files in ${foreign}` : GENERATED_FILES);
      continue;
    }
    const [before, after] = pair.map(({ mode, id, path }, i): Version | undefined => {
      if (!FILE_MODE.test(mode) || !(named || hasReader(paths[i], settings))) return undefined;
      const bytes = (): Buffer =>
        ON_DISK.test(id)
          ? bytesOnDisk(Buffer.concat([Buffer.from(`${root}/`), path]))
          : (blobs.get(id) ?? refuse('Git does not have the content of this file'));
      if (!ON_DISK.test(id)) blobs.set(id, undefined);
      return { name: path.toString(), named, bytes };
    });
    if (before || after) files.push({ before, after });
  }
  git.fetchInto(blobs);
  return { root, files, passedOver };
}

function entriesIn(output: Buffer): (readonly [before: Entry, after: Entry])[] {
  const pairs: [Entry, Entry][] = [];
  const fields = split(output);
  for (let i = 0; i < fields.length;) {
    const [oldMode, newMode, oldId, newId, status] = fields[i++].toString().slice(1).split(' ');
    const oldPath = fields[i++];
    const newPath = /^[RC]/.test(status) ? fields[i++] : oldPath;
    if (status === 'U' || oldMode.startsWith(':')) {
      throw new TypeError(
        `${printable(oldPath.toString())} has more than two versions. Resolve its conflicts first, or name just two revisions.`,
      );
    }
    // Git does so itself where a path lies outside the repository.
    if (FILE_MODE.test(oldMode) && ON_DISK.test(oldId))
      throw new TypeError('To compare two files or folders, add --no-index.');
    pairs.push([
      { mode: oldMode, id: oldId, path: oldPath },
      { mode: newMode, id: newId, path: newPath },
    ]);
  }
  return pairs;
}

class Git {
  constructor(private readonly cwd: string) {}

  root(): string {
    const { status, stdout, stderr } = this.run(['rev-parse', '--show-cdup']);
    if (status !== 0 && /not a git repository/.test(stderr.toString())) {
      throw new TypeError(
        'This folder is in no git repository. Run this in one, or compare two files or folders with --no-index OLD NEW.',
      );
    }
    if (status !== 0) throw this.complaint(stderr);
    return resolve(this.cwd, stdout.toString().trim());
  }

  diff({ staged, operands, paths }: Revisions): Buffer {
    const option = operands.find((operand) => operand.startsWith('-'));
    if (option) throw new TypeError(`${printable(option)} is no revision. Put a path after --.`);
    // For a commit with no parent, git would compare `A^!` with the working tree.
    const revisions = operands.flatMap((operand) =>
      /.\^!$/.test(operand) ? [operand.slice(0, -1), operand.slice(0, -2)] : operand,
    );
    const attempt = (given: readonly string[]): SpawnSyncReturns<Buffer> =>
      this.run([
        'diff',
        ...RAW,
        ...(staged ? ['--cached'] : []),
        ...given,
        ...(paths ? ['--', ...paths] : []),
      ]);
    let result = attempt(revisions);
    if (result.status !== 0 && revisions.length > 0) {
      if (this.ask(['rev-parse', '--is-shallow-repository']) === 'true') {
        const cure =
          'This is a shallow clone, which may lack that commit: run git fetch --unshallow, or in GitHub Actions check out with fetch-depth: 0.';
        throw this.complaint(result.stderr, cure);
      }
      const [, base, rest] = /^(.*?)(?:\.{2,3}(.+))?$/s.exec(revisions[0])!;
      if (this.isBeforeFirstCommit(base)) {
        const nothing = this.ask(['hash-object', '-t', 'tree', '--stdin'])!;
        result = attempt([nothing, ...(rest ? [rest] : []), ...revisions.slice(1)]);
      }
    }
    if (result.status === 0) return result.stdout;
    const isUnknown = /unknown revision|bad revision/.test(result.stderr.toString());
    throw this.complaint(
      result.stderr,
      isUnknown ? 'If that is a branch, fetch it, or name it as origin/BRANCH.' : '',
    );
  }

  /** One process serves them all. */
  fetchInto(blobs: Map<string, Buffer | undefined>): void {
    if (blobs.size === 0) return;
    const { status, stdout, stderr } = this.run(['cat-file', '--batch'], [...blobs.keys(), ''].join('\n'));
    if (status !== 0) throw this.complaint(stderr);
    for (let at = 0; at < stdout.length;) {
      const start = stdout.indexOf('\n', at) + 1;
      const [id, , size] = stdout.toString('latin1', at, start - 1).split(' ');
      at = size === undefined ? start : start + Number(size) + 1;
      if (size !== undefined) blobs.set(id, stdout.subarray(start, at - 1));
    }
  }

  /** `HEAD` before anything is committed, or the parent of a commit that has none. */
  private isBeforeFirstCommit(revision: string): boolean {
    const exists = (name: string): boolean =>
      this.ask(['rev-parse', '--verify', '--quiet', `${name}^{commit}`]) !== undefined;
    const child = FIRST_PARENT.exec(revision)?.[1];
    return !exists(revision) && (child ? exists(child) : revision === 'HEAD');
  }

  private ask(args: readonly string[]): string | undefined {
    const { status, stdout } = this.run(args);
    return status === 0 ? stdout.toString().trim() : undefined;
  }

  private run(args: readonly string[], input = ''): SpawnSyncReturns<Buffer> {
    // Its messages are told apart by their English.
    const env = { ...process.env, LC_ALL: 'C' };
    const result = spawnSync('git', [...SETTINGS, ...args], {
      cwd: this.cwd,
      env,
      input,
      maxBuffer: Infinity,
    });
    const code = (result.error as NodeJS.ErrnoException | undefined)?.code;
    if (code === 'ENOENT')
      throw new TypeError(
        'The program git is not installed. Without it, --no-index OLD NEW compares two files or folders.',
      );
    if (result.error && code !== 'EPIPE') throw result.error;
    return result;
  }

  private complaint(stderr: Buffer, cure = ''): TypeError {
    const text = stderr.toString().trim();
    const said = /^usage:/.test(text)
      ? 'these are not arguments that git diff takes'
      : (/^fatal: ([^]*?)(?:\nUse '--'[^]*)?$/m.exec(text)?.[1] ?? text);
    return new TypeError(`Git says: ${said.replace(/\.?$/, '.')} ${cure}`.trimEnd());
  }
}

function split(output: Buffer): Buffer[] {
  const fields: Buffer[] = [];
  for (let at = 0, end; (end = output.indexOf(0, at)) >= 0; at = end + 1)
    fields.push(output.subarray(at, end));
  return fields;
}

function refuse(reason: string): never {
  throw new Unreadable('READ', reason);
}
