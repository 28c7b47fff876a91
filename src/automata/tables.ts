/** Hash tables over integers, in typed arrays: open addressing, at most half full, charged to the budget. */
import type { Budget } from '../budget.js';

/** What `IntMap.get` returns for a key that was never set. */
export const ABSENT = -2;

const NO_SLOTS = new Int32Array(4);
const FIRST_CAPACITY = 64;

/** Allocating a typed array costs more than filling a small one, so small tables grow in longer strides. */
function grown(length: number): number {
  return length * (length < 8192 ? 4 : 2);
}

function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** A map from three integers to one that is -1 or more. */
export class IntMap {
  // Four cells a slot: the keys, and the value less `ABSENT`, so that a zeroed slot is a free one.
  private slots = NO_SLOTS;
  private size = 0;

  constructor(private readonly budget: Budget) {}

  get(a: number, b: number, c: number): number {
    return this.slots[this.find(a, b, c) + 3] + ABSENT;
  }

  /** Sets a key that is not in the map, and returns the value. */
  add(a: number, b: number, c: number, value: number): number {
    if (++this.size * 8 > this.slots.length) this.grow();
    this.write(a, b, c, value - ABSENT);
    return value;
  }

  private write(a: number, b: number, c: number, stored: number): void {
    const { slots } = this;
    const at = this.find(a, b, c);
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = c;
    slots[at + 3] = stored;
  }

  private find(a: number, b: number, c: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (mix(mix(mix(1, a), b), c) << 2) & mask;
    while (slots[at + 3] !== 0 && (slots[at] !== a || slots[at + 1] !== b || slots[at + 2] !== c)) {
      at = (at + 4) & mask;
    }
    return at;
  }

  private grow(): void {
    const old = this.slots;
    const length = Math.max(4 * FIRST_CAPACITY, grown(old.length));
    this.budget.allocate(4 * length - 2 * old.length);
    this.budget.spend(old.length >> 2);
    this.slots = new Int32Array(length);
    for (let at = 0; at < old.length; at += 4) {
      if (old[at + 3] !== 0) this.write(old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
  }
}

/** Gives each distinct list of integers an id, counting from 0. The lists lie end to end. */
export class ListTable {
  /** List `id` is `cells[starts[id]]` up to `cells[starts[id + 1]]`. `intern` may replace `cells`. */
  cells = new Int32Array(16);
  readonly starts = [0];
  private readonly hashes: number[] = [];
  /** An id plus one, or 0 for a free slot. */
  private slots = new Int32Array(16);

  constructor(private readonly budget: Budget) {}

  get size(): number {
    return this.hashes.length;
  }

  /** The id of the list that is `head` followed by `tail`. A new list gets the id `size`. */
  intern(head: number, tail: readonly number[]): number {
    let hash = mix(1, head);
    for (let i = 0; i < tail.length; i++) hash = mix(hash, tail[i]);
    hash &= 0x3fffffff;
    const mask = this.slots.length - 1;
    let at = hash & mask;
    for (let id; (id = this.slots[at] - 1) >= 0; at = (at + 1) & mask) {
      if (this.hashes[id] === hash && this.holds(id, head, tail)) return id;
    }
    const id = this.hashes.push(hash) - 1;
    this.slots[at] = id + 1;
    this.store(head, tail);
    if (2 * id >= mask) this.rehash();
    return id;
  }

  head(id: number): number {
    return this.cells[this.starts[id]];
  }

  tail(id: number): number[] {
    const tail: number[] = [];
    for (let i = this.starts[id] + 1; i < this.starts[id + 1]; i++) tail.push(this.cells[i]);
    return tail;
  }

  private holds(id: number, head: number, tail: readonly number[]): boolean {
    const { cells } = this;
    const start = this.starts[id];
    if (this.starts[id + 1] - start !== tail.length + 1 || cells[start] !== head) return false;
    for (let i = 0; i < tail.length; i++) if (cells[start + 1 + i] !== tail[i]) return false;
    return true;
  }

  private store(head: number, tail: readonly number[]): void {
    const start = this.starts[this.starts.length - 1];
    const end = start + 1 + tail.length;
    this.budget.allocate(40);
    if (end > this.cells.length) {
      const length = Math.max(256, grown(end));
      this.budget.allocate(4 * length - 2 * this.cells.length);
      const cells = new Int32Array(length);
      cells.set(this.cells);
      this.cells = cells;
    }
    this.cells[start] = head;
    for (let i = 0; i < tail.length; i++) this.cells[start + 1 + i] = tail[i];
    this.starts.push(end);
  }

  private rehash(): void {
    const slots = (this.slots = new Int32Array(Math.max(128, grown(this.slots.length))));
    const mask = slots.length - 1;
    for (let id = 0; id < this.hashes.length; id++) {
      let at = this.hashes[id] & mask;
      while (slots[at] !== 0) at = (at + 1) & mask;
      slots[at] = id + 1;
    }
  }
}

const SHORT_LIST = 24;

/** Sorts a list in place and drops its duplicates. */
export function sortUnique(list: number[]): number[] {
  if (list.length < 2) return list;
  if (list.length > SHORT_LIST) {
    const sorted = new Int32Array(list).sort();
    for (let i = 0; i < sorted.length; i++) list[i] = sorted[i];
  } else {
    for (let i = 1; i < list.length; i++) {
      const value = list[i];
      let at = i;
      for (; at > 0 && list[at - 1] > value; at--) list[at] = list[at - 1];
      list[at] = value;
    }
  }
  let size = 1;
  for (let i = 1; i < list.length; i++) if (list[i] !== list[size - 1]) list[size++] = list[i];
  if (size < list.length) list.length = size;
  return list;
}
