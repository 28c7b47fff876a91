/**
 * Walks down a list in which the first entry whose `test` succeeds wins, and finds the entries that never do.
 *
 * One input that no earlier entry takes clears an entry. While earlier ones take every input tried, they are
 * gathered, and the automata give an input that escapes all of them, or prove that there is none.
 */
import { settingsOf } from '../../api/options.js';
import { ALL } from '../../charset/char-set.js';
import { Language } from '../../ir/passes/language.js';
import type { Program } from '../../ir/program.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { ask, inCodeUnits } from '../../proof/load.js';
import { Pair } from '../../proof/pair.js';
import { type Entry, programOf } from './catalog.js';
import { Chart } from './chart.js';
import { load, readsBytes } from './load.js';
import { Prefilter } from './prefilter.js';
import { attempt, Quota } from './quota.js';
import { sampleOf } from './sample.js';

const SAMPLES = 8;
const MAX_TAKERS_TO_THIN = 8;
/** Programs are kept for this many characters of source. */
const CACHE_SIZE = 400_000;

export class Shadows {
  /** The entries that can win, with bounds on the length of their inputs, by position in the list. */
  private readonly entries = new Map<number, { entry: Entry; minLength: number; maxLength: number }>();
  private readonly prefilter = new Prefilter();
  private readonly programs = new Map<number, Program>();
  private cached = 0;

  constructor(private readonly maxStates: number) {}

  /** Puts an entry that has a program ahead of all that are asked about later. */
  add(position: number, entry: Entry): void {
    const program = programOf(entry, 'test', this.maxStates);
    const { term } = program;
    this.entries.set(position, { entry, minLength: term.minLength, maxLength: longestInput(program) });
    this.prefilter.add(position, term);
  }

  /** The positions of earlier entries that between them take all that this one matches, which includes `example`. */
  takersOf(entry: Entry, example: string): number[] | undefined {
    const quota = new Quota(this.maxStates);
    const takers: number[] = [];
    const isTaken = (input: string): boolean => {
      for (const position of this.prefilter.candidates(input)) {
        if (readsBytes(this.entries.get(position)!.entry.spec) !== readsBytes(entry.spec)) continue;
        if (takers.includes(position) || !this.takes(position, input, quota)) continue;
        takers.push(position);
        return true;
      }
      return false;
    };
    if (!isTaken(example)) return undefined;

    const program = programOf(entry, 'test', this.maxStates);
    for (let variant = 1; variant <= SAMPLES; variant++) {
      const input = sampleOf(program.term, variant);
      const isOpen =
        new Chart(program, input, quota).search() && !takers.some((taker) => this.takes(taker, input, quota));
      if (isOpen && !isTaken(input)) return undefined;
    }
    for (let input; (input = this.escapeOf(entry, takers, quota)) !== undefined;)
      if (!isTaken(input)) return undefined;

    let needed = takers.sort((a, b) => a - b);
    for (const taker of takers.length <= MAX_TAKERS_TO_THIN ? takers : []) {
      const others = needed.filter((other) => other !== taker);
      if (others.length > 0 && attempt(() => this.escapeOf(entry, others, quota)) === undefined)
        needed = others;
    }
    return needed;
  }

  private takes(position: number, input: string, quota: Quota): boolean {
    const { entry, minLength, maxLength } = this.entries.get(position)!;
    quota.spend(4);
    if (input.length < minLength || input.length > maxLength) return false;
    let program = this.programs.get(position);
    if (!program) {
      const { length } = entry.spec.source;
      if ((this.cached += length) > CACHE_SIZE) {
        this.programs.clear();
        this.cached = length;
      }
      quota.spend(40 * length);
      this.programs.set(position, (program = programOf(entry, 'test', this.maxStates)));
    }
    return new Chart(program, input, quota).search() !== undefined;
  }

  /** An input that the entry matches, and none of these does. */
  private escapeOf(entry: Entry, takers: readonly number[], quota: Quota): string | undefined {
    const settings = settingsOf({ mode: 'test', maxStates: this.maxStates });
    return ask(settings, (terms) => {
      const a = load(terms, entry.spec, settings);
      const earlier = takers.map((position) => load(terms, this.entries.get(position)!.entry.spec, settings));
      const pair = new Pair(terms, { a, b: anyOf(terms, earlier) }, settings);
      return quota.charge(pair, () => pair.find('excess')?.input);
    });
  }
}

/** In UTF-16 units. Only a pattern that is anchored at both ends has a bound. */
function longestInput({ term, unit }: Program): number {
  const isEdge = (item: Term | undefined, behind: boolean): boolean =>
    item?.kind === 'look' &&
    item.negated &&
    item.behind === behind &&
    item.body.kind === 'set' &&
    item.body.set.equals(ALL[unit]);
  const isAnchored =
    term.kind === 'sequence' && isEdge(term.items[0], true) && isEdge(term.items.at(-1), false);
  return isAnchored ? term.maxLength * (unit === 'code-point' ? 2 : 1) : Infinity;
}

/** A program whose `test` succeeds where that of any of these does. */
function anyOf(terms: Terms, given: readonly Program[]): Program {
  const isMixed = given.some(({ unit }) => unit !== given[0].unit);
  const programs = isMixed ? given.map((program) => inCodeUnits(terms, program)) : given;
  // Where they do not all search alike, each does its own searching, from the start.
  const sticky = programs.some((program) => program.sticky || program.stop);
  const items = programs.map((program) => (sticky ? new Language(terms, program).of('test') : program.term));
  return { term: terms.choice(items, false), unit: programs[0].unit, groups: [], sticky };
}
