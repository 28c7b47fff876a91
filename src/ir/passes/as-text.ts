import { ALL, ASTRAL, CharSet, SURROGATES } from '../../charset/char-set.js';
import type { Program } from '../program.js';
import type { Term } from '../term.js';
import type { Terms } from '../terms.js';
import { ASCII, UTF8_BYTES } from './utf8.js';

/** The bytes beyond ASCII that UTF-8 uses. */
const HIGH_BYTES = CharSet.fromBounds([0x80, 0xc0, 0xc2, 0xf5]);

export type Reads = Pick<Program, 'unit' | 'encoding'>;

/** The bytes or units that are only part of a character. */
export function piecesOf({ unit, encoding }: Reads): CharSet {
  return encoding?.bytewise ? HIGH_BYTES : unit === 'code-unit' ? SURROGATES : CharSet.EMPTY;
}

/**
 * A term over bytes or UTF-16 units as its author most likely thought of it: `[^a]` is any other character, and the
 * pieces of `😀` are `😀`. It is `undefined` if some pieces make no character. `[^a]+` often means the same either way,
 * but only a proof can tell.
 */
export function asText(terms: Terms, root: Term, reads: Reads): Term | undefined {
  const pieces = piecesOf(reads);
  if (pieces.isEmpty) return root;
  const bytewise = reads.encoding?.bytewise;
  const made = bytewise ? ALL['code-point'].subtract(ASCII) : ASTRAL.union(SURROGATES);
  let possible = true;

  /** The pieces that a term reads, if it is one of them, or a few of the same. */
  const runOf = (term: Term): string => {
    if (term.kind === 'set') return pieces.has(term.set.single) ? String.fromCharCode(term.set.single) : '';
    const isFew =
      term.kind === 'repeat' && term.min === term.max && term.max <= 3 && term.body.kind === 'set';
    return isFew ? runOf(term.body).repeat(term.max) : '';
  };
  const characters = (set: CharSet): Term => {
    const all = set.contains(pieces);
    possible &&= all || !set.intersects(pieces);
    return terms.set(all ? set.union(made) : set.subtract(made));
  };
  const visit = (term: Term): Term => {
    terms.budget.spend(10);
    const items: Term[] = [];
    let pending = '';
    for (const item of [...(term.kind === 'sequence' ? term.items : [term]), terms.empty]) {
      const run = runOf(item);
      if (!run && pending) {
        const text = bytewise ? UTF8_BYTES.decode(pending) : pending;
        possible &&= text !== undefined;
        for (const character of text ?? '') items.push(terms.character(character.codePointAt(0)!));
      }
      pending = run && pending + run;
      if (!run)
        items.push(item.kind === 'set' ? characters(item.set) : terms.rebuild(item, item.items.map(visit)));
    }
    return terms.sequence(items);
  };
  const text = visit(root);
  return possible ? text : undefined;
}
