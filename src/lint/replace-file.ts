import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';

/**
 * Whenever the process ends, the file has either its old content or all of the new. A link to it stays a link,
 * and it keeps its mode and, where the system allows, its owner.
 */
export function replaceFile(path: string, content: string | Buffer): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  const target = old ? fs.realpathSync(path) : path;
  // A rename would get round a file's being read-only.
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const draft = join(
    dirname(target),
    `.${basename(target).slice(0, 100)}.${randomBytes(4).toString('hex')}.tmp`,
  );
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', flush: true, mode: old?.mode });
    if (old) {
      if (process.getuid?.() === 0) fs.chownSync(draft, old.uid, old.gid);
      fs.chmodSync(draft, old.mode);
    }
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
