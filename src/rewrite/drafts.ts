/** Ways to write a program as a JavaScript pattern. They are proposals: nothing here is proven. */
import { Dfa } from '../automata/lazy/dfa.js';
import { termOfDfa } from '../automata/minimal/eliminate.js';
import { minimize } from '../automata/minimal/minimize.js';
import type { Unit } from '../charset/char-set.js';
import type { PatternSpec } from '../dialects/index.js';
import { withoutEngineBugs } from '../dialects/js/engine-bugs.js';
import { type JsText, printProgram } from '../dialects/js/printer.js';
import { withoutAtomics } from '../ir/passes/atomics.js';
import { Language } from '../ir/passes/language.js';
import { withoutDecidedLooks } from '../ir/passes/neighbours.js';
import { rereadIn } from '../ir/passes/other-unit.js';
import type { Mode, Program } from '../ir/program.js';
import type { Term } from '../ir/term.js';
import type { Terms } from '../ir/terms.js';
import { anchored, inputEdge } from '../ir/whole-input.js';

const MAX_PROPERTIES = 24;

/** The names in the patterns' `\p{…}`, as JavaScript might spell them. */
export function propertiesIn(...specs: PatternSpec[]): string[] {
  const escapes = specs.flatMap(({ source }) => [
    ...source.matchAll(/\\[pP]\{(?:Is|(\w{1,20})=)?(\w{1,40})\}/g),
  ]);
  const names = escapes.flatMap(([, key, name]) => [
    name,
    `Script=${name}`,
    ...(key ? [`${key}=${name}`] : []),
  ]);
  return [...new Set(names)].slice(0, MAX_PROPERTIES);
}

/** A program with no groups that matches an input only as a whole. */
export function wholeProgram(terms: Terms, term: Term, unit: Unit): Program {
  return { term: anchored(terms, term, unit), unit, groups: [], sticky: false };
}

export function programIn(terms: Terms, program: Program, unit: Unit): Program | undefined {
  const term = program.unit === unit ? program.term : rereadIn(terms, program.term, unit);
  return term && { ...program, term, unit };
}

export interface DraftStyle {
  readonly properties: readonly string[];
  /** The atomic groups to write as ordinary ones. */
  readonly dropped?: ReadonlySet<Term>;
  /** Keeps the lookarounds that change nothing. */
  readonly verbatim?: boolean;
}

export function draftOf(
  terms: Terms,
  program: Program,
  { properties, dropped, verbatim }: DraftStyle,
): JsText {
  const { unit } = program;
  let term = withoutAtomics(terms, program.term, dropped ?? new Set());
  if (!verbatim) term = withoutDecidedLooks(terms, term, unit);
  if (term === terms.nothing) {
    term = terms.table.sequence([inputEdge(terms, unit, 'start'), term, inputEdge(terms, unit, 'end')]);
  }
  return withoutEngineBugs(printProgram(terms, { ...program, term }, properties));
}

/** A program without lookarounds for the inputs accepted in a mode, unless it is longer than about `maxSize`. */
export function throughDfa(terms: Terms, program: Program, mode: Mode, maxSize: number): Program | undefined {
  const root = new Language(terms, program).of(mode);
  const term = termOfDfa(terms, minimize(Dfa.for(terms, program.unit, [root]), root), maxSize);
  return term && wholeProgram(terms, term, program.unit);
}
