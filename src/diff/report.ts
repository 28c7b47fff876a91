/** What `diff` finds. A report is plain data: it is what `--format json` prints. */
import type { Complexity } from '../complexity/growth.js';
import type { PassedOver, Skipped } from '../lint/report.js';
import type { ExplainedCheck, RewriteCheck } from '../rewrite/check.js';
import type { Site } from '../sources/source-file.js';
import { type Kind, KINDS, UNSAFE_KINDS } from './kinds.js';

export interface Place {
  file: string;
  line: number;
  pattern: string;
}

/** A file that cannot be read is `unknown`, with neither side. */
export type Change = { file: string; before?: Place; after?: Place } & (
  RewriteCheck | { change: 'added' | 'removed' | 'unknown'; reason?: string; slower?: Complexity }
);

export interface DiffReport {
  /** The gravest first. */
  changes: Change[];
  skipped: Skipped[];
  /** The changed files that may hold patterns, and are not read. Absent if there are none. */
  passedOver?: PassedOver[];
}

/** What the formats for people add to a change. */
export interface Details {
  /** Where it stands now. */
  readonly site?: Site;
  /** Whether it has left its file for another. */
  readonly hasMoved?: boolean;
  readonly explained?: ExplainedCheck;
  /** Those of each side, where they differ and the pattern does not show them. */
  readonly flags?: readonly string[];
}

export const DETAILS = new WeakMap<Change, Details>();

/** All that apply, the gravest first; none for a safe change. One kind that a team allows must not hide another. */
export function kindsOf(change: Change): Kind[] {
  const { lost, gained } = DETAILS.get(change)?.explained?.flags ?? {};
  const applying = [change.change, (lost || gained) && 'flags', change.slower && 'slower'];
  return KINDS.filter((kind) => applying.includes(kind));
}

export function fails(change: Change, failOn: readonly Kind[]): boolean {
  const kinds = kindsOf(change);
  if (change.change === 'different') kinds.push('narrower', 'wider');
  return kinds.some((kind) => failOn.includes(kind));
}

/** Whether a format for people spells it out. */
export function needsLook(change: Change, failOn: readonly Kind[]): boolean {
  return fails(change, [...UNSAFE_KINDS, ...failOn]);
}

/** Where the names of a report's files start from. */
export const ROOTS = new WeakMap<DiffReport, string>();
