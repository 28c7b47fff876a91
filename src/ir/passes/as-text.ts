import { ALL, CharSet } from '../../charset/char-set.js';
import type { Term } from '../term.js';
import type { Terms } from '../terms.js';
import { ASCII, UTF8_BYTES } from './utf8.js';

/** The bytes beyond ASCII that UTF-8 uses. */
const HIGH_BYTES = CharSet.fromBounds([0x80, 0xc0, 0xc2, 0xf5]);

/**
 * A term over bytes as its author most likely thought of it: `[^a]` is any other character, and the bytes of `é`
 * are `é`. It is `undefined` if some bytes make no character. `[^a]+` often means the same, but only a proof can tell.
 */
export function asText(terms: Terms, root: Term): Term | undefined {
  const beyondAscii = ALL['code-point'].subtract(ASCII);
  let possible = true;
  const visit = (term: Term): Term => {
    terms.budget.spend(10);
    const items: Term[] = [];
    let bytes = '';
    for (const item of [...(term.kind === 'sequence' ? term.items : [term]), terms.empty]) {
      const run = highBytesOf(item);
      if (!run && bytes) {
        const text = UTF8_BYTES.decode(bytes);
        possible &&= text !== undefined;
        for (const character of text ?? '') items.push(terms.character(character.codePointAt(0)!));
      }
      bytes = run && bytes + run;
      if (!run)
        items.push(item.kind === 'set' ? characters(item.set) : terms.rebuild(item, item.items.map(visit)));
    }
    return terms.sequence(items);
  };
  const characters = (set: CharSet): Term => {
    const all = set.contains(HIGH_BYTES);
    possible &&= all || !set.intersects(HIGH_BYTES);
    return terms.set(set.intersect(ASCII).union(all ? beyondAscii : CharSet.EMPTY));
  };
  const text = visit(root);
  return possible ? text : undefined;
}

/** The bytes that a term reads, if it is one byte beyond ASCII, or a few of it. */
function highBytesOf(term: Term): string {
  if (term.kind === 'repeat')
    return term.min === term.max && term.max <= 3 && term.body.kind === 'set'
      ? highBytesOf(term.body).repeat(term.max)
      : '';
  return term.kind === 'set' && HIGH_BYTES.has(term.set.single) ? String.fromCharCode(term.set.single) : '';
}
