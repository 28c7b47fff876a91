/** What the page and its workers tell each other. */
import type { ErrorCode } from '../../errors.js';
import type { Mode } from '../../ir/program.js';
import type { Relation } from '../../proof/comparison.js';
import type { MatchMode } from '../../proof/minimal-dfa.js';
import type { Side } from '../../proof/pair.js';
import type { Markup } from '../../report/diagram/markup.js';
import type { Entry, Question, State } from './state.js';

/** Each task has a worker of its own, so that trying a string never restarts a proof. */
export type Request =
  | { readonly task: 'compare'; readonly question: Question }
  /** `room` is the width that a diagram has. */
  | { readonly task: 'try'; readonly state: State; readonly room: number };

export interface Refusal {
  readonly code: ErrorCode;
  readonly reason: string;
  /** The offending character of each side, if it has one. */
  readonly places: Partial<Record<Side, FieldPlace>>;
}

export interface FieldPlace {
  readonly field: 'source' | 'flags';
  readonly offset: number;
}

/** How the fields of one side were read. */
export interface Reading {
  /** What was made of the source, where that is not its own characters. */
  readonly note?: string;
  readonly warnings: readonly string[];
  /** Other ways to fill the fields, which the warnings suggest. */
  readonly offers: readonly { readonly label: string; readonly entry: Entry }[];
  /** Why no mode can take this pattern. */
  readonly refusal?: Refusal;
}

export interface Example {
  readonly input: string;
  /** As a string literal, in which ⟨ ⟩ marks the match. */
  readonly text: string;
}

export type Region = 'onlyA' | 'both' | 'onlyB';

export interface Answer {
  /** `different`: there is a witness, but the rest of the relation is beyond the limits. */
  readonly relation: Relation | 'different';
  /** The first example of a region is a shortest one. */
  readonly regions: Readonly<Record<Region, readonly Example[]>>;
  /** The shortest example that is in one side only. */
  readonly witness?: Example & { readonly side: Side };
  /** In mode `full`: they are equivalent only because this mode cannot see anchors. */
  readonly hidesAnchor?: boolean;
  /** In mode `exec`: what each side matches and captures in the witness. */
  readonly detail?: { readonly summary: string; readonly lines: readonly string[] };
}

export interface Strings {
  /** One is `disputed` if the other pattern is known to disagree on it. */
  readonly examples: readonly (Example & { readonly disputed: boolean })[];
  /** Whether some are left out. */
  readonly more: boolean;
}

export type Cover = Readonly<Record<'matches' | 'nearMisses', Strings | Refusal>>;

/** Whether `b` can stand wherever `a` did. */
export interface Safety {
  readonly safe: boolean;
  readonly summary: string;
  readonly evidence: readonly string[];
}

export type Verdict = Answer | Refusal;

/** What one pattern makes of the string that is tried. */
export type Outcome =
  | Refusal
  | { readonly full: boolean; readonly search: Search | Refusal }
  /** A route covers a whole path, so there is no search. */
  | { readonly full: boolean; readonly variables: Captures };

export type Captures = readonly (readonly [name: string, text: string])[];

export interface Search {
  /** The input, escaped and cut so that every second piece is a match. */
  readonly pieces: readonly string[];
  readonly count: number;
  /** Whether there are matches beyond `count`. */
  readonly more: boolean;
  /** Those of the first few matches. */
  readonly groups: readonly Captures[];
}

export interface Picture {
  readonly drawing?: Markup;
  /** Its size, or why there is no drawing. */
  readonly note: string;
  readonly isPartial?: boolean;
  readonly path?: { readonly accepted: boolean; readonly outcome: string };
}

/** A side that has no cover, outcome or picture is not a valid pattern. */
export type Update =
  | { readonly kind: 'readings'; readonly readings: Readonly<Record<Side, Reading>> }
  | { readonly kind: 'safety'; readonly safety: Safety | Refusal }
  | { readonly kind: 'verdict'; readonly mode: Mode; readonly verdict: Verdict }
  | { readonly kind: 'cover'; readonly side: Side; readonly cover?: Cover }
  | { readonly kind: 'subject'; readonly example: Example; readonly mode: MatchMode }
  | { readonly kind: 'outcome'; readonly side: Side; readonly outcome?: Outcome }
  | { readonly kind: 'picture'; readonly side: Side; readonly picture?: Picture };

/** A worker says `idle` once it has loaded, and after the last update of each request. */
export type Message = Update | { readonly kind: 'idle' };

export function isRefusal(value: unknown): value is Refusal {
  return typeof value === 'object' && value !== null && 'code' in value;
}
