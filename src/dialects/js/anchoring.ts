/** The source of a valid pattern as a part of a longer one. The results are proposals, to be proven. */
import type { AST } from '@eslint-community/regexpp';
import type { JsText } from './printer.js';
import { parse } from './tree.js';

type Elements = readonly AST.Element[];

/** `^…$` around some source, whatever the flag `m` does to those. */
export function betweenEdges(flags: string): readonly [start: string, end: string] {
  return flags.includes('m') ? ['(?<![\\s\\S])', '(?![\\s\\S])'] : ['^', '$'];
}

/** For a place between the edges of the input, where the pattern's own `^` and `$` have nothing to do. */
export function withinEdges(pattern: JsText): string {
  const lists = parse(pattern).alternatives.map(({ elements }) =>
    elements.slice(Number(isEdge(elements[0], 'start')), isEdge(elements.at(-1), 'end') ? -1 : undefined),
  );
  return enclosed(lists.map(textOf));
}

/**
 * For a place at the start of the input: the alternatives of a source that matches there if a search would find
 * the pattern anywhere. `skip` reads any text, and is empty for a sticky pattern.
 */
export function fromStart(pattern: JsText, skip: string): string[] {
  const anchored: string[] = [];
  const floating: string[] = [];
  for (const { elements } of parse(pattern).alternatives) {
    const isAnchored = isEdge(elements[0], 'start') && !(skip && pattern.flags.includes('m'));
    // A search for `.*a.*` finds something wherever one for `a` does.
    const start = Number(isAnchored || (skip !== '' && isGap(elements[0])));
    const text = textOf(elements.slice(start, isGap(elements.at(-1)) ? -1 : undefined));
    (isAnchored || !skip ? anchored : floating).push(text);
  }
  return floating.length > 0 ? [...anchored, skip + enclosed(floating)] : anchored;
}

/** Alternatives as a source that can stand beside another. */
export function enclosed(alternatives: readonly string[]): string {
  return alternatives.length === 1 ? alternatives[0] : `(?:${alternatives.join('|')})`;
}

function isEdge(element: AST.Element | undefined, kind: 'start' | 'end'): boolean {
  return element?.type === 'Assertion' && element.kind === kind;
}

function isGap(element: AST.Element | undefined): boolean {
  return element?.raw === '.*' || element?.raw === '.*?';
}

function textOf(elements: Elements): string {
  return elements.map(({ raw }) => raw).join('');
}
