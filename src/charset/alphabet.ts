/**
 * Alphabet classes: characters that no set of a question tells apart become one symbol.
 * Classes are numbered by how readable their best member is, so a search in that order finds readable text.
 */
import type { Budget } from '../budget.js';
import { ALL, CharSet, countUpTo, type Unit } from './char-set.js';

/**
 * Inclusive ranges, the most readable first. Together they hold every code point. Of the punctuation,
 * what needs an escape in a string or a URL comes last.
 */
// prettier-ignore
const READABLE_FIRST = [
  0x61, 0x7a,  0x30, 0x39,  0x41, 0x5a,  0x5f, 0x5f,  0x2d, 0x2f,
  0x21, 0x21,  0x24, 0x24,  0x26, 0x3a,  0x3c, 0x3e,  0x40, 0x5b,  0x5d, 0x7e,  0x21, 0x7e,  0x20, 0x20,
  0x0a, 0x0a,  0x09, 0x09,  0x0d, 0x0d,
  0xe0, 0x2af,  0xc0, 0xdf,  0xa1, 0xac,  0xae, 0xbf,  0x391, 0x3a1,  0x3a3, 0x482,  0x4e00, 0x9fa5,
  0x00, 0xd7ff,  0xe000, 0xffff,  0x1f600, 0x1f64f,  0x10000, 0x10ffff,
  0xd83d, 0xd83d,  0xde00, 0xde00,  0xd800, 0xdfff,
];

/** Of a set that is not empty. */
export function mostReadable(set: CharSet): number {
  for (let i = 0; ; i += 2) {
    const { bounds } = set.intersect(CharSet.range(READABLE_FIRST[i], READABLE_FIRST[i + 1]));
    if (bounds.length > 0 || i >= READABLE_FIRST.length) return bounds[0];
  }
}

export class Alphabet {
  /** The most readable member of each class. */
  readonly samples: number[] = [];
  /** Ascending from 0 to just past the last character. No set starts or ends between two of them. */
  private readonly bounds: readonly number[];
  /** The class of the characters from each bound to the next. */
  private readonly classes: number[];

  constructor(
    sets: readonly CharSet[],
    readonly unit: Unit,
    budget: Budget,
  ) {
    this.bounds = distinctBounds([ALL[unit], ...sets], budget);
    this.classes = new Array<number>(this.bounds.length - 1).fill(0);
    this.number(this.split(sets, budget));
  }

  get size(): number {
    return this.samples.length;
  }

  classOf(character: number): number {
    return this.classes[countUpTo(this.bounds, character) - 1];
  }

  /** The class of each character of a text. */
  classesIn(text: string): number[] {
    const characters = this.unit === 'code-point' ? [...text] : text.split('');
    return characters.map((character) => this.classOf(character.codePointAt(0)!));
  }

  /** The classes that make up a set, some of them several times. It must be a union of classes. */
  classesOf(set: CharSet): number[] {
    const classes: number[] = [];
    this.forEachStretch(set, (stretch) => classes.push(this.classes[stretch]));
    return classes;
  }

  /** The characters of each class. */
  sets(): CharSet[] {
    const ranges = this.samples.map((): [number, number][] => []);
    this.classes.forEach((cls, i) => ranges[cls].push([this.bounds[i], this.bounds[i + 1] - 1]));
    return ranges.map(CharSet.fromRanges);
  }

  private forEachStretch({ bounds: ends }: CharSet, visit: (stretch: number) => void): void {
    const { bounds, classes } = this;
    for (let i = 0; i < ends.length; i += 2) {
      let stretch = countUpTo(bounds, ends[i]) - 1;
      for (; stretch < classes.length && bounds[stretch] < ends[i + 1]; stretch++) visit(stretch);
    }
  }

  /** Labels the stretches so that each set holds all or none of a label. Returns how many labels there are. */
  private split(sets: readonly CharSet[], budget: Budget): number {
    const { classes } = this;
    const sizes = [classes.length];
    const free: number[] = [];
    const moved = [-1];
    const touched: number[] = [];
    const move = (stretch: number): void => {
      const old = classes[stretch];
      if (moved[old] < 0) {
        const fresh = (moved[old] = free.pop() ?? sizes.length);
        sizes[fresh] = 0;
        moved[fresh] = -1;
        touched.push(old);
      }
      sizes[old]--;
      sizes[(classes[stretch] = moved[old])]++;
      budget.spend(1);
    };
    for (const set of sets) {
      this.forEachStretch(set, move);
      for (let old; (old = touched.pop()) !== undefined; moved[old] = -1)
        if (sizes[old] === 0) free.push(old);
    }
    return sizes.length;
  }

  private number(labels: number): void {
    const { bounds, classes, samples } = this;
    const numbers = new Array<number>(labels).fill(-1);
    for (let i = 0; i < READABLE_FIRST.length; i += 2) {
      const first = READABLE_FIRST[i];
      let stretch = countUpTo(bounds, first) - 1;
      for (; stretch < classes.length && bounds[stretch] <= READABLE_FIRST[i + 1]; stretch++) {
        const label = classes[stretch];
        if (numbers[label] < 0) numbers[label] = samples.push(Math.max(first, bounds[stretch])) - 1;
      }
    }
    for (let i = 0; i < classes.length; i++) classes[i] = numbers[classes[i]];
  }
}

function distinctBounds(sets: readonly CharSet[], budget: Budget): number[] {
  const distinct: number[] = [];
  // Most bounds lie in ASCII, where a flag for each sorts them and drops their duplicates.
  const inAscii = new Array<boolean>(0x80).fill(false);
  const others = new Set<number>();
  for (const { bounds } of sets) {
    budget.spend(bounds.length);
    for (let i = 0; i < bounds.length; i++) {
      if (bounds[i] < 0x80) inAscii[bounds[i]] = true;
      else others.add(bounds[i]);
    }
  }
  for (let bound = 0; bound < 0x80; bound++) if (inAscii[bound]) distinct.push(bound);
  return distinct.concat([...others].sort((a, b) => a - b));
}
