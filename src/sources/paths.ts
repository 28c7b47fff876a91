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

/** The part of a file's name that says what it is for. Of one outside the current folder, that is only its own folder. */
export function withinProject(name: string): string {
  return isAbsolute(name) ? name.split('/').slice(-2).join('/') : name;
}
