/** Ways to write a program as a JavaScript pattern. They are proposals: nothing here is proven. */
import { Dfa } from '../automata/lazy/dfa.js';
import { termOfDfa } from '../automata/minimal/eliminate.js';
import { minimize } from '../automata/minimal/minimize.js';
import { ALL, type Unit } from '../charset/char-set.js';
import { withoutEngineBugs } from '../dialects/js/engine-bugs.js';
import { type JsText, printProgram } from '../dialects/js/printer.js';
import type { Spelling } from '../dialects/printing/spelling.js';
import { withoutAtomics } from '../ir/passes/atomics.js';
import { Language } from '../ir/passes/language.js';
import { withoutDecidedLooks } from '../ir/passes/neighbours.js';
import { rereadIn } from '../ir/passes/other-unit.js';
import type { Mode, Program } from '../ir/program.js';
import type { Term } from '../ir/term.js';
import type { Terms } from '../ir/terms.js';
import { anchored, inputEdge } from '../ir/whole-input.js';

/** How much there is to read in a source. A property is as easy to read as one character. */
export function readingLength(source: string): number {
  return source.replace(/\\p\{[\w=]+\}/gi, '_').length;
}

/** A program with no groups that matches an input only as a whole. */
function wholeProgram(terms: Terms, term: Term, unit: Unit): Program {
  return { term: anchored(terms, term, unit), unit, groups: [], sticky: false };
}

export function programIn(terms: Terms, program: Program, unit: Unit): Program | undefined {
  const term = program.unit === unit ? program.term : rereadIn(terms, program.term, unit);
  return term && { ...program, term, unit };
}

export interface DraftStyle {
  readonly spelling: Spelling;
  /** The atomic groups to write as ordinary ones. */
  readonly dropped?: ReadonlySet<Term>;
  /** Keeps the lookarounds that change nothing. */
  readonly verbatim?: boolean;
}

export function draftOf(terms: Terms, program: Program, { spelling, dropped, verbatim }: DraftStyle): JsText {
  const { unit } = program;
  let term = withoutAtomics(terms, program.term, dropped ?? new Set());
  if (!verbatim) term = withoutDecidedLooks(terms, term, unit);
  if (term === terms.nothing) {
    term = terms.table.sequence([inputEdge(terms, unit, 'start'), term, inputEdge(terms, unit, 'end')]);
  }
  return withoutEngineBugs(printProgram(terms, { ...program, term }, spelling));
}

/** A program without lookarounds for the inputs accepted in a mode, unless it is longer than about `maxSize`. */
export function throughDfa(terms: Terms, program: Program, mode: Mode, maxSize: number): Program | undefined {
  const root = new Language(terms, program).of(mode);
  const term = termOfDfa(terms, minimize(Dfa.for(terms, program.unit, [root]), root), maxSize);
  return term && wholeProgram(terms, term, program.unit);
}

/** For `test`: the term followed by the end of the input. Where it ends by reading all that is left, it need do neither. */
export function upToEnd(terms: Terms, term: Term, unit: Unit): Term {
  const end = inputEdge(terms, unit, 'end');
  const closed = (part: Term): Term => upToEnd(terms, part, unit);
  const [last] = term.items.slice(-1);
  if (term.kind === 'sequence' && last) return terms.sequence([...term.items.slice(0, -1), closed(last)]);
  if (term.kind === 'choice') {
    const items = term.items.map(closed);
    if (items.some((item, i) => item !== terms.sequence([term.items[i], end])))
      return terms.choice(items, false);
  }
  if (term.kind !== 'repeat') return terms.sequence([term, end]);
  if (term.max === Infinity && last === terms.set(ALL[unit]))
    return terms.repeat(last, term.min, term.min, 'any');
  const inner = term.max === 1 ? closed(last) : undefined;
  return inner && inner !== terms.sequence([last, end])
    ? terms.choice([inner, end], false)
    : terms.sequence([term, end]);
}
