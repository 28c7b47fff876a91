/**
 * A draft that keeps the author's text: it walks the outline of a pattern, and writes anew only the atoms that would
 * mean something else in the target, and the syntax that the target lacks.
 */
import { ASTRAL, type CharSet, LEADS, TRAILS } from '../../charset/char-set.js';
import { enclosed, Level, type Piece } from '../../dialects/printing/notation.js';
import type { Atom, Bracket, Branch, Loop, Part } from '../../dialects/printing/outline.js';
import { quantifierOf } from '../../dialects/printing/term-printer.js';
import { Unwritable, type Writer } from '../../dialects/printing/writer.js';
import { asText, piecesOf } from '../../ir/passes/as-text.js';
import { EDGE, neighboursIn, withoutDecidedLooks } from '../../ir/passes/neighbours.js';
import { ASCII, UTF8_TEXT } from '../../ir/passes/utf8.js';
import type { Mode, Program } from '../../ir/program.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { Pair } from '../../proof/pair.js';
import { type Difference, shortestDifference } from '../../proof/witness.js';
import { readingAhead, readingBehind } from './lookarounds.js';
import { unitsByParity } from './units-by-parity.js';
import { unitInBytes } from './units-in-bytes.js';

/** One piece of the source that was written anew. */
export interface Respelling {
  readonly from: string;
  readonly to: string;
  /** For an atom that the target takes for something else: finds where the two meanings differ. */
  readonly witness?: () => Difference | undefined;
  /** Whether it is a whole repeat, written to count UTF-16 units by parity. */
  readonly isGap?: boolean;
}

export interface Style {
  /** The atoms to leave as they are, if the target takes them. */
  readonly keeps?: (text: string) => boolean;
  /** How to count UTF-16 units: by writing each as its bytes, for PCRE without `u`, or with lookaheads. */
  readonly units?: 'bytes' | 'parity';
}

/** Where a part stands. */
interface Context {
  /** For the flags in force. */
  readonly writer: Writer;
  /** These hold every character that can stand before it, and after it. */
  readonly before: CharSet;
  readonly after: CharSet;
  /** Whether nothing of the pattern comes before it, or after it. */
  readonly first: boolean;
  readonly last: boolean;
  /** Whether it is the body of a `*` or a `+`. */
  readonly endless?: boolean;
}

/** What can stand between two parts: a comment, flags, or anything else. */
const BETWEEN = /\(\?#[^)]*\)|\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)|\s+|#.*\n?|\\?[^]/g;

export class Respeller {
  private respellings: Respelling[] = [];
  private style: Style = {};
  private readonly neighbourhood: ReturnType<typeof neighboursIn>;
  private readonly termsOfParts = new Map<Part, Term>();
  private readonly pieces: CharSet;

  /** `program` is that of the source, for what it reads. */
  constructor(
    private readonly terms: Terms,
    private readonly source: string,
    private readonly program: Program,
    private readonly mode: Mode,
  ) {
    this.pieces = piecesOf(program);
    this.neighbourhood = neighboursIn(terms, 'code-point');
  }

  /** Throws `Unwritable`. */
  draft(
    branches: readonly Branch[],
    writer: Writer,
    style: Style,
  ): { source: string; respellings: Respelling[] } {
    [this.respellings, this.style] = [[], style];
    const outside = this.mode === 'full' ? EDGE : this.neighbourhood.any;
    const source = this.branches(branches, {
      writer,
      before: outside,
      after: outside,
      first: true,
      last: true,
    });
    return { source, respellings: this.respellings };
  }

  /** Inline flags last to the end of their group, through later branches too. */
  private branches(branches: readonly Branch[], context: Context): string {
    const state = { writer: context.writer };
    return branches.map((branch) => this.branch(branch, context, state)).join('|');
  }

  private branch(branch: Branch, context: Context, state: { writer: Writer }): string {
    const { neighbourhood, mode } = this;
    const parts = this.wholeCharacters(branch.parts);
    const afters = parts.map(() => context.after);
    for (let i = parts.length - 1; i > 0; i--)
      afters[i - 1] = neighbourhood.ahead.possible(this.termOf(parts[i]), afters[i]);
    let [text, done, before] = ['', branch.start, context.before];
    for (const [i, part] of parts.entries()) {
      text += this.between(done, startOf(part), state);
      const known = this.respellings.length;
      const place = { first: context.first && i === 0, last: context.last && i + 1 === parts.length };
      try {
        text += enclosed(
          this.part(part, { ...place, writer: state.writer, before, after: afters[i] }),
          Level.Sequence,
        );
      } catch (error) {
        const canRead =
          context.last && state.writer.target.lookbehinds === 'none' && (mode === 'test' || mode === 'full');
        if (!(error instanceof Unwritable) || !canRead) throw error;
        this.respellings.length = known;
        const tail = this.terms.sequence(parts.slice(i).map((each) => this.termOf(each)));
        const written = enclosed(state.writer.write(readingAhead(this.terms, tail, mode)), Level.Sequence);
        return text + this.note(startOf(part), branch.end, written);
      }
      [done, before] = [part.end, neighbourhood.behind.possible(this.termOf(part), before)];
    }
    return text + this.between(done, branch.end, state);
  }

  /** Joins neighbouring atoms that are the bytes or the halves of characters. */
  private wholeCharacters(parts: readonly Part[]): Part[] {
    const joined: Part[] = [];
    let open: Atom | undefined;
    for (const part of parts) {
      const isPiece =
        part.kind === 'atom' && part.term.kind === 'set' && this.pieces.has(part.term.set.single);
      if (isPiece && open) joined.pop();
      open = !isPiece
        ? undefined
        : open
          ? { ...open, end: part.end, term: this.terms.sequence([open.term, part.term]) }
          : part;
      joined.push(open ?? part);
    }
    return joined;
  }

  private between(start: number, end: number, state: { writer: Writer }): string {
    if (start >= end) return '';
    const text = this.source
      .slice(start, end)
      .replace(BETWEEN, (token, added?: string, removed?: string, at = 0) => {
        const { target, flags, dialect } = state.writer;
        if (token.startsWith('(?#')) return dialect === 'python' || dialect === 'pcre' ? token : '';
        if (added === undefined) return flags.includes('x') && /^[\s#]/.test(token) ? token : '';
        if (target.inlineFlags !== 'anywhere' && (target.inlineFlags === 'none' || start + at > 0 || removed))
          return '';
        const [letters, writer] = withInlineFlags(state.writer, added, removed);
        state.writer = writer;
        return letters && `(?${letters})`;
      });
    return this.note(start, end, text);
  }

  private part(part: Part, context: Context): Piece {
    if (part.kind === 'repeat') return [this.gap(part, context) ?? this.loop(part, context), Level.Sequence];
    if (part.kind === 'atom') return this.atom(part, context);
    const { writer } = context;
    const isLook = /[=!]/.test(part.opening);
    if (isLook && writer.target.lookbehinds === 'none') return this.anew(part, this.termOf(part), context);
    const known = this.respellings.length;
    const text = this.group(part, context);
    if (this.isNeedless(part, text)) {
      this.respellings[known] = { ...this.respellings[known], to: '' };
      return [text.slice('(?:'.length, -1), Level.Sequence];
    }
    if (!part.opening.startsWith('(?<') || writer.read(text))
      return [text, isLook ? Level.Sequence : Level.Atom];
    this.respellings.length = known;
    return this.anew(part, this.termOf(part), context);
  }

  /** A group that was there for its flags, or to be atomic, and is no longer: `(?i:a)b` is `[aA]b`. */
  private isNeedless({ start, branches }: Bracket, written: string): boolean {
    return (
      branches.length === 1 &&
      written.startsWith('(?:') &&
      !this.source.startsWith('(?:', start) &&
      !/\(\?[a-zA-Z-]+\)/.test(written)
    );
  }

  private group(group: Bracket, context: Context): string {
    const { start, branches, name, opening } = group;
    const { any } = this.neighbourhood;
    let { writer } = context;
    let opened: string = opening === '(?>' && !writer.target.hasAtomicGroups ? '(?:' : opening;
    const own = this.source.slice(start, branches[0].start);
    const [, added, removed] = /^\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?:$/.exec(own) ?? [];
    if (name !== undefined) opened = writer.read(`${own})`) && own.includes('<') ? own : writer.opening(name);
    else if (added !== undefined && writer.target.inlineFlags !== 'none') {
      const [letters, inner] = withInlineFlags(writer, added, removed);
      [opened, writer] = [`(?${letters}:`, inner];
    }
    const isPlain = opening === '(' || opening === '(?:';
    const body = {
      writer,
      before: opening.startsWith('(?<') ? any : context.before,
      after: opening === '(?=' || opening === '(?!' ? any : context.after,
      first: context.first && isPlain,
      last: context.last && isPlain,
    };
    return `${this.note(start, branches[0].start, opened)}${this.branches(branches, body)})`;
  }

  /** A repeat in which it shows that an astral character is two units, if the style is to count them. */
  private gap(loop: Loop, { writer }: Context): string | undefined {
    const { body, min, max, greed } = loop;
    if (this.style.units !== 'parity' || greed === 'possessive' || (max < Infinity ? max : min) < 2)
      return undefined;
    const term = this.termOf(body);
    if (term.kind !== 'set' || !term.set.contains(ASTRAL) || captures(body)) return undefined;
    const written = writer.write(unitsByParity(this.terms, term.set, { min, max, greed }));
    const [from, to] = [this.source.slice(startOf(loop), loop.end), enclosed(written, Level.Sequence)];
    this.respellings.push({ from, to, isGap: true });
    return to;
  }

  private loop({ start, end, body, min, max, greed }: Loop, context: Context): string {
    const { neighbourhood } = this;
    const term = this.termOf(body);
    const around =
      max <= 1
        ? context
        : {
            ...context,
            before: context.before.union(neighbourhood.behind.possible(term, context.before)),
            after: context.after.union(neighbourhood.ahead.possible(term, context.after)),
          };
    const atom = enclosed(
      this.part(body, { ...around, first: false, last: false, endless: min <= 1 && max === Infinity }),
      Level.Atom,
    );
    const counts =
      /^(?:[*+?]|\{(?:0|[1-9]\d*)(?:,(?:[1-9]\d*)?)?\})/.exec(this.source.slice(start, end))?.[0] ??
      quantifierOf(min, max);
    const sign =
      greed === 'lazy' ? '?' : greed === 'possessive' && context.writer.target.hasAtomicGroups ? '+' : '';
    return atom + this.between(body.end, start, { ...context }) + this.note(start, end, counts + sign);
  }

  private atom(atom: Atom, context: Context): Piece {
    const { writer, before, after } = context;
    const text = this.source.slice(atom.start, atom.end);
    if (atom.group !== undefined)
      return [this.note(atom.start, atom.end, writer.backreference(atom.group)), Level.Atom];
    let meant = this.termOf(atom);
    if (
      this.style.units === 'bytes' &&
      atom.term.kind === 'set' &&
      !ASCII.contains(atom.term.set) &&
      !(context.endless && writer.means(text, meant))
    ) {
      const piece = unitInBytes(this.terms, atom.term.set);
      this.note(atom.start, atom.end, piece[0]);
      return piece;
    }
    // Half a pair is read in vain unless a neighbour reads the other half, so the `.` of `a.b` takes no emoji.
    const readsHalves = writer.dialect === 'js' && !writer.flags.includes('u');
    const isHalf = this.pieces.contains(LEADS) && atom.term.kind === 'set' && !readsHalves;
    if (isHalf && meant.kind === 'set' && !before.intersects(LEADS) && !after.intersects(TRAILS))
      meant = this.terms.set(meant.set.subtract(ASTRAL));

    const reading = writer.read(text);
    // Next to other text, these could begin a count, or lengthen an escape.
    const isFragile =
      /^(?:\{|\\x.?|\\\d{1,2})$/.test(text) && (text !== '\\0' || /\d/.test(this.source[atom.end] ?? ''));
    const misleads = writer.dialect === 'js' && hasEscapedLetter(text, writer.flags);
    if (reading && !isFragile && !misleads && (writer.means(text, meant) || this.style.keeps?.(text)))
      return [text, reading.isAtom ? Level.Atom : Level.Sequence];
    return this.anew(
      atom,
      meant,
      context,
      reading && !writer.means(text, meant) ? () => this.witness(meant, reading.term) : undefined,
    );
  }

  private anew({ start, end }: Part, meant: Term, context: Context, witness?: Respelling['witness']): Piece {
    const { writer, first } = context;
    const readsBehind = first && this.mode === 'test' && writer.target.lookbehinds === 'none';
    const trimmed = withoutDecidedLooks(this.terms, meant, 'code-point', context);
    // What the neighbours leave of an anchor may be shorter than the whole, but it may also be harder to write.
    const ways = [meant, trimmed, ...(readsBehind ? [readingBehind(this.terms, trimmed)] : [])];
    let refusal: unknown;
    const written = [...new Set(ways)].flatMap((term) => {
      try {
        return [writer.write(term)];
      } catch (error) {
        if (!((refusal = error) instanceof Unwritable)) throw error;
        return [];
      }
    });
    const [best] = written.sort((a, b) => a[0].length - b[0].length);
    if (!best) throw refusal;
    this.note(start, end, best[0], witness);
    return best;
  }

  private witness(meant: Term, taken: Term): Difference | undefined {
    const [a, b] = [meant, taken].map((term): Program => ({
      term,
      unit: 'code-point',
      groups: [],
      sticky: false,
      encoding: UTF8_TEXT,
    }));
    return shortestDifference(new Pair(this.terms, { a, b }, { mode: 'spans', captures: false }));
  }

  private note(start: number, end: number, to: string, witness?: Respelling['witness']): string {
    const from = this.source.slice(start, end);
    if (from !== to) this.respellings.push({ from, to, witness });
    return to;
  }

  /** Plain, over code points, and with ordinary groups for atomic ones. */
  private termOf(part: Part): Term {
    if (!this.termsOfParts.has(part)) this.termsOfParts.set(part, this.translate(part));
    return this.termsOfParts.get(part)!;
  }

  private translate(part: Part): Term {
    const { terms } = this;
    if (part.kind === 'repeat') return terms.repeat(this.termOf(part.body), part.min, part.max, 'any');
    if (part.kind === 'atom') {
      const term = asText(terms, part.term, this.program);
      if (!term) throw new Unwritable('no way to read part of a character');
      return term;
    }
    const { opening, branches } = part;
    const items = branches.map(({ parts }) =>
      terms.sequence(this.wholeCharacters(parts).map((each) => this.termOf(each))),
    );
    const body = terms.choice(items, false);
    return /[=!]/.test(opening) ? terms.look(body, opening.includes('<'), opening.includes('!')) : body;
  }
}

/** Without `u`, JavaScript takes `\Q` for `Q`. So `[\Q$\E\w]` means there what it does in Java, but only by luck. */
function hasEscapedLetter(text: string, flags: string): boolean {
  const known = /\\(?:[^a-zA-Z]|[bBdDsSwWtnvfr]|c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4})/g;
  return !flags.includes('u') && text.replace(known, '').includes('\\');
}

function captures(part: Part): boolean {
  if (part.kind !== 'group') return part.kind === 'repeat' && captures(part.body);
  return part.opening === '(' || part.branches.some(({ parts }) => parts.some(captures));
}

function startOf(part: Part): number {
  return part.kind === 'repeat' ? startOf(part.body) : part.start;
}

/** Those of some inline flags that the target has, as text, and the writer under them. */
function withInlineFlags(writer: Writer, added: string, removed = ''): [letters: string, writer: Writer] {
  const [on, off] = [added, removed].map((letters) =>
    [...letters].filter((letter) => writer.target.letters.includes(letter)).join(''),
  );
  return [on + (off && `-${off}`), writer.with(on, off)];
}
