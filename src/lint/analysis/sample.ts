/** Guesses inputs that a term matches, by walking it. A guess may be wrong, so it is matched before it is believed. */
import type { CharSet } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';

const MAX_LENGTH = 400;
const MAX_STEPS = 20 * MAX_LENGTH;
const CHARACTERS = Array.from('a0Z_ -.x9/"(;:,\n=<q5*\\#\'{[)]}>@!', (character) => character.charCodeAt(0));
const PADDING = ['', '', '', ' ', 'a', '\n', '0'];

/**
 * Variant 0 is the plainest guess, and the others are fixed at random. `route` leads from a term to the
 * part of it that the guess should pass through.
 */
export function sampleOf(root: Term, variant: number, route?: ReadonlyMap<Term, Term>): string {
  let steps = 0;
  /** A number below `count`. It depends on the term and not on the route, so a lucky variant stays lucky. */
  const draw = (count: number, ...salts: number[]): number => {
    let hash = variant;
    for (const salt of salts) hash = Math.imul((hash ^ (hash >>> 15)) + salt + 1, 0x9e3779b1);
    return variant === 0 ? 0 : (hash >>> 12) % count;
  };
  const pick = (set: CharSet, id: number, round: number): number => {
    const first = draw(CHARACTERS.length, id, round);
    for (let i = 0; set.single < 0 && i < CHARACTERS.length; i++) {
      const character = CHARACTERS[(first + i) % CHARACTERS.length];
      if (set.has(character)) return character;
    }
    const range = 2 * draw(set.bounds.length / 2 || 1, id);
    return (variant & 1 ? set.bounds[range + 1] - 1 : set.bounds[range]) || 0;
  };

  const spell = (whole: Term): number[] => {
    const text: number[] = [];
    /** What a lookahead wants to come next. */
    let wanted: number[] = [];
    const walk = (term: Term, round: number): void => {
      if (steps++ > MAX_STEPS || text.length > MAX_LENGTH) return;
      const next = round === 0 ? route?.get(term) : undefined;
      switch (term.kind) {
        case 'set': {
          const character = wanted.shift();
          text.push(
            character !== undefined && term.set.has(character) ? character : pick(term.set, term.id, round),
          );
          return;
        }
        case 'choice':
          if (next || term.maxLength > 0)
            walk(next ?? term.items[draw(term.items.length, term.id, round)], round);
          return;
        case 'repeat': {
          const count = Math.min(
            term.max,
            MAX_LENGTH,
            Math.max(term.min + draw(3, term.id, round), next ? 1 : 0),
          );
          for (let i = 0; i < count; i++) walk(term.body, round + i);
          return;
        }
        case 'look': {
          if (term.negated && !next) return;
          const body = spell(term.body);
          if (!term.behind) wanted = body;
          else text.splice(Math.max(0, text.length - body.length), body.length, ...body);
          return;
        }
        default:
          for (const item of term.items) walk(item, round);
      }
    };
    walk(whole, 0);
    return [...text, ...wanted].slice(0, 2 * MAX_LENGTH);
  };
  const padding = (side: number): string => PADDING[draw(PADDING.length, side, side)];
  return padding(0) + String.fromCodePoint(...spell(root)) + padding(1);
}
