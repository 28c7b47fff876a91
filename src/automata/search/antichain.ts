/**
 * Antichain searches (De Wulf et al., CAV 2006). An *entry* pairs one thread of the left state with the right
 * state, so the left is never determinized: `[ab]*a[ab]{100}` has 2^101 states, but only 102 threads.
 *
 * An entry is dropped if another, no deeper, has a left that accepts as much and a right that accepts no
 * more. Any input that refutes the dropped one refutes that one too, so the witness is still a shortest one.
 */
import type { Dfa } from '../lazy/dfa.js';
import { DEAD } from '../lazy/store.js';
import { ABSENT, IntMap } from '../tables.js';
import { marksIn, ROOT, type Search, SearchTree } from './search-tree.js';

/** An entry is held against no more than this many earlier ones, so that the search stays linear. */
const MAX_COMPARED = 16;

/** Seeks an input that `a` accepts and `b` does not; with `eitherWay`, also one the other way round. */
export function inOnlyOne(dfa: Dfa, a: number, b: number, eitherWay: boolean): Search {
  return new Antichain(dfa, false).search(a, b, eitherWay);
}

/** Seeks an input that both states accept. */
export function inBoth(dfa: Dfa, a: number, b: number): Search {
  return new Antichain(dfa, true).search(a, b, false);
}

class Antichain {
  private readonly tree: SearchTree;
  /** By entry. A left state has one thread, and so has a right one that is to accept. */
  private readonly lefts: number[] = [];
  private readonly rights: number[] = [];
  /** The first entry that is one character deeper than the one being expanded. */
  private frontier = 0;
  private readonly seen: IntMap;
  /** From the nodes of an entry to its list in `peers`: the entries there that none has covered. */
  private readonly lists: IntMap;
  private readonly peers: number[][] = [];

  constructor(
    private readonly dfa: Dfa,
    private readonly rightAccepts: boolean,
  ) {
    this.tree = new SearchTree(dfa);
    this.seen = new IntMap(dfa.budget);
    this.lists = new IntMap(dfa.budget);
  }

  *search(a: number, b: number, eitherWay: boolean): Search {
    const { dfa, lefts, rights, tree } = this;
    if (this.reach(a, b, ROOT, ROOT)) return tree.spell(true);
    const rootsOfA = lefts.length;
    if (eitherWay && this.reach(b, a, ROOT, ROOT)) return tree.spell(false);
    // Entries reached by one input are stepped together, class by class, to keep inputs in readable order.
    const ends = [lefts.length];
    for (let group = 0, entry = 0; group < ends.length; group++) {
      if (entry === this.frontier) this.frontier = lefts.length;
      const steps: { entry: number; cls: number; left: number }[] = [];
      for (; entry < ends[group]; entry++) {
        if (lefts[entry] === DEAD) continue;
        for (const cls of dfa.moves(lefts[entry], rights[entry])) {
          const left = dfa.step(lefts[entry], cls);
          if (left !== DEAD) steps.push({ entry, cls, left });
        }
        yield;
      }
      dfa.budget.spend(3 * steps.length);
      steps.sort((p, q) => p.cls - q.cls);
      for (let i = 0; i < steps.length; i++) {
        const { entry: parent, cls, left } = steps[i];
        if (this.reach(left, dfa.step(rights[parent], cls), parent, cls))
          return tree.spell(tree.path()[0] < rootsOfA);
        if (steps[i + 1]?.cls !== cls && lefts.length > ends[ends.length - 1]) ends.push(lefts.length);
        yield;
      }
    }
    return undefined;
  }

  /** Adds the entries of a pair of states. Returns whether the last of them is what is sought. */
  private reach(left: number, right: number, parent: number, cls: number): boolean {
    const { dfa } = this;
    if (left === right && !this.rightAccepts) return false;
    if (!this.isNew(left, right, 0)) return false;
    if (!dfa.hasMarks(left) && !dfa.hasMarks(right)) return this.split(left, right, parent, cls, 0);
    const [ofLeft, ofRight] = [dfa.markings(left), dfa.markings(right)];
    return marksIn(ofLeft).some((marks) =>
      this.split(ofLeft.get(marks)!, ofRight.get(marks) ?? DEAD, parent, cls, marks),
    );
  }

  private split(whole: number, other: number, parent: number, cls: number, marks: number): boolean {
    const { dfa, rightAccepts } = this;
    const rights = rightAccepts ? dfa.states.singletons(other) : [other];
    for (const left of dfa.states.singletons(whole)) {
      for (const right of rights) {
        if (!this.admit(left, right)) continue;
        this.tree.add(parent, cls, marks);
        this.lefts.push(left);
        this.rights.push(right);
        if (dfa.accepts(left) && dfa.accepts(right) === rightAccepts) return true;
      }
    }
    return false;
  }

  /** Whether the next entry is worth having. If so, it takes the place of the peers that it covers. */
  private admit(left: number, right: number): boolean {
    const { lefts, rights } = this;
    // With `a{2,5}` on the left and `a{1,9}` on the right, no input is in the left alone.
    if (!this.rightAccepts && this.dfa.states.subsumption.stateCovers(right, left)) return false;
    const peers = this.peersOf(left, right);
    for (let i = peers.length - 1; i >= 0; i--) {
      if (this.covers(lefts[peers[i]], rights[peers[i]], left, right)) return false;
    }
    if (!this.isNew(left, right, 1)) return false;
    let kept = 0;
    for (let i = peers.length < MAX_COMPARED ? 0 : 1; i < peers.length; i++) {
      const peer = peers[i];
      if (!this.covers(left, right, lefts[peer], rights[peer])) peers[kept++] = peer;
      else if (peer >= this.frontier) lefts[peer] = DEAD;
    }
    peers.length = kept;
    peers.push(lefts.length);
    return true;
  }

  private covers(left: number, right: number, otherLeft: number, otherRight: number): boolean {
    const { subsumption } = this.dfa.states;
    this.dfa.budget.spend(2);
    if (!subsumption.stateCovers(left, otherLeft)) return false;
    return this.rightAccepts
      ? subsumption.stateCovers(right, otherRight)
      : subsumption.stateCovers(otherRight, right);
  }

  private peersOf(left: number, right: number): number[] {
    const { states, threadNodes } = this.dfa.store;
    const nodeOf = (state: number): number => threadNodes[states.cells[states.starts[state] + 1]].id;
    const [first, second] = [nodeOf(left), this.rightAccepts ? nodeOf(right) : 0];
    const list = this.lists.get(first, second, 0);
    if (list !== ABSENT) return this.peers[list];
    this.dfa.budget.allocate(200);
    return this.peers[this.lists.add(first, second, 0, this.peers.push([]) - 1)];
  }

  private isNew(left: number, right: number, isEntry: number): boolean {
    this.dfa.budget.spend(3);
    return this.seen.get(left, right, isEntry) === ABSENT && this.seen.add(left, right, isEntry, 1) === 1;
  }
}
