/** A pattern at one place in a file: what readers find, and rules judge. */
import type { PatternSpec } from '../dialects/index.js';
import { literalOf } from '../dialects/js/flags.js';
import { PatternSyntaxError } from '../errors.js';
import type { Range, Site, SourceFile } from './source-file.js';

export interface Usage {
  /** Entries of one list share this number, within their file. */
  readonly list?: number;
  /** `whole`: only ever matched against all of an input. `fragment`: its source is pasted into other patterns. */
  readonly use?: 'whole' | 'fragment';
  /** Where its text is written, for a pattern in code. Those that use one named constant share it. */
  readonly origin?: number;
}

export interface Occurrence extends Site, Usage {
  readonly spec: PatternSpec;
}

/** What a reader makes of a file. */
export interface Reading {
  /** In the order of the file. */
  readonly occurrences: Occurrence[];
  readonly comments: readonly Range[];
  /** Patterns that were found, but cannot be read as the run's dialect. */
  readonly doubts?: readonly { readonly site: Site; readonly code: string; readonly message: string }[];
}

export function occurrenceAt(
  file: SourceFile,
  [start, end]: Range,
  spec: PatternSpec,
  { list, use, origin }: Usage = {},
): Occurrence {
  return { file, start, end, pattern: shown(spec), spec, list, use, origin };
}

/** A JavaScript pattern as a literal, and any other as its source. */
function shown(spec: PatternSpec): string {
  if (spec.dialect !== 'js') return spec.source;
  try {
    return literalOf(spec);
  } catch (error) {
    if (error instanceof PatternSyntaxError) return error.pattern;
    throw error;
  }
}

/** Groups items by a key, keeping the order in which keys and items first appear. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The lists among some occurrences, each in its own order. */
export function listsOf(occurrences: readonly Occurrence[]): Occurrence[][] {
  const entries = occurrences.filter(({ list }) => list !== undefined);
  return [...groupBy(entries, ({ file }) => file).values()].flatMap((inFile) => [
    ...groupBy(inFile, ({ list }) => list).values(),
  ]);
}
