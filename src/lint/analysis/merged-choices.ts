/** Python compiles a choice of single characters, such as `\w|\d`, to one class, so it never backtracks into it. */
import { edited } from '../../dialects/edit.js';
import type { PatternSpec } from '../../dialects/index.js';
import { alternativesOf } from './alternative.js';

/** A dot and a negated class are not merged. */
const ONE_CHARACTER =
  /^(?:[^\\.^$[(]|\\[dswDSWafnrtv\W]|\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4}|\[(?!\^)\]?(?:\\[^]|[^\]\\])*\])$/u;

export interface Merged {
  /** With each such choice made atomic. */
  readonly spec: PatternSpec;
  offsetAsWritten(offset: number): number;
}

export function withMergedChoices(spec: PatternSpec): Merged {
  const { source, flags, dialect } = spec;
  if (dialect !== 'python') return { spec, offsetAsWritten: (offset) => offset };
  const isVerbose = String(flags).includes('x') || /^\(\?[a-z]*x/.test(source);
  const isOne = (text: string): boolean => ONE_CHARACTER.test(isVerbose ? text.trim() : text);
  const lists = new Set(alternativesOf(spec).map(({ siblings }) => siblings));
  const edits = [...lists]
    .filter((list) => list.every(({ range }) => isOne(source.slice(...range))))
    .flatMap((list) => {
      const [start, end] = [list[0].range[0], list.at(-1)!.range[1]];
      return [
        { start, end: start, text: '(?>' },
        { start: end, end, text: ')' },
      ];
    });
  return {
    spec: edits.length > 0 ? { ...spec, source: edited(source, edits) } : spec,
    offsetAsWritten: (offset) =>
      edits.reduce((at, { start, text }) => (start < at ? Math.max(start, at - text.length) : at), offset),
  };
}
