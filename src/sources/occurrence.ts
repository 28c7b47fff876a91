/** A pattern at one place in a file: what readers find, and rules judge. */
import type { PatternSpec } from '../dialects/index.js';
import { literalOf } from '../dialects/js/flags.js';
import { PatternSyntaxError } from '../errors.js';
import type { Range, Site, SourceFile } from './source-file.js';

/**
 * What code does with a pattern: match it anywhere in an input, at the start, or against all of it. A `fragment` may
 * be joined with others, edited as a template or given other flags, so what is true of its text may not hold in use.
 */
export type Use = Method | 'fragment';
export type Method = 'search' | 'start' | 'whole';

/** What a reader had to guess: a rule file's flags or dialect, or the version of Java. */
export type Assumption = 'flags' | 'dialect' | 'version';

/** A string or a regex literal, with its quotes. */
export interface Literal {
  readonly range: Range;
  readonly value: string;
  /** Whether a backslash stands for itself. */
  readonly raw: boolean;
}

export interface Usage {
  /** Entries of one list share this number, within their file. */
  readonly list?: number;
  /** The uses that are in sight. There may be none. */
  readonly uses?: readonly Use[];
  /** Its one use, right where it stands, asks only whether there is a match. */
  readonly isOnlyTested?: boolean;
  /** Where its text is written, for a pattern in code. Those that use one named constant share it. */
  readonly origin?: number;
  /** Whether it takes text from a constant that has other uses, and so cannot be edited for its own sake. */
  readonly sharesText?: boolean;
  /** The variable or key that holds it. */
  readonly name?: string;
  /** Whether other files can use it by that name. */
  readonly exported?: boolean;
  readonly assumed?: readonly Assumption[];
  /** The literals at its site, in order. They spell all of it unless it takes text from a constant. */
  readonly literals?: readonly Literal[];
  /** The escapes in its strings that the language takes for its own, such as `\d` in JavaScript. */
  readonly lostEscapes?: readonly string[];
  /** Why its language rejects it before the engine sees it, as PHP does without delimiters. */
  readonly rejection?: PatternSyntaxError;
  /** It stands where the releases that wrote version 1 of the baseline did not look. */
  readonly unknownToVersion1?: boolean;
}

export interface Occurrence extends Site, Usage {
  readonly spec: PatternSpec;
}

export interface Doubt {
  readonly site: Site;
  readonly code: string;
  readonly message: string;
}

export interface Unread {
  readonly range: Range;
  /** In the plural: `patterns built at run time`. */
  readonly what: string;
}

/** What a reader makes of a file. */
export interface Reading {
  /** In the order of the file. */
  readonly occurrences: Occurrence[];
  readonly comments: readonly Range[];
  /** Patterns that were found, but cannot be read as the run's dialect. */
  readonly doubts?: readonly Doubt[];
  /** One entry for each thing that was passed over, in the plural. */
  readonly passedOver?: readonly string[];
  /** The calls whose patterns are not read. Lint counts them as it does what was passed over. */
  readonly unread?: readonly Unread[];
  /** Keys of data that seem to hold patterns, and were not read. */
  readonly keys?: readonly string[];
  /** The names of other files' values that this one may paste into a pattern. */
  readonly pasted?: readonly string[];
}

export const BUILT_AT_RUN_TIME = 'patterns built at run time';

export function occurrenceAt(
  file: SourceFile,
  [start, end]: Range,
  spec: PatternSpec,
  usage: Usage = {},
): Occurrence {
  return { file, start, end, pattern: shown(spec), spec, ...usage };
}

/** What is said of all its uses, such as that an alternative can go, must then hold in any context. */
export function isFragment({ uses }: Usage): boolean {
  return uses?.includes('fragment') ?? false;
}

/** Then nothing shows that it is ever matched as it is written. */
export function isOnlyFragment(usage: Usage): boolean {
  return isFragment(usage) && usage.uses!.length === 1;
}

/** The ways in which it is seen to be matched. */
export function methodsOf({ uses = [] }: Usage): Use[] {
  return uses.filter((use) => use !== 'fragment');
}

/** The one way in which it is seen to be matched, if there is just one and nothing else is done with it. */
export function onlyMethodOf({ uses = [] }: Usage): Method | undefined {
  return uses.length === 1 && uses[0] !== 'fragment' ? uses[0] : undefined;
}

/** What a call does, after "it". */
export const METHOD_TEXTS: Readonly<Record<Method, string>> = {
  search: 'searches anywhere in the input',
  start: 'matches only at the start of the input',
  whole: 'matches only the whole input',
};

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
