/** All that the page remembers, and its form in the fragment of a link. */
import type { Dialect } from '../../dialects/index.js';
import { type Mode, MODES } from '../../ir/program.js';
import type { Side } from '../../proof/pair.js';

export const SIDES: readonly Side[] = ['a', 'b'];

/** One pattern, as it stands in its fields. */
export interface Entry {
  readonly source: string;
  readonly flags: string;
  readonly dialect: Dialect;
  /** The source is code in the dialect's language, or else means its own characters however it looks. */
  readonly reading?: 'literal' | 'raw';
}

export interface Question extends Readonly<Record<Side, Entry>> {
  /** The mode that is shown in detail. */
  readonly mode: Mode;
  readonly captures: boolean;
}

export interface State extends Question {
  /** The string to try. Without one, the witness is tried. */
  readonly input?: string;
}

/** Version 2 adds `reading-a` and `reading-b`. A link without them is of version 1, so that older pages read it too. */
const VERSIONS = ['1', '2'];
const READINGS = ['literal', 'raw'] as const;

/** Leaves out whatever has its default. */
export function fragmentOf({ a, b, mode, captures, input }: State): string {
  const fields = {
    v: VERSIONS[a.reading || b.reading ? 1 : 0],
    a: a.source,
    b: b.source,
    'flags-a': a.flags || undefined,
    'flags-b': b.flags || undefined,
    'dialect-a': a.dialect === 'js' ? undefined : a.dialect,
    'dialect-b': b.dialect === 'js' ? undefined : b.dialect,
    'reading-a': a.reading,
    'reading-b': b.reading,
    mode: mode === 'spans' ? undefined : mode,
    captures: captures ? undefined : 'false',
    input,
  };
  const written = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encode(value)}`,
  );
  return `#${written.join('&')}`;
}

/** Gives `undefined` for a link that would be misread: of another version, or with an unknown choice. */
export function stateOf(fragment: string, dialects: readonly Dialect[]): State | undefined {
  const fields = new Map<string, string>();
  for (const field of fragment.replace(/^#/, '').split('&')) {
    const [name, ...value] = field.split('=');
    fields.set(name, decode(value.join('=')));
  }
  const entryOf = (side: Side): Entry | undefined => {
    const dialect = dialects.find((known) => known === (fields.get(`dialect-${side}`) ?? 'js'));
    const reading = READINGS.find((known) => known === fields.get(`reading-${side}`));
    if (!dialect || (!reading && fields.has(`reading-${side}`))) return undefined;
    return {
      source: fields.get(side) ?? '',
      flags: fields.get(`flags-${side}`) ?? '',
      dialect,
      ...(reading && { reading }),
    };
  };
  const [a, b] = SIDES.map(entryOf);
  const mode = MODES.find((known) => known === (fields.get('mode') ?? 'spans'));
  const hasPattern = SIDES.some((side) => fields.has(side));
  if (!a || !b || !mode || !hasPattern || !VERSIONS.includes(fields.get('v') ?? VERSIONS[0]))
    return undefined;
  return { a, b, mode, captures: fields.get('captures') !== 'false', input: fields.get('input') };
}

/**
 * UTF-8 has no lone surrogates, which a witness may hold, so those become `%uD83D`. Signs that chat and
 * Markdown would take for the end of a link, or for emphasis, are encoded too.
 */
function encode(text: string): string {
  return text.replace(/[^\w-]/gu, (character) => {
    const hex = character.charCodeAt(0).toString(16).toUpperCase();
    if (/\p{Surrogate}/u.test(character)) return `%u${hex}`;
    return character <= '~' ? `%${hex.padStart(2, '0')}` : encodeURIComponent(character);
  });
}

/** A `+` stays one, and so does a `%` that encodes nothing, so that a link can be written by hand. */
function decode(text: string): string {
  return text.replace(/%u(D[89A-F][\dA-F]{2})|(?:%[\dA-F]{2})+/gi, (run, surrogate?: string) => {
    if (surrogate) return String.fromCharCode(parseInt(surrogate, 16));
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}
