/** What frameworks do to a request's path before their matcher sees it. */
import { UnsupportedError } from '../../errors.js';
import type { Reading } from './route.js';

const ESCAPE = /%[\da-f]{2}/gi;
const PARAMETERS = /;[^/]*/g;
const FIRST_STAND_IN = 0xe000;
const LAST_STAND_IN = 0xf8ff;

/**
 * Servers cut off the query and the fragment, while matchers would take them for more of the path, so
 * neither answer is safe. `spelled` has the text of the template, whose own `?` or `#` is taken at its word.
 */
export function refuseQuery(path: string, spelled: string): void {
  for (const [mark, part] of [
    ['?', 'query'],
    ['#', 'fragment'],
  ]) {
    const offset = path.indexOf(mark);
    if (offset < 0 || spelled.includes(mark)) continue;
    const reason = `A path has no ${part}. Leave it out, or write this ${mark} as ${encodeURIComponent(mark)}`;
    throw new UnsupportedError(reason, { pattern: path, offset });
  }
}

/** The characters of a Spring template that are text, as far as `refuseQuery` cares: a bare `?` is not. */
export function spelledInGlob(template: string): string {
  return template.replace(/(?<!\\)\?/g, '');
}

/** Spring: each segment without its `;` parameters, and decoded. */
export function decodeSegments(path: string): Reading {
  if (!/[%;]/.test(path)) return { text: path };
  let offset = 0;
  const segments = path.split('/').map((segment) => {
    const place = { pattern: path, offset };
    offset += segment.length + 1;
    if (segment.startsWith(';')) {
      throw new UnsupportedError('A segment that is nothing but ; parameters is not modelled', place);
    }
    try {
      decodeURIComponent(segment);
      return decodeURIComponent(segment.split(';', 1)[0]);
    } catch {
      throw new UnsupportedError('This segment is not percent-encoded UTF-8. Write a plain % as %25', place);
    }
  });
  if (!segments.some((segment) => segment.includes('/'))) return { text: segments.join('/') };

  const used = new Set(segments.join(''));
  for (let standIn = FIRST_STAND_IN; standIn <= LAST_STAND_IN; standIn++) {
    const character = String.fromCharCode(standIn);
    if (used.has(character)) continue;
    return { text: segments.map((segment) => segment.replaceAll('/', character)).join('/'), standIn };
  }
  throw new UnsupportedError('A path with an escaped slash and every private-use character is not modelled');
}

/** Spring: the path that is decoded to this text. */
export function encodeSegments(text: string): string {
  return text.replace(/[%;?#]/g, encodeURIComponent);
}

/**
 * JAX-RS: without `;` parameters. The specification also brings escapes to a normal form, and Jersey does not,
 * so one for which that could count is refused. What the template spells itself is taken at its word.
 */
export function withoutParameters(path: string, spelled: string): Reading {
  const own = new Set(spelled.match(ESCAPE));
  const blanked = spelled.includes(';') ? path : path.replace(PARAMETERS, (all) => ' '.repeat(all.length));
  for (const { 0: escape, index } of blanked.matchAll(ESCAPE)) {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    const normal = /[\w.~-]/.test(character) ? character : own.size > 0 ? escape.toUpperCase() : escape;
    if (normal === escape || own.has(escape)) continue;
    const reason = `JAX-RS implementations differ on ${escape}. Write it as ${normal}`;
    throw new UnsupportedError(reason, { pattern: path, offset: index });
  }
  return { text: spelled.includes(';') ? path : path.replace(PARAMETERS, '') };
}
