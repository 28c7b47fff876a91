/** What a run gives back. A report is plain data: it is what `--format json` prints. */
import type { Complexity } from '../complexity/growth.js';
import type { Witness } from '../proof/witness.js';
import type { Range, Site } from '../sources/source-file.js';
import type { Fix, Severity } from './rule.js';

export interface Location {
  /** Relative to the current folder where it lies inside, with forward slashes. */
  file: string;
  /** Both count from 1; columns count UTF-16 units. */
  line: number;
  column: number;
  pattern: string;
}

export interface Finding {
  rule: string;
  severity: Severity;
  message: string;
  /** The culprit first. */
  locations: Location[];
  witness?: Witness;
  /** For the rule `slow`. */
  complexity?: Complexity;
}

/** A pattern, or without a line a whole file, that could not be judged. */
export interface Skipped {
  file: string;
  line?: number;
  code: string;
  message: string;
}

export interface LintReport {
  /** How many patterns were found. */
  patterns: number;
  findings: Finding[];
  skipped: Skipped[];
  /** What may hold patterns or routes, and was not read. Like the next two, it is absent if there is none. */
  passedOver?: PassedOver[];
  /** Settings that would find more. */
  hints?: string[];
  /** How many fixes `fix` has made. */
  fixed?: number;
}

export interface PassedOver {
  /** In the plural, such as `Ruby files`. */
  what: string;
  count: number;
}

/** What the formats can add while the files are still at hand; a report read from JSON does without. */
export const SITES = new WeakMap<Location, { readonly site: Site; readonly focus?: Range }>();
export const TOTALS = new WeakMap<
  LintReport,
  { readonly files: number; readonly known: number; readonly cwd: string }
>();
export const FIXES = new WeakMap<Finding, Fix>();

export function locationOf(site: Site, focus?: Range): Location {
  const { file, start, pattern } = site;
  const location = { file: file.name, line: file.lineOf(start), column: file.columnOf(start), pattern };
  SITES.set(location, { site, focus });
  return location;
}

/** For the text format: a line about each fix that was made. */
export const FIXED = new WeakMap<LintReport, readonly string[]>();
