/** The `.gitignore` files of a folder, for where git cannot be asked. */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { decode } from './decode.js';
import { repositoryOf } from './git.js';
import { isInside, nameFrom } from './paths.js';

interface Layer {
  readonly folder: string;
  readonly rules: Ignore;
}

const noRules = (): Ignore => ignore({ ignorecase: false });

export class Gitignore {
  private constructor(private readonly layers: readonly Layer[]) {}

  /** With the rules of its repository, or else of the current folder. One that is ignored itself inherits none. */
  static of(folder: string, cwd: string): Gitignore {
    const top = repositoryOf(folder) ?? (isInside(cwd, folder) ? cwd : folder);
    const rulesIn = (at: string): Gitignore | undefined => {
      const outer = at === top ? new Gitignore([]) : rulesIn(dirname(at));
      return outer?.ignores(at, true) ? undefined : outer?.enter(at);
    };
    return rulesIn(folder) ?? new Gitignore([]).enter(folder);
  }

  /** The rules inside a folder that is not ignored. */
  enter(folder: string): Gitignore {
    // An inner file may have taken the folder back in. The library would still ignore all that lies in it.
    const outer = this.layers.map((layer) => {
      const name = `${nameFrom(layer.folder, folder)}/`;
      if (!ignore.isPathValid(name) || !layer.rules.ignores(name)) return layer;
      const exception = `!/${name.replace(/[\\*?[\]]/g, '\\$&')}`;
      return { ...layer, rules: noRules().add(layer.rules).add(exception) };
    });
    const own = ['.git/info/exclude', '.gitignore'].flatMap((name) => {
      try {
        return [{ folder, rules: noRules().add(decode(readFileSync(join(folder, name))) ?? '') }];
      } catch {
        return [];
      }
    });
    return new Gitignore([...outer, ...own]);
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const { folder, rules } of this.layers.toReversed()) {
      const name = nameFrom(folder, path) + (isFolder ? '/' : '');
      if (!ignore.isPathValid(name)) continue;
      const { ignored, unignored } = rules.test(name);
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}
