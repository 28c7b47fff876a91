/**
 * Finds the few patterns that could match an input among very many. Each is filed under its clues: short
 * texts, of which every input that it matches holds at least one, ignoring case.
 */
import type { CharSet } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';

const MAX_CLUE = 8;
/** Shorter clues turn up in inputs by chance. */
const RARE_CLUE = 5;
/** The most characters that fold to one, as do k, K and the Kelvin sign. */
const MAX_CASES = 4;

export class ClueIndex {
  /** Patterns without a clue are filed under the empty text, which every input holds. */
  private readonly files = new Map<string, number[]>();

  /** Numbers must be added in ascending order. */
  add(number: number, term: Term): void {
    for (const clue of new Set(this.cluesOf(term))) {
      if (!this.files.get(clue)?.push(number)) this.files.set(clue, [number]);
    }
  }

  /** The patterns that could match, ascending. */
  candidates(input: string): Iterable<number> {
    const text = input.split('').map(folded).join('');
    const clues = new Set(['']);
    for (let start = 0; start < text.length; start++) {
      for (let end = Math.min(text.length, start + MAX_CLUE); end > start; end--)
        clues.add(text.slice(start, end));
    }
    const lists = [...clues].map((clue) => this.files.get(clue)).filter((list) => list !== undefined);
    return lists.length === 1 ? lists[0] : new Set(Int32Array.from(lists.flat()).sort());
  }

  private cluesOf(term: Term): string[] {
    if (term.kind === 'choice') {
      const clues = term.items.flatMap((item) => this.cluesOf(item));
      return clues.includes('') ? [''] : clues;
    }
    const isOptional = term.kind === 'repeat' ? term.min === 0 : term.kind === 'look' && term.negated;
    if (isOptional || term.kind === 'if-empty') return [''];
    if (term.kind !== 'sequence' && term.kind !== 'set' && term.kind !== 'mark')
      return this.cluesOf(term.body);

    let best = [''];
    let least = Infinity;
    const offer = (clues: string[]): void => {
      const cost = clues.reduce((total, clue) => total + this.costOf(clue), 0);
      if (cost < least) [best, least] = [clues, cost];
    };
    let run = '';
    for (const item of term.kind === 'set' ? [term] : term.items) {
      const body = item.kind === 'repeat' ? item.body : item;
      const letter = body.kind === 'set' && letterOf(body.set);
      for (let i = 0; letter && i < Math.min(item.minLength, MAX_CLUE); i++) {
        offer([(run = (run + letter).slice(-MAX_CLUE))]);
      }
      if (body.kind !== 'set') offer(this.cluesOf(item));
      if (item.maxLength > 0 && !(letter && item.minLength === item.maxLength)) run = '';
    }
    return best;
  }

  /** About how many trials it would add: a clue costs more the shorter it is, and the more patterns have it. */
  private costOf(clue: string): number {
    if (clue === '') return Infinity;
    return (
      (1 + (this.files.get(clue)?.length ?? 0)) * 8 ** Math.max(0, RARE_CLUE - clue.length) - clue.length / 10
    );
  }
}

/** One UTF-16 unit for each, so that offsets stay as they are. */
function folded(unit: string): string {
  return unit.toUpperCase().toLowerCase()[0];
}

/** The one unit that all the members of a set fold to. */
function letterOf(set: CharSet): string | undefined {
  if (set.bounds.length > 2 * MAX_CASES || set.size > MAX_CASES || set.bounds.at(-1)! > 0x10000)
    return undefined;
  const letters = new Set<string>();
  for (const [first, last] of set.ranges()) {
    for (let unit = first; unit <= last; unit++) letters.add(folded(String.fromCharCode(unit)));
  }
  return letters.size === 1 ? [...letters][0] : undefined;
}
