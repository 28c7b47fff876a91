/**
 * A chart parser: matches a term on one short input, with no automaton to build. It notes where each part
 * can end from each position, so its time is polynomial. Its results only rule findings out; each finding
 * is proven on automata.
 */
import type { Program } from '../../ir/program.js';
import type { ChoiceTerm, LookTerm, RepeatTerm, Term } from '../../ir/term.js';
import type { Quota } from './quota.js';

/** The preferred way for a term to end at one position. */
export interface Way {
  readonly end: number;
  readonly captures: string;
}

/** The items of a choice that remain after some characters, and the same for each next character. */
interface Branch {
  readonly items: readonly Term[];
  readonly next: Map<number | undefined, Branch>;
}

const NONE: readonly Way[] = [];
const SHORT_CHOICE = 8;
const MAX_BRANCH_DEPTH = 32;
const branches = new WeakMap<Term, Branch>();

export class Chart {
  private readonly characters: number[];
  private readonly cells = new Map<number, readonly Way[]>();

  /** The lookarounds for which `fails` is true are taken to fail. */
  constructor(
    private readonly program: Program,
    input: string,
    private readonly quota: Quota,
    private readonly fails?: (look: Term) => boolean,
  ) {
    const pieces = program.unit === 'code-point' ? [...input] : input.split('');
    this.characters = pieces.map((piece) => piece.codePointAt(0)!);
  }

  /** Where the first match starts, and every way that it can end there, the preferred one first. */
  search(): { start: number; ways: readonly Way[] } | undefined {
    const { term, sticky } = this.program;
    const last = sticky ? 0 : this.characters.length - term.minLength;
    for (let start = 0; start <= last; start++) {
      const ways = this.ways(term, start);
      if (ways.length > 0) return { start, ways };
    }
    return undefined;
  }

  /** The way that the term matches all of the input. */
  whole(): Way | undefined {
    return this.ways(this.program.term, 0).find(({ end }) => end === this.characters.length);
  }

  private ways(term: Term, at: number): readonly Way[] {
    const { characters } = this;
    this.quota.spend(2);
    if (at + term.minLength > characters.length) return NONE;
    switch (term.kind) {
      case 'set':
        return term.set.has(characters[at]) ? [{ end: at + 1, captures: '' }] : NONE;
      case 'mark':
        return [{ end: at, captures: '' }];
      case 'reference':
        throw new Error('A program has no backreference');
      case 'sequence':
        return this.sequence(term.items, at);
      case 'atomic':
        return this.ways(term.body, at).slice(0, 1);
      case 'capture':
        return this.ways(term.body, at).map(({ end, captures }) => ({
          end,
          captures: `${captures}${term.index}:${at},${end};`,
        }));
      case 'if-empty':
        return this.ways(term.items[0], at).flatMap((way) =>
          way.end > at ? way : this.ways(term.items[1], at),
        );
    }
    const key = term.id * (characters.length + 1) + at;
    let ways = this.cells.get(key);
    if (!ways) {
      if (term.kind === 'repeat') ways = this.repeat(term, at);
      else if (term.kind === 'look') ways = this.look(term, at);
      else ways = distinct(this.candidates(term, at).flatMap((item) => this.ways(item, at)));
      this.cells.set(key, ways);
    }
    return ways;
  }

  private sequence(items: readonly Term[], at: number): readonly Way[] {
    let i = 0;
    for (let item; (item = items[i])?.kind === 'set'; i++)
      if (!item.set.has(this.characters[at++])) return NONE;
    let ways: readonly Way[] = [{ end: at, captures: '' }];
    for (; i < items.length && ways.length > 0; i++) {
      const next: Way[] = [];
      for (const { end, captures } of ways) {
        for (const way of this.ways(items[i], end)) {
          next.push(captures ? { end: way.end, captures: captures + way.captures } : way);
        }
      }
      this.quota.spend(next.length);
      ways = distinct(next);
    }
    return ways;
  }

  /** Only the last iteration leaves captures. */
  private repeat({ body, min, max, greed, emptyIteration }: RepeatTerm, at: number): readonly Way[] {
    const { length } = this.characters;
    const ways: Way[] = [];
    if (body.kind === 'set') {
      for (
        let end = at;
        end - at <= max && (end === at || (end <= length && body.set.has(this.characters[end - 1])));
        end++
      ) {
        this.quota.spend(1);
        if (end - at >= min) ways.push({ end, captures: '' });
      }
      return greed === 'lazy' ? ways : ways.reverse();
    }
    const seen = new Set<number>();
    const iterate = (count: number, way: Way): void => {
      const key = (max > min + length ? Math.min(count, min) : count) * (length + 1) + way.end;
      this.quota.spend(2);
      if (seen.has(key)) return;
      seen.add(key);
      if (count >= min && greed === 'lazy') ways.push(way);
      for (const next of count < max ? this.ways(body, way.end) : NONE) {
        if (next.end === way.end && emptyIteration === 'ends-loop') ways.push(next);
        else if (next.end > way.end || count < min) iterate(count + 1, next);
      }
      if (count >= min) ways.push(way);
    };
    iterate(0, { end: at, captures: '' });
    return distinct(ways);
  }

  /** Captures in a lookbehind are left out, which can only hide a difference. */
  private look(term: LookTerm, at: number): readonly Way[] {
    const { body, behind, negated } = term;
    if (this.fails?.(term)) return NONE;
    const ahead = behind ? undefined : this.ways(body, at)[0];
    let holds = ahead !== undefined;
    for (
      let from = at - body.minLength;
      behind && !holds && from >= Math.max(0, at - body.maxLength);
      from--
    ) {
      holds = this.ways(body, from).some(({ end }) => end === at);
    }
    return holds === negated ? NONE : [{ end: at, captures: ahead?.captures ?? '' }];
  }

  /** Narrows a long list of keywords by the characters ahead, as a trie would. */
  private candidates(choice: ChoiceTerm, at: number): readonly Term[] {
    if (choice.items.length <= SHORT_CHOICE) return choice.items;
    let branch: Branch = branches.get(choice) ?? { items: choice.items, next: new Map() };
    branches.set(choice, branch);
    for (let depth = 0; branch.items.length > SHORT_CHOICE && depth < MAX_BRANCH_DEPTH; depth++) {
      const character = this.characters[at + depth];
      let next = branch.next.get(character);
      if (!next) {
        this.quota.spend(branch.items.length);
        next = { items: branch.items.filter((item) => allows(item, depth, character)), next: new Map() };
        branch.next.set(character, next);
      }
      branch = next;
      if (character === undefined) break;
    }
    return branch.items;
  }
}

/** False only if no match of the term has this character, or the end of input, so far in. */
function allows(term: Term, depth: number, character: number | undefined): boolean {
  if (character === undefined) return term.minLength <= depth;
  for (const item of term.kind === 'sequence' ? term.items : [term]) {
    const set = item.kind === 'repeat' ? item.body : item;
    if (set.kind === 'set' && depth < item.minLength) return set.set.has(character);
    if (item.minLength !== item.maxLength || (depth -= item.minLength) < 0) break;
  }
  return true;
}

/** A later way to the same end is never taken: whatever follows would fare as it did after the first. */
function distinct(ways: readonly Way[]): readonly Way[] {
  if (ways.length < 2) return ways;
  const ends = new Set<number>();
  return ways.filter(({ end }) => !ends.has(end) && ends.add(end));
}
