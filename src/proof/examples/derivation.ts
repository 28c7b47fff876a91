/** Ways through a pattern that show its cases, as terms. Whether an input can go such a way is not decided here. */
import type { CharSet } from '../../charset/char-set.js';
import type { RepeatTerm, Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { samplesOf } from './characters.js';
import { type Case, close, isOpenEnded, type Part } from './parts.js';

/** A longer run repeats one character, so that a report can write it as a product. */
const MAX_VARIED = 16;
/** A repeat with no bound runs this often, if it may. */
const SEVERAL = 3;

/** One way through the whole pattern, which closes as many open cases as it can. */
export class Derivation {
  /** The sets that it reads and the assertions that it passes. */
  readonly steps: Term[] = [];
  /** The same, with a character picked from each set. */
  readonly picked: Term[] = [];
  readonly shown: Case[] = [];

  /** `turns` lasts from one derivation to the next, and counts the characters picked from each set. */
  constructor(
    private readonly terms: Terms,
    private readonly turns: Map<CharSet, number>,
    root: Part,
  ) {
    this.walk(root, true);
  }

  private walk(part: Part, varies: boolean): void {
    const { term, items } = part;
    this.terms.budget.spend(20);
    if (term.kind === 'set') this.read(part, term.set, varies);
    else if (term.kind === 'look' || items.length === 0) this.add(term, term);
    else if (term.kind === 'choice') this.choose(part, varies);
    else if (term.kind === 'repeat') this.repeat(part, term, varies);
    else for (const item of items) this.walk(item, varies);
  }

  private read(part: Part, set: CharSet, varies: boolean): void {
    const [listed] = part.open;
    if (set.isEmpty) return this.add(part.term, part.term);
    if (listed) {
      this.show(listed);
      return this.add(this.terms.character(listed.value), this.terms.character(listed.value));
    }
    const samples = samplesOf(set);
    const turn = varies ? (this.turns.get(set) ?? 0) : 0;
    if (varies) this.turns.set(set, turn + 1);
    this.add(part.term, this.terms.character(samples[turn % samples.length]));
  }

  private choose({ items, open }: Part, varies: boolean): void {
    const [next] = open;
    if (next) this.show(next);
    else this.terms.budget.spend(items.length);
    const shortest = (): Part => items.reduce((a, b) => (b.term.minLength < a.term.minLength ? b : a));
    this.walk(next ? items[next.value] : (items.find((item) => item.openWithin > 0) ?? shortest()), varies);
  }

  private repeat({ items: [body], open }: Part, { min, max }: RepeatTerm, varies: boolean): void {
    const [next] = [...open].sort((a, b) => a.value - b.value);
    if (next) this.show(next);
    let count = next?.value ?? Math.min(max, Math.max(min, body.openWithin > 0 ? 1 : 0));
    if (next && isOpenEnded(next)) count = Math.max(count, body.term.maxLength === 1 ? SEVERAL : 2);
    for (let i = 0; i < Math.min(count, max); i++) this.walk(body, varies && count <= MAX_VARIED);
  }

  private add(step: Term, picked: Term): void {
    this.terms.budget.allocate(16);
    this.steps.push(step);
    this.picked.push(picked);
  }

  private show(shown: Case): void {
    close(shown);
    this.shown.push(shown);
  }
}

/** The whole pattern, held to the ways that show one case. */
export function heldTo(terms: Terms, held: Case): Term {
  const { value } = held;
  const own = held.part.term;
  let result =
    own.kind === 'repeat'
      ? terms.repeat(own.body, value, isOpenEnded(held) ? own.max : value, own.greed)
      : own.kind === 'choice'
        ? own.items[value]
        : terms.character(value);
  for (let { part } = held; part.parent; part = part.parent) {
    const { term, items } = part.parent;
    if (term.kind === 'repeat') result = onceAmong(terms, term, result);
    else if (term.kind !== 'choice') {
      result = terms.rebuild(term, term.items.with(items.indexOf(part), result));
    }
  }
  return result;
}

/** A repeat whose first, second or last iteration is `one`. */
function onceAmong(terms: Terms, { body, min, max }: RepeatTerm, one: Term): Term {
  const others = (known: number): Term =>
    max < known ? terms.nothing : terms.repeat(body, Math.max(0, min - known), max - known, 'any');
  const ways = [
    [one, others(1)],
    [others(1), one],
    [body, one, others(2)],
  ];
  return terms.choice(
    ways.map((way) => terms.sequence(way)),
    false,
  );
}
