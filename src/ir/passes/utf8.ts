/**
 * Engines that are given UTF-8. No lone surrogate can reach them, and one that reads bytes can stop inside a
 * character. A term over bytes is a term over code units that reads a binary string, one unit for each byte.
 */
import {
  ALL,
  ASTRAL,
  CharSet,
  LEADS,
  MAX_CODE_POINT,
  SURROGATES,
  TRAILS,
  type Unit,
} from '../../charset/char-set.js';
import { UnsupportedError } from '../../errors.js';
import { mapTerms } from '../map-terms.js';
import { OTHER_GROUPS, Role, roleOf } from '../marks.js';
import type { Encoding } from '../program.js';
import type { Term } from '../term.js';
import type { Terms } from '../terms.js';
import { inputEdge } from '../whole-input.js';

export const ASCII = CharSet.range(0, 0x7f);
const LONE_SURROGATE = /[\ud800-\udfff]/u;
const CONTINUATIONS = CharSet.range(0x80, 0xbf);
const FOUR_BYTE_LEADS = CharSet.range(0xf0, 0xf4);

/** By the number of continuation bytes: the bits that mark the first byte, and the characters so written. */
export const UTF8_FORMS: readonly (readonly [lead: number, characters: CharSet])[] = [
  [0, ASCII],
  [0xc0, CharSet.range(0x80, 0x7ff)],
  [0xe0, CharSet.range(0x800, 0xffff).subtract(SURROGATES)],
  [0xf0, ASTRAL],
];

/** For an engine that decodes its input into code points. */
export const UTF8_TEXT: Encoding = {
  bytewise: false,
  encode(input) {
    if (!LONE_SURROGATE.test(input)) return input;
    throw new UnsupportedError(
      'This input has a lone surrogate, so an engine that reads UTF-8 cannot be given it',
    );
  },
  decode: (text) => (LONE_SURROGATE.test(text) ? undefined : text),
  offsets: () => (offset) => offset,
  restate: (_terms, term) => term,
  possible(terms, unit) {
    const pair = unit === 'code-unit' ? terms.sequence([terms.set(LEADS), terms.set(TRAILS)]) : terms.nothing;
    return only(terms, terms.choice([terms.set(ALL[unit].subtract(SURROGATES)), pair], false), unit);
  },
};

export const UTF8_BYTES: Encoding = {
  bytewise: true,
  encode: (input) =>
    Array.from(new TextEncoder().encode(UTF8_TEXT.encode(input)), (byte) => String.fromCharCode(byte)).join(
      '',
    ),
  decode(text) {
    const bytes = Uint8Array.from(text, (byte) => byte.charCodeAt(0));
    const input = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    return UTF8_BYTES.encode(input) === text ? input : undefined;
  },
  offsets(text) {
    const offsets: number[] = [];
    let next = 0;
    for (let i = 0; i <= text.length; i++) {
      const byte = i < text.length ? text.charCodeAt(i) : 0;
      if (CONTINUATIONS.has(byte)) offsets.push(offsets[i - 1] + 0.25);
      else next = offsets[offsets.push(next) - 1] + (byte >= 0xf0 ? 2 : 1);
    }
    return (offset) => offsets[offset];
  },
  restate: toBytes,
  possible(terms, unit, maxLength = Infinity) {
    const valid = only(terms, bytesOf(terms, ALL['code-point']), unit);
    if (maxLength === Infinity) return valid;
    return terms.sequence([
      valid,
      only(terms, unitsInBytes(terms, ALL['code-unit'], false), unit, maxLength),
    ]);
  },
};

/**
 * No surrogate reaches an engine that reads UTF-8, so a set may hold them or not. They go with the last code
 * point: two patterns that agree on all text then agree on all strings, and so have one fingerprint.
 */
export function inUtf8(set: CharSet): CharSet {
  if (set.has(MAX_CODE_POINT)) return set.union(SURROGATES);
  return set.intersects(SURROGATES) ? set.subtract(SURROGATES) : set;
}

export function withSetsInUtf8(terms: Terms, root: Term): Term {
  return mapTerms(terms, root, (term) => (term.kind === 'set' ? terms.set(inUtf8(term.set)) : term));
}

/** Holds where the rest of the input is made of such items. */
function only(terms: Terms, item: Term, unit: Unit, max = Infinity): Term {
  return terms.lookahead(terms.sequence([terms.repeat(item, 0, max, 'any'), inputEdge(terms, unit, 'end')]));
}

/**
 * A term over `unit` as one over the bytes of valid UTF-8. Each half of a surrogate pair takes two of its four
 * bytes; a mark between them gets a second mark, since no position among bytes is the same place.
 */
function toBytes(terms: Terms, root: Term, unit: Unit): Term {
  const beyondAscii = ALL[unit].subtract(ASCII).subtract(unit === 'code-point' ? SURROGATES : CharSet.EMPTY);
  const done = [new Map<Term, Term>(), new Map<Term, Term>()];
  const restate = (term: Term, behind: boolean): Term => {
    if (term.kind === 'set') {
      return unit === 'code-point' ? bytesOf(terms, term.set) : unitsInBytes(terms, term.set, behind);
    }
    if (term.kind === 'mark' && unit === 'code-unit' && roleOf(term.index) === Role.Visible) {
      const inside = (negated: boolean): Term => terms.lookahead(terms.set(CONTINUATIONS), negated);
      const apart = terms.sequence([inside(false), terms.mark(OTHER_GROUPS)]);
      return terms.sequence([term, terms.table.choice([inside(true), apart], false)]);
    }
    // One byte settles `(?<![^a])`, which holds alike of all that is not ASCII.
    if (term.kind === 'look' && term.body.kind === 'set' && term.body.set.contains(beyondAscii)) {
      const bytes = term.body.set.union(beyondAscii).union(SURROGATES).intersect(ALL['code-unit']);
      return terms.look(terms.set(bytes), term.behind, term.negated);
    }
    const inner = term.kind === 'look' ? term.behind : behind;
    return terms.rebuild(
      term,
      term.items.map((item) => visit(item, inner)),
    );
  };
  const visit = (term: Term, behind: boolean): Term => {
    const known = done[Number(behind)];
    if (!known.has(term)) known.set(term, restate(term, behind));
    return known.get(term)!;
  };
  return visit(root, false);
}

/** The bytes of any one code point of a set. */
function bytesOf(terms: Terms, set: CharSet): Term {
  return exclusive(
    terms,
    UTF8_FORMS.map(([lead, characters], more) => digits(terms, set.intersect(characters), lead, more)),
  );
}

/** A lookbehind's body is tried from every byte, so there a second half must check that it is one. */
function unitsInBytes(terms: Terms, set: CharSet, guarded: boolean): Term {
  const moved = (part: CharSet, to: (unit: number) => number): CharSet =>
    CharSet.fromBounds(set.intersect(part).bounds.map(to));
  // A first half also fixes two bits of the third byte, and a second half leaves those bits open.
  const leads = moved(LEADS, (unit) => (unit - 0xd7c0) << 4);
  const trails = CharSet.unionOf(
    [0, 1, 2, 3].map((bits) => moved(TRAILS, (unit) => unit - 0xdc00 + (bits << 10))),
  );
  const afterLead = terms.sequence([terms.set(FOUR_BYTE_LEADS), terms.set(CONTINUATIONS)]);
  return exclusive(terms, [
    bytesOf(terms, set),
    digits(terms, leads, 0xf0, 2, true),
    terms.sequence([guarded ? terms.lookbehind(afterLead) : terms.empty, digits(terms, trails, 0x80, 1)]),
  ]);
}

/** Writes values in base 64: a first byte above `lead`, then `more` continuations, the last perhaps only looked at. */
function digits(terms: Terms, values: CharSet, lead: number, more: number, peeks = false): Term {
  if (more === 0) {
    const last = terms.set(CharSet.fromBounds(values.bounds.map((bound) => bound + lead)));
    return !peeks ? last : values.size === 64 ? terms.empty : terms.lookahead(last);
  }
  const size = 64 ** more;
  const restsByByte = new Map<number, number[]>();
  for (const [first, last] of values.ranges()) {
    for (let from = first; from <= last; from = (from | (size - 1)) + 1) {
      const byte = lead + Math.floor(from / size);
      if (!restsByByte.has(byte)) restsByByte.set(byte, []);
      restsByByte.get(byte)!.push(from % size, (Math.min(last, from | (size - 1)) % size) + 1);
    }
  }
  const bytesByRest = new Map<string, number[]>();
  for (const [byte, rest] of restsByByte) {
    bytesByRest.set(String(rest), [...(bytesByRest.get(String(rest)) ?? []), byte]);
  }
  const ways = Array.from(bytesByRest.values(), (bytes) => {
    const rest = digits(terms, CharSet.fromBounds(restsByByte.get(bytes[0])!), 0x80, more - 1, peeks);
    return terms.sequence([terms.set(CharSet.of(...bytes)), rest]);
  });
  return exclusive(terms, ways);
}

/** The items exclude each other, so their choice needs no order even where order matters. */
function exclusive(terms: Terms, items: readonly Term[]): Term {
  const possible = items.filter((item) => item !== terms.nothing);
  return possible.length > 1 ? terms.table.choice(possible, false) : (possible[0] ?? terms.nothing);
}
