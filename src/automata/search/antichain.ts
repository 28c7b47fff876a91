/**
 * The antichain search (De Wulf et al., CAV 2006). An *entry* has one thread of each state that is to accept, and
 * all of the state that is not to. So the former are never determinized: `[ab]*a[ab]{100}` has 2^101 states, but
 * only 102 threads. With several of them, this is the product of their NFAs.
 *
 * An entry is dropped if another, no deeper, has insides that accept as much and an outside that accepts no
 * more. Any input that the dropped one leads to serves that one too, so the witness is still a shortest one.
 */
import type { Dfa } from '../lazy/dfa.js';
import { DEAD } from '../lazy/store.js';
import { ABSENT, IntMap, ListTable } from '../tables.js';
import { partsOf, type Region } from './region.js';
import { ROOT, type Search, SearchTree } from './search-tree.js';
import { ThreadSplitter } from './split.js';

/** An entry is held against no more than this many earlier ones, so that the search stays linear. */
const MAX_COMPARED = 16;

const Seen = { Whole: 0, Entry: 1 } as const;

/** Seeks an input that lies in any of the regions. It is `inFirst` if it lies in the first. */
export function antichain(dfa: Dfa, regions: readonly Region[], splitter = new ThreadSplitter(dfa)): Search {
  return new Antichain(dfa, splitter).search(regions);
}

class Antichain {
  private readonly tree: SearchTree;
  /** By entry; `undefined` once a later one of the same depth covers it. */
  private readonly entries: (Region | undefined)[] = [];
  /** The first entry that is one character deeper than the one being expanded. */
  private frontier = 0;
  private readonly seen: IntMap;
  private tuples: ListTable | undefined;
  /** From the nodes of an entry to its list in `peers`: the entries there that none has covered. */
  private readonly lists: IntMap;
  private readonly peers: number[][] = [];
  /** From the shape, debt and outside of an entry to the first that had them. */
  private readonly firsts: IntMap;

  constructor(
    private readonly dfa: Dfa,
    private readonly splitter: ThreadSplitter,
  ) {
    this.tree = new SearchTree(dfa);
    this.seen = new IntMap(dfa.budget);
    this.lists = new IntMap(dfa.budget);
    this.firsts = new IntMap(dfa.budget);
  }

  *search([first, ...others]: readonly Region[]): Search {
    const { dfa, entries, tree } = this;
    if (this.reach(first, ROOT, ROOT)) return tree.spell(true);
    const rootsOfFirst = entries.length;
    if (others.some((region) => this.reach(region, ROOT, ROOT))) return tree.spell(false);
    // Entries reached by one input are stepped together, class by class, to keep inputs in readable order.
    const ends = [entries.length];
    for (let group = 0, entry = 0; group < ends.length; group++) {
      if (entry === this.frontier) this.frontier = entries.length;
      const steps: { parent: number; cls: number; insides: number[] }[] = [];
      for (; entry < ends[group]; entry++) {
        const region = entries[entry];
        if (!region) continue;
        for (const cls of dfa.moves(region.outside, ...region.insides)) {
          const insides = this.step(region.insides, cls);
          if (insides) steps.push({ parent: entry, cls, insides });
        }
        yield;
      }
      dfa.budget.spend(3 * steps.length);
      steps.sort((p, q) => p.cls - q.cls);
      for (let i = 0; i < steps.length; i++) {
        const { parent, cls, insides } = steps[i];
        if (this.reach({ insides, outside: dfa.step(entries[parent]!.outside, cls) }, parent, cls))
          return tree.spell(tree.path()[0] < rootsOfFirst);
        if (steps[i + 1]?.cls !== cls && entries.length > ends[ends.length - 1]) ends.push(entries.length);
        yield;
      }
    }
    return undefined;
  }

  private step(states: readonly number[], cls: number): number[] | undefined {
    const stepped: number[] = [];
    for (const state of states) {
      const next = this.dfa.step(state, cls);
      if (next === DEAD) return undefined;
      stepped.push(next);
    }
    return stepped;
  }

  /** Adds the entries of a region. Returns whether the last of them is what is sought. */
  private reach(whole: Region, parent: number, cls: number): boolean {
    const { dfa } = this;
    if (whole.insides.includes(whole.outside) || !this.isNew(whole, Seen.Whole)) return false;
    for (const [marks, { insides: states, outside }] of partsOf(dfa, whole)) {
      for (const insides of this.splitter.split(states)) {
        const entry = { insides, outside };
        if (!this.admit(entry)) continue;
        this.tree.add(parent, cls, marks);
        dfa.budget.allocate(80 + 8 * insides.length);
        this.entries.push(entry);
        if (!dfa.accepts(outside) && insides.every((state) => dfa.accepts(state))) return true;
      }
    }
    return false;
  }

  /** Whether the next entry is worth having. If so, it takes the place of the peers that it covers. */
  private admit(entry: Region): boolean {
    const { entries } = this;
    const { insides, outside } = entry;
    // With `a{2,5}` inside and `a{1,9}` outside, the region is empty.
    if (insides.some((state) => this.dfa.states.subsumption.stateCovers(outside, state))) return false;
    if (this.hadWiderCounts(entry)) return false;
    const peers = this.peersOf(entry);
    for (let i = peers.length - 1; i >= 0; i--) if (this.covers(entries[peers[i]], entry)) return false;
    if (!this.isNew(entry, Seen.Entry)) return false;
    let kept = 0;
    for (let i = peers.length < MAX_COMPARED ? 0 : 1; i < peers.length; i++) {
      const peer = peers[i];
      if (!this.covers(entry, entries[peer]!)) peers[kept++] = peer;
      else if (peer >= this.frontier) entries[peer] = undefined;
    }
    peers.length = kept;
    peers.push(entries.length);
    return true;
  }

  private covers(big: Region | undefined, small: Region): boolean {
    const { subsumption } = this.dfa.states;
    this.dfa.budget.spend(2);
    if (big?.insides.length !== small.insides.length) return false;
    return (
      big.insides.every((state, i) => subsumption.stateCovers(state, small.insides[i])) &&
      subsumption.stateCovers(small.outside, big.outside)
    );
  }

  /** In `(?=.*a.*b).{0,200}`, a character that brings the lookahead no further only leaves less room. */
  private hadWiderCounts(entry: Region): boolean {
    const { threadNodes, threadDebts } = this.dfa.store;
    const thread = this.threadOf(entry.insides[0]);
    const { counted, shape } = threadNodes[thread];
    if (!counted) return false;
    const first = this.firsts.get(shape, threadDebts[thread], entry.outside);
    if (first !== ABSENT) return this.covers(this.entries[first], entry);
    this.firsts.add(shape, threadDebts[thread], entry.outside, this.entries.length);
    return false;
  }

  private peersOf({ insides }: Region): number[] {
    const { threadNodes } = this.dfa.store;
    const first = threadNodes[this.threadOf(insides[0])].id;
    const second = insides.length > 1 ? threadNodes[this.threadOf(insides[1])].id : -1;
    const list = this.lists.get(first, second, 0);
    if (list !== ABSENT) return this.peers[list];
    this.dfa.budget.allocate(200);
    return this.peers[this.lists.add(first, second, 0, this.peers.push([]) - 1)];
  }

  private threadOf(state: number): number {
    const { cells, starts } = this.dfa.store.states;
    return cells[starts[state] + 1];
  }

  private isNew({ insides, outside }: Region, kind: number): boolean {
    const { budget } = this.dfa;
    budget.spend(2 + insides.length);
    const key =
      insides.length === 1 ? insides[0] : ~(this.tuples ??= new ListTable(budget)).intern(0, insides);
    return this.seen.get(key, outside, kind) === ABSENT && this.seen.add(key, outside, kind, 1) === 1;
  }
}
