/**
 * Restates a term that reads pieces of characters, be they bytes or UTF-16 units, as one over code points.
 *
 * A position is a *place*: how many pieces of the current character are still unread, so 0 between characters.
 * The result reads a character as soon as the term reads its first piece, and looks back at it for the others.
 * So a term becomes one term for each pair of places, and sequence and repeat are products of such matrices.
 * In UTF-16, `..` from place 0 to place 0 is two characters below U+10000, or one above.
 */
import { ALL, ASTRAL, CharSet, LEADS, TRAILS } from '../../charset/char-set.js';
import { factoredUnion } from '../factor.js';
import type { Program } from '../program.js';
import type { LookTerm, RepeatTerm, Term } from '../term.js';
import type { Terms } from '../terms.js';
import { withoutAtomics } from './atomics.js';
import { UTF8_FORMS, withSetsInUtf8 } from './utf8.js';

/** The characters that have some number of pieces. Piece `i`, from the end, is `base(i)` plus a digit of the character. */
interface Form {
  readonly characters: CharSet;
  /** What is taken from a character before it is cut into digits. */
  readonly bias: number;
  readonly radix: number;
  readonly first: number;
  readonly later: number;
}

/** By the number of pieces after the first. */
const UTF16: readonly Form[] = [
  { characters: ALL['code-unit'], bias: 0, radix: 1024, first: 0, later: 0 },
  { characters: ASTRAL, bias: 0x10000, radix: 1024, first: LEADS.bounds[0], later: TRAILS.bounds[0] },
];

const UTF8: readonly Form[] = UTF8_FORMS.map(([first, characters]) => ({
  characters,
  bias: 0,
  radix: 64,
  first,
  later: 0x80,
}));

/** The result grows as the Fibonacci numbers do with a count. */
const MAX_COUNT = 12;

/** By the place at which a match ends. */
type Row = readonly Term[];

/**
 * A program over code points that accepts the same inputs in this mode, with no order and no captures. Atomic groups
 * are spelled out first, which can be inexact, so whoever uses the result proves it. It is `undefined` where pieces are
 * counted too far, as in `a.{0,100}b`: that takes a term for each mix of short and long characters.
 */
export function overWholeCharacters(
  terms: Terms,
  program: Program,
  mode: 'full' | 'test',
): Program | undefined {
  const reader = new Reader(terms, program.encoding?.bytewise ? UTF8 : UTF16);
  const root = terms.plain(withoutAtomics(terms, program.term, new Set()));
  const fromStart = reader.row(root, 0);
  const term =
    mode === 'full' ? fromStart[0] : reader.anyOf(program.sticky ? fromStart : reader.fromAnywhere(root));
  if (reader.gaveUp) return undefined;
  const { groups, sticky, encoding } = program;
  return { term: encoding ? withSetsInUtf8(terms, term) : term, unit: 'code-point', groups, sticky };
}

class Reader {
  gaveUp = false;
  private readonly rows: Map<Term, Row>[];
  private readonly places: number[];

  constructor(
    private readonly terms: Terms,
    private readonly forms: readonly Form[],
  ) {
    this.rows = forms.map(() => new Map());
    this.places = [...forms.keys()];
  }

  row(term: Term, from: number): Row {
    const known = this.rows[from];
    if (!known.has(term)) known.set(term, this.restate(term, from));
    return known.get(term)!;
  }

  anyOf(items: readonly Term[]): Term {
    const { terms } = this;
    return items.reduce((a, b) => (b === terms.nothing ? a : factoredUnion(terms, a, b)), terms.nothing);
  }

  /** A match that begins inside a character reads that character too. */
  fromAnywhere(term: Term): Row {
    const { terms } = this;
    return this.then(
      this.places.map((place) => (place ? terms.set(this.having(place)) : terms.empty)),
      term,
    );
  }

  private having(place: number): CharSet {
    return CharSet.unionOf(this.forms.slice(place).map((form) => form.characters));
  }

  private only(place: number, term: Term): Row {
    return this.places.map((other) => (other === place ? term : this.terms.nothing));
  }

  private sum(rows: readonly Row[]): Row {
    return this.places.map((to) => this.anyOf(rows.map((row) => row[to])));
  }

  private then(before: Row, term: Term): Row {
    const reached = this.places.filter((place) => before[place] !== this.terms.nothing);
    return this.sum(
      reached.map((place) => this.row(term, place).map((after) => this.join(before[place], after))),
    );
  }

  /** A look back at the character just read narrows its set. */
  private join(before: Term, after: Term): Term {
    const { terms } = this;
    terms.budget.spend(20);
    const [head, ...tail] = after.kind === 'sequence' ? after.items : [after];
    const items = before.kind === 'sequence' ? before.items : [before];
    const last = items.at(-1);
    if (last?.kind !== 'set' || head?.kind !== 'look' || !head.behind || head.body.kind !== 'set')
      return terms.sequence([before, after]);
    const narrowed = head.negated ? last.set.subtract(head.body.set) : last.set.intersect(head.body.set);
    return terms.sequence([...items.slice(0, -1), terms.set(narrowed), ...tail]);
  }

  private restate(term: Term, from: number): Row {
    switch (term.kind) {
      case 'set':
        return this.read(term.set, from);
      case 'sequence':
        return term.items.reduce((row, item) => this.then(row, item), this.only(from, this.terms.empty));
      case 'choice':
        return this.sum(term.items.map((item) => this.row(item, from)));
      case 'repeat':
        return this.repeat(term, from);
      case 'look':
        return this.only(from, this.look(term, from));
      default:
        throw new Error(`A plain term has no part of kind ${term.kind}`);
    }
  }

  private read(set: CharSet, from: number): Row {
    const { terms, forms } = this;
    if (from === 0) return forms.map((form, more) => terms.set(this.withPiece(form, more, set, form.first)));
    const characters = CharSet.unionOf(
      forms.slice(from).map((form) => this.withPiece(form, from - 1, set, form.later)),
    );
    return this.only(from - 1, this.justRead(terms.set(characters), from, false));
  }

  /** The characters whose piece with `after` more after it is in the set. */
  private withPiece(
    { characters, bias, radix, first }: Form,
    after: number,
    set: CharSet,
    base: number,
  ): CharSet {
    const size = radix ** after;
    const period = base === first ? 0x200000 : size * radix;
    const digits = set.intersect(CharSet.range(base, base + period / size - 1));
    if (digits.size * size === period) return characters;
    const ranges: [number, number][] = [];
    for (let start = bias; !digits.isEmpty && start < characters.bounds.at(-1)!; start += period) {
      for (const [low, high] of digits.ranges())
        ranges.push([start + (low - base) * size, start + (high + 1 - base) * size - 1]);
    }
    this.terms.budget.spend(4 * ranges.length);
    return CharSet.fromRanges(ranges).intersect(characters);
  }

  private justRead(body: Term, place: number, negated: boolean): Term {
    const { terms } = this;
    const certain = place > 0 && body.kind === 'set' && body.set.contains(this.having(place));
    return terms.lookbehind(certain ? terms.empty : body, negated);
  }

  private look({ body, behind, negated }: LookTerm, at: number): Term {
    return behind
      ? this.justRead(this.fromAnywhere(body)[at], at, negated)
      : this.terms.lookahead(this.anyOf(this.row(body, at)), negated);
  }

  private repeat({ body, min, max }: RepeatTerm, from: number): Row {
    const { terms } = this;
    const once = this.row(body, from);
    if (once.every((term, to) => to === from || term === terms.nothing))
      return this.only(from, terms.repeat(once[from], min, max, 'any'));
    if (min === 0 && max === Infinity) return this.star(body)[from];
    if ((this.gaveUp ||= (max < Infinity ? max : min) > MAX_COUNT)) return this.only(from, terms.nothing);
    let row = this.only(from, terms.empty);
    for (let count = 0; count < min; count++) row = this.then(row, body);
    if (max === Infinity) return this.then(row, terms.table.repeat(body, 0, max, 'any', 'rejected'));
    const rows = [row];
    for (let count = min; count < max; count++) rows.push((row = this.then(row, body)));
    return this.sum(rows);
  }

  /** Kleene's algorithm. The places inside a character go first, so that `.*` comes out as one loop. */
  private star(body: Term): Row[] {
    const { terms, places } = this;
    let paths = places.map((from) => this.row(body, from));
    for (const via of places.toReversed()) {
      const loop = terms.repeat(paths[via][via], 0, Infinity, 'any');
      const out = paths[via].map((term, to) => (to === via ? loop : this.join(loop, term)));
      paths = paths.map((row, from) =>
        from === via
          ? out
          : row.map((term, to) =>
              this.anyOf([to === via ? terms.nothing : term, this.join(row[via], out[to])]),
            ),
      );
    }
    return paths;
  }
}
