/** Repositories for the tests of `diff`. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { diff } from '../../src/diff/diff.js';
import { folderWith } from './lint.js';

/** Git with none of the user's settings. */
export const GIT_ENV = {
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  ...Object.fromEntries(
    ['AUTHOR', 'COMMITTER'].flatMap((who) => [
      [`GIT_${who}_NAME`, 'test'],
      [`GIT_${who}_EMAIL`, 'test@example.com'],
    ]),
  ),
};

export class Repository {
  constructor(readonly cwd = folderWith({})) {
    this.git('init', '-q', '-b', 'main');
  }

  git(...args: string[]) {
    return execFileSync('git', args, {
      cwd: this.cwd,
      env: { ...process.env, ...GIT_ENV },
      encoding: 'utf8',
      stdio: 'pipe',
    });
  }

  /** `null` removes a file. */
  write(files: Record<string, string | Buffer | null>) {
    for (const [name, content] of Object.entries(files)) {
      const path = join(this.cwd, name);
      mkdirSync(dirname(path), { recursive: true });
      if (content === null) rmSync(path);
      else writeFileSync(path, content);
    }
    return this;
  }

  commit(files = {}) {
    this.write(files).git('add', '-A');
    this.git('commit', '-qm', 'change');
    return this;
  }
}

/** The report on two folders with these files. */
export function diffOf(before: Record<string, string>, after: Record<string, string>, options = {}) {
  const inFolder = (folder: string, files) =>
    Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
  const cwd = folderWith(Object.fromEntries([...inFolder('old', before), ...inFolder('new', after)]));
  return diff(['old', 'new'], { cwd, config: false, ...options });
}

/** Each change as `kind before → after`. */
export const outline = ({ changes }) =>
  changes.map(({ change, slower, before, after }) =>
    `${change}${slower ? ', slower' : ''} ${before?.pattern ?? ''} → ${after?.pattern ?? ''}`
      .replace(/ +/g, ' ')
      .trim(),
  );
