/**
 * Finds the few patterns that could match an input among very many. Each is filed under its required factors:
 * short texts, of which every input that it matches holds at least one, ignoring case. `/x(?:ab|cd)+/` is filed
 * under `ab` and `cd`, so an input with neither need not be tried on it.
 */
import type { CharSet } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';

const MAX_FACTOR = 8;
/** Shorter factors turn up in inputs by chance. */
const RARE_FACTOR = 5;
/** The most characters that fold to one, as do k, K and the Kelvin sign. */
const MAX_CASES = 4;

export class Prefilter {
  /** Patterns without a factor are filed under the empty text, which every input holds. */
  private readonly files = new Map<string, number[]>();

  /** Numbers must be added in ascending order. */
  add(number: number, term: Term): void {
    for (const factor of new Set(this.factorsOf(term))) {
      if (!this.files.get(factor)?.push(number)) this.files.set(factor, [number]);
    }
  }

  /** The patterns that could match, ascending. */
  candidates(input: string): Iterable<number> {
    const text = input.split('').map(folded).join('');
    const factors = new Set(['']);
    for (let start = 0; start < text.length; start++) {
      for (let end = Math.min(text.length, start + MAX_FACTOR); end > start; end--)
        factors.add(text.slice(start, end));
    }
    const lists = [...factors].map((factor) => this.files.get(factor)).filter((list) => list !== undefined);
    return lists.length === 1 ? lists[0] : new Set(Int32Array.from(lists.flat()).sort());
  }

  private factorsOf(term: Term): string[] {
    if (term.kind === 'choice') {
      const factors = term.items.flatMap((item) => this.factorsOf(item));
      return factors.includes('') ? [''] : factors;
    }
    const isOptional = term.kind === 'repeat' ? term.min === 0 : term.kind === 'look' && term.negated;
    if (isOptional || term.kind === 'if-empty' || term.kind === 'reference') return [''];
    if (term.kind !== 'sequence' && term.kind !== 'set' && term.kind !== 'mark')
      return this.factorsOf(term.body);

    let best = [''];
    let least = Infinity;
    const offer = (factors: string[]): void => {
      const cost = factors.reduce((total, factor) => total + this.costOf(factor), 0);
      if (cost < least) [best, least] = [factors, cost];
    };
    let run = '';
    for (const item of term.kind === 'set' ? [term] : term.items) {
      const body = item.kind === 'repeat' ? item.body : item;
      const letter = body.kind === 'set' && letterOf(body.set);
      for (let i = 0; letter && i < Math.min(item.minLength, MAX_FACTOR); i++) {
        offer([(run = (run + letter).slice(-MAX_FACTOR))]);
      }
      if (body.kind !== 'set') offer(this.factorsOf(item));
      if (item.maxLength > 0 && !(letter && item.minLength === item.maxLength)) run = '';
    }
    return best;
  }

  /** About how many candidates it would add: a factor costs more the shorter it is, and the more patterns have it. */
  private costOf(factor: string): number {
    if (factor === '') return Infinity;
    return (
      (1 + (this.files.get(factor)?.length ?? 0)) * 8 ** Math.max(0, RARE_FACTOR - factor.length) -
      factor.length / 10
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
