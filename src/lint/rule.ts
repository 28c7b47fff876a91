/** What a rule is, and what it is given. */
import type { Complexity } from '../complexity/growth.js';
import type { Edit } from '../dialects/edit.js';
import type { Dialect } from '../dialects/index.js';
import type { Mode } from '../ir/program.js';
import type { Witness } from '../proof/witness.js';
import type { Occurrence } from '../sources/occurrence.js';
import type { Project } from '../sources/project.js';
import type { TreeVisitor } from '../sources/read.js';
import type { Range, Site, SourceFile } from '../sources/source-file.js';
import type { Catalog } from './analysis/catalog.js';

export type Severity = 'error' | 'warning' | 'info';

/** A finding as its rule states it. */
export interface Problem {
  /** Users' text in it must have been through `printable` or `quoted`. */
  readonly message: string;
  /** The culprit first. */
  readonly sites: readonly Site[];
  readonly witness?: Witness;
  readonly complexity?: Complexity;
  /** Too slight to fail a run: it is `info`, however the rule is graded. */
  readonly minor?: boolean;
  /** Its grade, if that is not its rule's own. A grade that the user has given the rule wins. */
  readonly severity?: Severity;
  /** The piece of the culprit's file to underline, if not all of its site. */
  readonly focus?: Range;
  /** For a symmetric rule: whether the first site's text can stand at all the others. */
  readonly interchangeable?: boolean;
  /** Proven safe in use. */
  readonly fix?: Fix;
  /** Changes that may be what the author meant. */
  readonly suggestions?: readonly Suggestion[];
}

export interface Suggestion {
  readonly description: string;
  /** Of the culprit's file, in order. */
  readonly edits: readonly Edit[];
}

export interface Fix extends Suggestion {
  /** What the pattern must read as afterwards. */
  readonly source: string;
}

export interface Context {
  /** Every pattern that the readers found, in the order of files and then of places. */
  readonly occurrences: readonly Occurrence[];
  readonly catalog: Catalog;
  readonly mode: Mode;
  readonly project: Project;
  /** The allowance of one question. */
  readonly maxStates: number;
  /** For how many patterns a repair is sought whose finding is only `info`. Each costs many proofs. */
  readonly maxRepairs: number;
  /** The dialect that the settings give a file. */
  dialectOf(file: SourceFile): Dialect | undefined;
  /** Whether the first entry that matches wins, in the lists of a file. */
  isOrdered(file: SourceFile): boolean;
  /** Whether a comment turns this rule off there. `report` and `skip` check this for their culprit. */
  isIgnored(site: Site): boolean;
  report(problem: Problem): void;
  /** This rule cannot judge what stands there. A `RegexEquivError` will do as the cause. */
  skip(site: Site, cause: { readonly code: string; readonly reason: string }): void;
  /** Adds to the report's count of patterns, for those that a rule finds by itself. */
  count(patterns: number): void;
  /** Counts one thing that no rule can see into, named in the plural. */
  passOver(what: string): void;
  /** Tells the user of a setting that would find more. Absent where nobody would hear. */
  readonly hint?: (text: string) => void;
  /** Goes through items, and moves the progress bar. */
  each<T>(items: readonly T[], visit: (item: T) => void): void;
}

/** One run of a rule. It sees each syntax tree once, and should keep sites rather than trees. */
export interface Check extends TreeVisitor {
  /** Called once all files have been read. */
  finish(context: Context): void;
}

export interface Rule {
  readonly severity: Severity;
  /** One sentence, for SARIF and ESLint. */
  readonly summary: string;
  /** What to make of a finding, and what to do. */
  readonly help: string;
  /** Whether its findings are `info`, unless the run is strict or the user has graded it. */
  readonly needsStrict?: boolean;
  /** Whether all the sites of a finding are equally to blame. */
  readonly symmetric?: boolean;
  start(): Check;
}
