/**
 * Writes terms over code points for a target under some flags. It learns what an atom means by having the target's own
 * dialect read it. For a target that reads units or bytes that meaning is approximate, so whoever uses the result proves it.
 */
import { withAsciiCases, withOtherCases } from '../../charset/case-folding.js';
import { ALL, CharSet, SURROGATES } from '../../charset/char-set.js';
import { NonRegularError, PatternSyntaxError, UnsupportedError } from '../../errors.js';
import { asText } from '../../ir/passes/as-text.js';
import { byLength } from '../../ir/passes/by-length.js';
import { withSetsInUtf8 } from '../../ir/passes/utf8.js';
import type { Program } from '../../ir/program.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { SYNTAXES } from '../index.js';
import { enclosed, type Escape, Level, type Piece, type SetNotation, type TermNotation } from './notation.js';
import { hasManyRanges } from './set-printer.js';
import { type Spelling, spellSet } from './spelling.js';
import { type Target, type TargetDialect, TARGETS } from './targets.js';
import { TermPrinter } from './term-printer.js';

/** The target has no way to write something. The message completes the sentence "The target has". */
export class Unwritable extends Error {}

/** `undefined` where the target cannot write something; `onLack` is told what it lacks. */
export function ifWritable<T>(write: () => T, onLack?: (lack: string) => void): T | undefined {
  try {
    return write();
  } catch (error) {
    if (!(error instanceof Unwritable)) throw error;
    onLack?.(error.message);
    return undefined;
  }
}

/** What some text means in the target. */
interface Reading {
  readonly term: Term;
  /** Whether a quantifier after it would repeat all of it. */
  readonly isAtom: boolean;
}

/** With its flags as they are given: for a target that takes none, in front of the source. */
export function withFlags(
  dialect: TargetDialect,
  source: string,
  flags: string,
): { source: string; flags: string; dialect: TargetDialect } {
  if (TARGETS[dialect].takesFlags) return { source, flags, dialect };
  return { source: (flags && `(?${flags})`) + source, flags: '', dialect };
}

export class Writer implements TermNotation {
  readonly target: Target;
  private readonly readings = new Map<string, Reading | undefined>();
  private readonly pieces = new Map<Term, Piece>();
  private readonly isUtf8: boolean;
  private readonly all: CharSet;
  private readonly printer: TermPrinter;
  private anchors: Map<Term, string> | undefined;

  constructor(
    private readonly terms: Terms,
    readonly dialect: TargetDialect,
    readonly flags: string,
    private readonly spelling: Spelling,
    private readonly siblings = new Map<string, Writer>(),
  ) {
    this.target = TARGETS[dialect];
    this.isUtf8 = dialect === 'pcre' || dialect === 'go';
    this.all = this.isUtf8 ? ALL['code-point'].subtract(SURROGATES) : ALL['code-point'];
    this.printer = new TermPrinter(terms, [], this);
    siblings.set(flags, this);
  }

  /** The writer for these flags and those, less some others. */
  with(added: string, removed = ''): Writer {
    const flags = [...new Set(this.flags + added)]
      .filter((flag) => !removed.includes(flag))
      .sort()
      .join('');
    return (
      this.siblings.get(flags) ?? new Writer(this.terms, this.dialect, flags, this.spelling, this.siblings)
    );
  }

  /** Those of some flags among `i`, `m`, `s` and `x` that the target has, each once and in its order. */
  lettersOf(wanted: string): string {
    return [...this.target.letters].filter((letter) => wanted.includes(letter)).join('');
  }

  /** `undefined` if the target rejects the text, or we cannot say what it means. */
  read(text: string): Reading | undefined {
    if (!this.readings.has(text)) this.readings.set(text, this.readAnew(text));
    return this.readings.get(text);
  }

  /** Whether the text means just this term. */
  means(text: string, term: Term): boolean {
    return this.read(text)?.term === this.normalized(term);
  }

  /** The term must have no captures. Throws `Unwritable`. */
  write(term: Term): Piece {
    return this.printer.piece(this.normalized(term));
  }

  source({ term, groups }: Program): string {
    return new TermPrinter(this.terms, groups, this).source(this.normalized(term));
  }

  opening(name: string): string {
    const valid = name.replace(this.target.notInName, '');
    return valid ? `(${this.target.namePrefix}<${valid}>` : '(';
  }

  backreference(group: number | string): string {
    if (this.dialect === 'go') throw new Unwritable('no backreferences');
    if (typeof group === 'number') return `\\${group}`;
    const name = group.replace(this.target.notInName, '');
    return this.dialect === 'python' ? `(?P=${name})` : `\\k<${name}>`;
  }

  special(term: Term, print: (term: Term) => Piece): Piece | undefined {
    if (term.kind === 'set') {
      if (!this.pieces.has(term)) this.pieces.set(term, this.set(term, term.set));
      return this.pieces.get(term);
    }
    this.anchors ??= new Map(this.target.anchors.toReversed().map((text) => [this.read(text)!.term, text]));
    const anchor = this.anchors.get(term);
    if (anchor) return [anchor, anchor[0] === '(' ? Level.Atom : Level.Sequence];
    if (term.kind === 'if-empty' || (term.kind === 'atomic' && !this.target.hasAtomicGroups))
      throw new Unwritable('no atomic groups');
    if (term.kind !== 'look') return undefined;
    if (this.target.lookbehinds === 'none') throw new Unwritable('no lookarounds');
    const { lookbehinds } = this.target;
    const { minLength, maxLength } = term.body;
    const fits =
      lookbehinds === 'any' || (lookbehinds === 'bounded' ? maxLength < Infinity : minLength === maxLength);
    if (!term.behind || fits) return undefined;
    const bodies = byLength(this.terms, this.terms.plain(term.body));
    if (bodies) return print(this.behindEach(bodies, term.negated));
    // Java takes some repeats with no bound, by an overflow.
    if (lookbehinds === 'bounded' && this.read(`(?<=${print(term.body)[0]})`)) return undefined;
    throw new Unwritable('no lookbehind of unbounded length');
  }

  private behindEach(bodies: readonly Term[], negated: boolean): Term {
    const { terms } = this;
    const looks = bodies.map((each) => terms.lookbehind(each, negated));
    return negated ? terms.sequence(looks) : terms.choice(looks, false);
  }

  private normalized(term: Term): Term {
    return this.isUtf8 ? withSetsInUtf8(this.terms, term) : term;
  }

  private readAnew(text: string): Reading | undefined {
    const { terms, dialect } = this;
    try {
      // Python refuses some atoms where they come first.
      const source = dialect === 'python' ? `(?:${text}){1}` : text;
      const program = SYNTAXES[dialect].translate(withFlags(dialect, source, this.flags), {
        terms,
        mode: 'full',
        captures: false,
      });
      const term = asText(terms, terms.plain(program.term), program);
      return term && { term, isAtom: program.term.kind === 'set' };
    } catch (error) {
      if ([PatternSyntaxError, UnsupportedError, NonRegularError].some((kind) => error instanceof kind))
        return undefined;
      throw error;
    }
  }

  private set(term: Term, set: CharSet): Piece {
    this.terms.budget.spend(50 * set.bounds.length);
    const notation = this.notation(set);
    const text = spellSet(set.intersect(notation.all), notation, this.spelling, (own) => this.setOf(own));
    // A set with exceptions is a lookahead, and so another term.
    const reading = this.read(text);
    if (reading && (reading.term === term || text.startsWith('(?:')))
      return [text, reading.isAtom || text[0] === '(' ? Level.Atom : Level.Sequence];
    if (!this.flags.includes('i') || this.target.inlineFlags === 'none')
      throw new Unwritable('no such set under these flags');
    return [`(?-i:${enclosed(this.with('', 'i').set(term, set), Level.Choice)})`, Level.Atom];
  }

  private setOf(text: string): CharSet | undefined {
    const term = this.read(text)?.term;
    return term?.kind === 'set' ? term.set.intersect(this.all) : undefined;
  }

  private notation(set: CharSet): SetNotation {
    const { target, flags, dialect, all } = this;
    const blanks = flags.includes('x') ? ' #' : '';
    const foldsAll = (): boolean => this.setOf('k')!.size > 2;
    return {
      all,
      dot: this.setOf('.') ?? CharSet.EMPTY,
      any: '[\\s\\S]',
      none: '[^\\s\\S]',
      special: `^$\\.*+?()[]{}|${blanks}${dialect === 'js' ? '/' : ''}`,
      specialInClass: `\\[]-${dialect.startsWith('java') ? `&${blanks}` : ''}`,
      controls: target.hasVerticalTab ? 'tnvfr' : 'tn fr',
      // Few fonts have the ends of Unicode's ranges. But JavaScript's list of exceptions to `\p{L}` is thrice as long in escapes.
      lastPlain: set.single >= 0 || (dialect === 'js' && hasManyRanges(set)) ? Infinity : 0x52f,
      hasLookarounds: target.lookbehinds !== 'none',
      folded: flags.includes('i')
        ? (part) => (foldsAll() ? withOtherCases(part, 'code-point') : withAsciiCases(part))
        : undefined,
      hex: (character) => target.hex(character.toString(16).toUpperCase(), flags),
      escapes: (properties) => {
        const names = properties.map((name) =>
          name.replace(/^Script=(\w+)/, (_, script) => target.script(script)),
        );
        const texts = [...'wdsWDS']
          .map((letter) => `\\${letter}`)
          .concat(names.flatMap((name) => [`\\p{${name}}`, `\\P{${name}}`]));
        return texts.flatMap((text): Escape[] => (this.setOf(text) ? [[text, this.setOf(text)!]] : []));
      },
    };
  }
}
