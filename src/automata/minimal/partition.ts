/** A partition of states into blocks, which splits in time linear in the part that is split off. */
export class Partition {
  /** By state; -1 for one that is in no block. */
  readonly blockOf: Int32Array;
  /** Block `b` is the stretch from `starts[b]` up to `ends[b]`. */
  private readonly members: Int32Array;
  private readonly places: Int32Array;
  private readonly starts = [0];
  private readonly ends: number[];

  /** It begins as one block of `members`, which are below `limit`. */
  constructor(members: readonly number[], limit: number) {
    this.members = Int32Array.from(members);
    this.ends = [members.length];
    this.places = new Int32Array(limit);
    this.blockOf = new Int32Array(limit).fill(-1);
    members.forEach((state, place) => {
      this.places[state] = place;
      this.blockOf[state] = 0;
    });
  }

  get size(): number {
    return this.starts.length;
  }

  membersOf(block: number): Int32Array {
    return this.members.subarray(this.starts[block], this.ends[block]);
  }

  /** Parts some states of one block from the rest of it, if there is a rest. The smaller part is the new block. */
  split(states: readonly number[]): void {
    const { members, places, starts, ends, blockOf } = this;
    const block = blockOf[states[0]];
    const [start, end] = [starts[block], ends[block]];
    if (states.length === end - start) return;
    let middle = start;
    for (const state of states) {
      const displaced = members[middle];
      members[(places[displaced] = places[state])] = displaced;
      members[(places[state] = middle++)] = state;
    }
    const fresh = this.size;
    if (middle - start <= end - middle) [starts[fresh], ends[fresh], starts[block]] = [start, middle, middle];
    else [starts[fresh], ends[fresh], ends[block]] = [middle, end, middle];
    for (let place = starts[fresh]; place < ends[fresh]; place++) blockOf[members[place]] = fresh;
  }
}
