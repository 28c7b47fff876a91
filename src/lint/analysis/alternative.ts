import type { Syntax } from '../../dialects/dialect.js';
import type { Edit } from '../../dialects/edit.js';
import { type PatternSpec, SYNTAXES } from '../../dialects/index.js';
import type { Range } from '../../sources/source-file.js';

export interface Alternative {
  readonly range: Range;
  /** All the alternatives of its list, itself included. */
  readonly siblings: readonly Alternative[];
}

/** An input that an alternative could take, and a sibling that takes it. */
export interface Rival {
  readonly input: string;
  readonly range: Range;
}

/** Those of `(?i)a|b` hold for the whole pattern, and are no part of `a`. */
export function leadingFlagsOf(source: string): string {
  return /^(?:\(\?[a-zA-Z]+\))*/.exec(source)![0];
}

/** Outer lists first, and each from its end: of two alternatives that stand in for each other, the later is dead. */
export function alternativesOf(spec: PatternSpec): Alternative[] {
  const lists = spec.source.includes('|')
    ? ((SYNTAXES[spec.dialect] as Syntax).alternations?.(spec) ?? [])
    : [];
  const head = leadingFlagsOf(spec.source).length;
  return lists
    .toSorted((a, b) => a[0][0] - b[0][0])
    .flatMap((ranges) => {
      const siblings: Alternative[] = [];
      for (const range of ranges)
        siblings.push({ range: range[0] === 0 ? [head, range[1]] : range, siblings });
      return siblings.toReversed();
    });
}

/** The edits that put an alternative just before an earlier sibling. */
export function movedBefore(source: string, [start, end]: Range, sibling: Range): Edit[] {
  return [
    { start: sibling[0], end: sibling[0], text: `${source.slice(start, end)}|` },
    { start: start - 1, end, text: '' },
  ];
}
