/** Seeded random patterns and inputs. */
import { allInputs } from '../../test/support/v8.js';
import type { EngineName, EnginePattern } from './oracle.js';
import { raw, type Theme } from './theme.js';

const OPENERS = raw`( ( ( (?: (?: (?: (?> (?= (?! (?<= (?<! (?i:`;
const COUNTS = raw`* * + + ? ? {2} {0,2} {1,2} {2,} {2,3} {0} {1} {0,1}`;
const GREEDS = ['', '', '', '?', '+'];

/** Edits that often keep the meaning, and sometimes only seem to. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/([ab.])\+/g, '$1$1*'],
  [/([ab.])\*/g, '(?:$1+|)'],
  [/([ab.]|\\R)\?/g, '(?:$1|)'],
  [/([ab.]|\\R)\{2\}/g, '$1$1'],
  [/(\w+)\|(\w+)/g, '$2|$1'],
  [/([*+}])(?![?+])/g, '$1+'],
  [/([*+}])(?![?+])/g, '$1?'],
  [/([*+?}])[+?]/g, '$1'],
  [/\(\?:/g, '(?>'],
  [/\(\?>/g, '(?:'],
  [/\((?!\?)/g, '(?:'],
  [/\./g, '[^\\n\\r\\x85\\u2028\\u2029]'],
  [/\./g, '(?s:.)'],
  [/\\R/g, '(?:\\r\\n|\\v)'],
  [/\$/g, '\\z'],
  [/\$/g, '(?=\\R?\\z)'],
  [/\^/g, '(?<!(?s:.))'],
  [/\\B/g, '(?!\\b)'],
  [/a/g, '[^\\x00-`b-\\x{10FFFF}]'],
  [/[ab]/g, '(?:$&|$&)'],
  [/^/g, '.*'],
  [/$/g, '|\\p{L}\\A'],
];

export class Generator {
  constructor(
    private state: number,
    private readonly dialect: EngineName,
  ) {}

  /** A whole number below `bound`. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % bound;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  pattern(theme: Theme): EnginePattern {
    const source = theme.soup
      ? this.soup(theme)
      : this.alternatives(theme, this.below((theme.depth ?? 2) + 1));
    return { source, flags: this.pick(theme.flags), dialect: this.dialect };
  }

  /** The pattern with one edit, if some edit applies. */
  respell(pattern: EnginePattern): EnginePattern {
    for (let tries = 0; tries < 10; tries++) {
      const [what, replacement] = this.pick(RESPELLINGS);
      const places = [...pattern.source.matchAll(what)];
      if (places.length === 0) continue;
      const atOnePlace = new RegExp(what.source, 'y');
      atOnePlace.lastIndex = this.pick(places).index;
      return { ...pattern, source: pattern.source.replace(atOnePlace, replacement) };
    }
    return pattern;
  }

  /** Random inputs, which favour the characters that the source holds. */
  inputs(theme: Theme, source: string, count: number): string[] {
    const own = theme.characters.filter((character) => source.includes(character));
    const character = () => this.pick(own.length > 0 && this.below(3) === 0 ? own : theme.characters);
    return [...new Set(this.some(count, () => this.some(this.below(1 + this.below(9)), character).join('')))];
  }

  /** Every input over a few of the theme's characters, up to a length. */
  allInputs(theme: Theme, width: number, length: number): string[] {
    const alphabet = [...new Set(this.some(4 * width, () => this.pick(theme.characters)))].slice(0, width);
    return allInputs(alphabet, length);
  }

  private some<T>(count: number, make: () => T): T[] {
    return Array.from({ length: count }, make);
  }

  private soup(theme: Theme): string {
    const text = this.some(1 + this.below(7), () => this.pick(theme.atoms)).join('');
    return theme.name === 'class-syntax' ? `[${text}]` : text;
  }

  private alternatives(theme: Theme, depth: number): string {
    const sequence = () =>
      this.some(this.pick([0, 1, 1, 1, 1, 2, 2, 2, 3]), () => this.item(theme, depth)).join('');
    return this.some(this.pick([1, 1, 1, 1, 2, 2, 3]), sequence).join('|');
  }

  private item(theme: Theme, depth: number): string {
    const nests = depth > 0 && this.below(2) === 0;
    const atom = nests
      ? `${this.pick(theme.openers ?? OPENERS)}${this.alternatives(theme, depth - 1)})`
      : this.pick(theme.atoms);
    const isFlag = /^\(\?[-a-zU]+\)$/.test(atom);
    return !isFlag && this.below(5) < 2 ? atom + this.pick(COUNTS) + this.pick(theme.greeds ?? GREEDS) : atom;
  }
}
