/** Libraries that were copied into a project under their own names, and show it by bringing their licence. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const LICENCE = /^(?:licen[sc]es?|copying)(?:[.-](?:md|txt|mit|lgpl|gpl|lib))?$/i;
/** Elsewhere, as under `packages`, a folder with a licence is a part of the project. */
const HOME_OF_LIBRARIES =
  /(?:^|[\\/])(?:libs?|librar(?:y|ies)|includes?|deps|ext(?:ern(?:als?)?)?|static|assets|public|js|javascripts?)[\\/]/i;

/** `names` are those in the folder, and `top` is the project's own. */
export function isLicensedApart(folder: string, names: readonly string[], top: string): boolean {
  const path = relative(top, folder);
  if (path.startsWith('..') || !HOME_OF_LIBRARIES.test(path)) return false;
  const licences = licencesAmong(folder, names);
  if (licences.length === 0) return false;
  const own = licencesAmong(top, readdirSync(top));
  return !licences.some((text) => own.includes(text));
}

/** Years and layout differ between the copies that a project makes of its own. */
function licencesAmong(folder: string, names: readonly string[]): string[] {
  return names
    .filter((name) => LICENCE.test(name))
    .map((name) => {
      try {
        return readFileSync(join(folder, name), 'latin1').replace(/[^a-z]+/gi, '');
      } catch {
        // A folder of licences.
        return '';
      }
    });
}
