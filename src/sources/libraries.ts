/** Libraries that were copied into a project under their own names: they bring their licence, or the project lists them as required. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';

const LICENCE = /^(?:licen[sc]es?|copying)(?:[.-](?:md|txt|mit|lgpl|gpl|lib))?$/i;
/** Elsewhere, as under `packages`, a folder with a licence is a part of the project. */
const HOME_OF_LIBRARIES =
  /(?:^|[\\/])(?:libs?|librar(?:y|ies)|includes?|deps|ext(?:ern(?:als?)?)?|static|assets|public|js|javascripts?)[\\/]/i;

/** `names` are those in the folder, and `top` is the project's own. */
export function isCopiedLibrary(folder: string, names: readonly string[], top: string): boolean {
  const path = relative(top, folder);
  if (path.startsWith('..') || !HOME_OF_LIBRARIES.test(path)) return false;
  if (names.includes('__init__.py') && isRequired(folder, top)) return true;
  const licences = licencesAmong(folder, names);
  if (licences.length === 0) return false;
  const own = licencesAmong(top, readdirSync(top));
  return !licences.some((text) => own.includes(text));
}

/** A Python package right below the folder of libraries. Deeper, such a name is that of an adapter. */
function isRequired(folder: string, top: string): boolean {
  if (dirname(dirname(folder)) !== top) return false;
  const required = textOf(join(top, 'requirements.txt')).match(/^[\w.-]+/gm) ?? [];
  const plain = (name: string): string =>
    name
      .toLowerCase()
      .replace(/^python-|-py$/g, '')
      .replace(/[.-]/g, '_');
  return required.some((name) => plain(name) === plain(basename(folder)));
}

/** Years and layout differ between the copies that a project makes of its own. */
function licencesAmong(folder: string, names: readonly string[]): string[] {
  return names
    .filter((name) => LICENCE.test(name))
    .map((name) => textOf(join(folder, name)).replace(/[^a-z]+/gi, ''));
}

function textOf(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    // It is missing, or a folder.
    return '';
  }
}
