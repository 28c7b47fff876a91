/** The oracle: what the running engine itself does with a pattern, in each mode. */
import { desugar } from './desugar.js';

export interface JsPattern {
  source: string;
  flags: string;
}

export const isInsidePair = (input: string, at: number) => at > 0 && input.codePointAt(at - 1)! > 0xffff;

export class Engine {
  readonly sticky: boolean;
  readonly unicode: boolean;
  private readonly runnable: JsPattern;
  private readonly anchored: RegExp;
  /** By how many characters must follow the match. */
  private readonly ending: RegExp[] = [];

  constructor(readonly pattern: JsPattern) {
    this.runnable = desugar(pattern);
    this.sticky = pattern.flags.includes('y');
    this.unicode = /[uv]/.test(pattern.flags);
    this.anchored = this.compile('');
  }

  /** Whether some match, preferred or not, covers exactly this piece. */
  hasSpan(input: string, start: number, end: number) {
    if (this.unicode && (isInsidePair(input, start) || isInsidePair(input, end))) return false;
    const rest = this.unicode ? [...input.slice(end)].length : input.length - end;
    const regex = (this.ending[rest] ??= this.compile(`(?=[\\s\\S]{${rest}}(?![\\s\\S]))`));
    regex.lastIndex = start;
    return regex.test(input);
  }

  full(input: string) {
    return this.hasSpan(input, 0, input.length);
  }

  test(input: string) {
    return this.exec(input, 0) !== null;
  }

  /** The search loop is spelled out, because V8's own can stop inside a surrogate pair. */
  exec(input: string, lastIndex: number) {
    const begin = this.unicode && isInsidePair(input, lastIndex) ? lastIndex - 1 : lastIndex;
    for (let at = begin; at <= (this.sticky ? begin : input.length); at++) {
      if (this.unicode && isInsidePair(input, at)) continue;
      this.anchored.lastIndex = at;
      const match = this.anchored.exec(input);
      if (match) return match;
    }
    return null;
  }

  /** What `matchAll` finds, with the `lastIndex` at which each search began. */
  matchAll(input: string) {
    const found: { lastIndex: number; match: RegExpExecArray }[] = [];
    for (let lastIndex = 0, match; lastIndex <= input.length && (match = this.exec(input, lastIndex));) {
      found.push({ lastIndex, match });
      lastIndex = match.index + match[0].length;
      if (match[0] === '') lastIndex += this.unicode && isInsidePair(input, lastIndex + 1) ? 2 : 1;
    }
    return found;
  }

  /** All that the pattern's "set" holds for one input, as strings. `everyLastIndex` is for a pair with `y`. */
  members(input: string, mode: string, { captures = true, everyLastIndex = this.sticky } = {}): string[] {
    if (mode === 'full' || mode === 'test') return this[mode](input) ? ['match'] : [];
    const positions = Array.from({ length: input.length + 1 }, (_, i) => i);
    if (mode === 'exec') {
      if (!everyLastIndex) return this.matchAll(input).map(({ match }) => matchKey(match, captures));
      return positions.flatMap((lastIndex) => {
        const match = this.exec(input, lastIndex);
        return match ? `${lastIndex}:${matchKey(match, captures)}` : [];
      });
    }
    const members: string[] = [];
    for (const start of positions) {
      for (let end = start; end <= input.length; end++) {
        if (!this.hasSpan(input, start, end)) continue;
        const from = !everyLastIndex ? [0] : this.sticky ? [start] : positions.slice(0, start + 1);
        members.push(...from.map((lastIndex) => `${lastIndex}:${start},${end}`));
      }
    }
    return members;
  }

  private compile(suffix: string) {
    const { source, flags } = this.runnable;
    return new RegExp(`(?:${source})${suffix}`, `${flags.replace(/[dgy]/g, '')}dy`);
  }
}

export function matchKey(match: RegExpExecArray | null, captures: boolean) {
  if (!match) return 'none';
  return JSON.stringify(captures ? match.indices : match.indices![0]);
}

/** Every string of up to `length` of these pieces, shortest first. */
export function allInputs(pieces: readonly string[], length: number) {
  const inputs = new Set(['']);
  let level = [''];
  for (let i = 0; i < length; i++) {
    level = level.flatMap((prefix) => pieces.map((piece) => prefix + piece));
    for (const input of level) inputs.add(input);
  }
  return [...inputs].sort((a, b) => a.length - b.length);
}
