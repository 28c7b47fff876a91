import { isAbsolute, relative, sep } from 'node:path';

/** A relative path with forward slashes. */
export function nameFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

/** Whether a path is the folder, or lies in it. */
export function isInside(folder: string, path: string): boolean {
  const name = nameFrom(folder, path);
  return name !== '..' && !name.startsWith('../') && !isAbsolute(name);
}
