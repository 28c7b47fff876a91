/** Hash-consing: stores each distinct term once, exactly as given, and works out its facts. */
import type { Budget } from '../budget.js';
import { CharSet } from '../charset/char-set.js';
import { EMPTY_ITERATIONS, type EmptyIteration } from './empty-iteration.js';
import { type Greed, type ReferenceRule, type Term, Trait } from './term.js';

const BYTES_PER_TERM = 240;
const LOOKBEHIND_BITS = 30;
const FIRST_BUCKETS = 64;
const NO_ITEMS: readonly Term[] = [];

// The one small field, or two, that tell terms of the same kind and parts apart.
const Option = {
  Ordered: 1,
  Greedy: 2,
  Lazy: 4,
  Behind: 16,
  Negated: 32,
  Survives: 64,
  /** Times the index of the rule. */
  EmptyIteration: 128,
} as const;

/** Every kind of term has this one layout, so that code which reads terms stays monomorphic. */
class Stored {
  traits = 0;
  // With no number to start from, V8 keeps a small length in place, though another term's is `Infinity`.
  minLength!: number;
  maxLength!: number;
  lookbehinds = 0;
  stamp = 0;
  nextInBucket: Stored | undefined = undefined;
  rule: ReferenceRule | undefined = undefined;

  constructor(
    readonly id: number,
    readonly hash: number,
    readonly kind: Term['kind'],
    readonly items: readonly Term[],
    readonly set: CharSet,
    readonly min: number,
    readonly max: number,
    readonly options: number,
  ) {}

  get body(): Term {
    return this.items[0];
  }
  get index(): number {
    return this.min;
  }
  get ordered(): boolean {
    return (this.options & Option.Ordered) !== 0;
  }
  get greed(): Greed {
    return this.options & Option.Greedy ? 'greedy' : this.options & Option.Lazy ? 'lazy' : 'any';
  }
  get emptyIteration(): EmptyIteration {
    return EMPTY_ITERATIONS[Math.floor(this.options / Option.EmptyIteration)];
  }
  get behind(): boolean {
    return (this.options & Option.Behind) !== 0;
  }
  get negated(): boolean {
    return (this.options & Option.Negated) !== 0;
  }
  get survives(): boolean {
    return (this.options & Option.Survives) !== 0;
  }
}

export class TermTable {
  /** Chains of terms, by the low bits of their hashes. Most questions end before a `Map` would stop growing. */
  private buckets = new Array<Stored | undefined>(FIRST_BUCKETS);
  /** Most terms are one character of ASCII. Those are kept here, and in no bucket. */
  private readonly ascii = new Array<Term | undefined>(0x80);
  private readonly ruleNames: string[] = [];
  private count = 0;
  private lookbehindCount = 0;

  constructor(private readonly budget: Budget) {}

  set(set: CharSet): Term {
    const { single } = set;
    return single >= 0 && single < 0x80 ? this.character(single) : this.intern('set', NO_ITEMS, set, 0, 0, 0);
  }

  character(character: number): Term {
    if (character >= 0x80) return this.set(CharSet.range(character, character));
    return (this.ascii[character] ??= this.newCharacter(character));
  }

  sequence(items: readonly Term[]): Term {
    return this.intern('sequence', items, CharSet.EMPTY, 0, 0, 0);
  }

  /** A sequence of this one item, which is another term for each label. */
  labelled(item: Term, label: number): Term {
    return this.intern('sequence', [item], CharSet.EMPTY, label + 1, 0, 0);
  }

  choice(items: readonly Term[], ordered: boolean): Term {
    return this.intern('choice', items, CharSet.EMPTY, 0, 0, ordered ? Option.Ordered : 0);
  }

  repeat(body: Term, min: number, max: number, greed: Greed, emptyIteration: EmptyIteration): Term {
    const order = min === max || greed === 'any' ? 0 : greed === 'greedy' ? Option.Greedy : Option.Lazy;
    const options = order | (EMPTY_ITERATIONS.indexOf(emptyIteration) * Option.EmptyIteration);
    return this.intern('repeat', [body], CharSet.EMPTY, min, max, options);
  }

  look(body: Term, behind: boolean, negated: boolean): Term {
    const options = (behind ? Option.Behind : 0) | (negated ? Option.Negated : 0);
    return this.intern('look', [body], CharSet.EMPTY, 0, 0, options);
  }

  atomic(body: Term): Term {
    return this.intern('atomic', [body], CharSet.EMPTY, 0, 0, 0);
  }

  capture(body: Term, index: number, survives: boolean): Term {
    return this.intern('capture', [body], CharSet.EMPTY, index, 0, survives ? Option.Survives : 0);
  }

  mark(mark: number): Term {
    return this.intern('mark', NO_ITEMS, CharSet.EMPTY, mark, 0, 0);
  }

  reference(index: number, rule: ReferenceRule): Term {
    if (!this.ruleNames.includes(rule.name)) this.ruleNames.push(rule.name);
    const term = this.intern(
      'reference',
      NO_ITEMS,
      CharSet.EMPTY,
      index,
      this.ruleNames.indexOf(rule.name),
      0,
    );
    return Object.assign(term, { rule });
  }

  ifEmpty(body: Term, then: Term): Term {
    return this.intern('if-empty', [body, then], CharSet.EMPTY, 0, 0, 0);
  }

  private intern(
    kind: Term['kind'],
    items: readonly Term[],
    set: CharSet,
    min: number,
    max: number,
    options: number,
  ): Term {
    const { bounds } = set;
    let hash = mix(mix(kind.length + (options << 4), min), max);
    for (let i = 0; i < items.length; i++) hash = mix(hash, items[i].id);
    for (let i = 0; i < bounds.length; i++) hash = mix(hash, bounds[i]);
    this.budget.spend(4 + items.length + (bounds.length >> 2));

    for (let old = this.buckets[hash & (this.buckets.length - 1)]; old; old = old.nextInBucket) {
      if (old.hash !== hash) continue;
      const same = old.kind === kind && old.options === options && old.min === min && old.max === max;
      if (same && sameItems(old.items, items) && (old.set === set || old.set.equals(set))) return old as Term;
    }
    this.budget.allocate(BYTES_PER_TERM + 8 * (items.length + bounds.length));
    const term = new Stored(this.count++, hash, kind, items, set, min, max, options);
    this.workOutFacts(term);
    if (this.count > this.buckets.length) this.grow();
    this.insert(term);
    return term as Term;
  }

  private newCharacter(character: number): Term {
    this.budget.spend(4);
    this.budget.allocate(BYTES_PER_TERM + 16);
    const term = new Stored(this.count++, 0, 'set', NO_ITEMS, CharSet.range(character, character), 0, 0, 0);
    term.minLength = term.maxLength = 1;
    return term as Term;
  }

  private insert(term: Stored): void {
    const bucket = term.hash & (this.buckets.length - 1);
    term.nextInBucket = this.buckets[bucket];
    this.buckets[bucket] = term;
  }

  private grow(): void {
    const old = this.buckets;
    this.buckets = new Array(4 * old.length);
    for (let term of old) {
      for (let next; term; term = next) {
        next = term.nextInBucket;
        this.insert(term);
      }
    }
  }

  private workOutFacts(term: Stored): void {
    const { kind, items } = term;
    const isChoice = kind === 'choice';
    let traits = term.options & (Option.Ordered | Option.Greedy | Option.Lazy) ? Trait.Ordered : 0;
    let minLength = isChoice ? Infinity : 0;
    let maxLength = 0;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      traits |= item.traits;
      term.lookbehinds |= item.lookbehinds;
      minLength = isChoice ? Math.min(minLength, item.minLength) : minLength + item.minLength;
      maxLength = isChoice ? Math.max(maxLength, item.maxLength) : maxLength + item.maxLength;
    }
    switch (kind) {
      case 'set':
        minLength = maxLength = 1;
        break;
      case 'repeat':
        // Beyond 2^53 lengths are inexact, so they become bounds that cannot pass for a fixed length.
        minLength = Math.min(minLength * term.min, Number.MAX_SAFE_INTEGER);
        maxLength = maxLength && term.max && maxLength * term.max;
        break;
      case 'look':
        minLength = maxLength = 0;
        traits = (traits & ~Trait.Ordered) | Trait.Conditional;
        if (term.behind && term.body.kind === 'set') traits |= Trait.Peeks;
        else if (term.behind) term.lookbehinds |= 1 << (this.lookbehindCount++ % LOOKBEHIND_BITS);
        break;
      case 'atomic':
        traits = (traits & ~Trait.Ordered) | Trait.Conditional;
        break;
      case 'capture':
      case 'mark':
        traits |= Trait.Marked;
        break;
      case 'reference':
        maxLength = Infinity;
        traits |= Trait.Conditional | Trait.Refers;
        break;
      case 'if-empty':
        minLength = items[0].minLength;
        traits |= Trait.Conditional;
        break;
    }
    term.traits = traits;
    term.minLength = Math.min(minLength, Number.MAX_SAFE_INTEGER);
    term.maxLength = maxLength >= Number.MAX_SAFE_INTEGER ? Infinity : maxLength;
  }
}

/** Stays within 30 bits, so that a hash is a small integer on every V8 build. */
function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x2c1b3c6d) + 0x297a2d39;
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

function sameItems(a: readonly Term[], b: readonly Term[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
