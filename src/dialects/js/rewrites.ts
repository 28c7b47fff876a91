/** Shorter spellings that a valid pattern might have. They are proposals, and most of them are wrong. */
import { type AST, visitRegExpAST } from '@eslint-community/regexpp';
import type { PatternText } from '../dialect.js';
import { type Edit, edited } from '../edit.js';
import type { JsText } from './printer.js';
import { ancestorsOf, parse } from './tree.js';

export interface DroppingEdit extends Edit {
  /** Whether the syntax alone suggests that it changes nothing. */
  readonly likely: boolean;
}

/** The optimizer's time grows faster than a source's length, and nothing can interrupt it. */
const MAX_LENGTH_TO_OPTIMIZE = 3_000;
const QUANTIFIERS: Readonly<Record<string, string>> = {
  '0,1': '?',
  '0,Infinity': '*',
  '1,Infinity': '+',
  '1,1': '',
};

/**
 * Those of regexp-tree's optimizer that only take something away. The others sort a class, make `[*+,-./]` of
 * `\*|\+|,|-|\.|\/`, lower the case of letters, and write `Error` as `Er{2}or`.
 */
const TRANSFORMS = [
  'charSurrogatePairToSingleUnicode',
  'charCodeToSimpleChar',
  'quantifierRangeToSymbol',
  'charClassToSingleChar',
  'charEscapeUnescape',
  'disjunctionRemoveDuplicates',
  'removeEmptyGroup',
  'ungroup',
];

interface RegexpTree {
  transform(literal: string, transform: unknown): { getSource(): string };
}

/** Each gives a new source, or the same one where regexp-tree cannot cope with the pattern. */
export type Transform = (pattern: JsText) => string;

/** The optimizer's own `optimize` repeats its transforms with no bound, so it is not used. */
export function optimizerTransforms(): Transform[] {
  const tree: RegexpTree = require('regexp-tree');
  const transforms: Map<string, unknown> = require('regexp-tree/dist/optimizer/transforms');
  return TRANSFORMS.map((name) => ({ source, flags }) => {
    if (source.length > MAX_LENGTH_TO_OPTIMIZE || flags.includes('v')) return source;
    try {
      return tree.transform(`/${source}/${flags.replace(/[dgy]/g, '')}`, transforms.get(name)).getSource();
    } catch {
      return source;
    }
  });
}

/** Whether a pattern has modifiers or a duplicate group name, which Node 20 rejects. */
export function needsNewerEngine(pattern: PatternText): boolean {
  const names: string[] = [];
  let modified = false;
  visitRegExpAST(parse(pattern), {
    onModifiersEnter: () => (modified = true),
    onCapturingGroupEnter: ({ name }) => name !== null && names.push(name),
  });
  return modified || new Set(names).size < names.length;
}

/** The source with no capturing group. One that holds nothing together loses its brackets too. */
export function withoutCaptures(pattern: PatternText): string {
  const edits: Edit[] = [];
  visitRegExpAST(parse(pattern), {
    onCapturingGroupEnter({ start, end, alternatives, parent }) {
      const isNeeded = alternatives.length > 1 || parent.type === 'Quantifier';
      edits.push({ start, end: alternatives[0].start, text: isNeeded ? '(?:' : '' });
      if (!isNeeded) edits.push({ start: end - 1, end, text: '' });
    },
  });
  return edited(pattern.source, edits);
}

/** Edits that drop an alternative, a group, an assertion, a member of a class or some of a quantifier. */
export function droppingEdits(pattern: JsText): DroppingEdit[] {
  const edits: DroppingEdit[] = [];
  const replace = ({ start, end }: Pick<Edit, 'start' | 'end'>, text = '', likely = false): void =>
    void edits.push({ start, end, text, likely });
  const earlier = new Set<string>();
  const unwrap = (group: AST.Group | AST.CapturingGroup): void => {
    const { alternatives, parent } = group;
    const body = pattern.source.slice(alternatives[0].start, alternatives.at(-1)!.end);
    const alone = parent.type === 'Alternative' && parent.elements.length === 1;
    const single =
      alternatives.length === 1 && (parent.type !== 'Quantifier' || alternatives[0].elements.length === 1);
    if (alone || single) replace(group, body, group.type === 'Group');
    if (body === '' && parent.type === 'Quantifier') replace(parent);
    if (group.type === 'Group' && group.modifiers) replace(group, `(?:${body})`);
  };
  visitRegExpAST(parse(pattern), {
    onAlternativeEnter({ parent, start, end, raw }) {
      if (parent.alternatives.length === 1) return;
      const key = `${parent.alternatives[0].start} ${raw}`;
      if (start === parent.alternatives[0].start) replace({ start, end: end + 1 });
      else replace({ start: start - 1, end }, '', earlier.has(key));
      earlier.add(key);
    },
    onGroupEnter: unwrap,
    onCapturingGroupEnter: unwrap,
    onAssertionEnter: (assertion) =>
      replace(assertion.parent.type === 'Quantifier' ? assertion.parent : assertion),
    onCharacterClassEnter(node) {
      const raws = node.elements.map(({ raw }) => raw);
      if (raws.length > 1)
        node.elements.forEach((member, i) => replace(member, '', raws.indexOf(member.raw) < i));
      else if (node.elements.length === 1 && !node.negate) replace(node, node.elements[0].raw, true);
    },
    onQuantifierEnter(node) {
      const { min, max, element, end } = node;
      if (max === 0) return replace(node);
      const count =
        QUANTIFIERS[`${min},${max}`] ?? `{${min === max ? min : `${min},${max === Infinity ? '' : max}`}}`;
      for (const text of node.greedy ? [count] : [`${count}?`, count]) {
        if (text.length < end - element.end)
          replace({ start: element.end, end }, text, node.greedy || text !== count);
      }
    },
  });
  return edits;
}

export function assertionsIn(pattern: PatternText): number {
  let count = 0;
  visitRegExpAST(parse(pattern), { onAssertionEnter: () => count++ });
  return count;
}

export function hasDot(pattern: PatternText): boolean {
  let found = false;
  visitRegExpAST(parse(pattern), { onCharacterSetEnter: ({ kind }) => (found ||= kind === 'any') });
  return found;
}

/**
 * Edits that leave each list with the alternatives that are needed. `isNeeded` is given the source with just one
 * alternative of a list, and is asked at most `max` times. A list that is repeated or looked around stays.
 */
export function droppedAlternatives(
  pattern: JsText,
  isNeeded: (source: string) => boolean,
  max: number,
): Edit[] {
  const edits: Edit[] = [];
  let asked = 0;
  visitRegExpAST(parse(pattern), {
    onAlternativeEnter(first) {
      const { parent } = first;
      const { alternatives } = parent;
      const isPlain = ancestorsOf(first).every(({ type }) => type !== 'Quantifier' && type !== 'Assertion');
      if (first !== alternatives[0] || alternatives.length === 1 || !isPlain) return;
      if ((asked += alternatives.length) > max) return;
      const list = { start: first.start, end: alternatives.at(-1)!.end };
      const kept = alternatives
        .map(({ raw }) => raw)
        .filter((text) => isNeeded(edited(pattern.source, [{ ...list, text }])));
      const { start, end } = kept.length === 1 && parent.type === 'Group' ? parent : list;
      if (kept.length < alternatives.length) edits.push({ start, end, text: kept.join('|') });
    },
  });
  return edits;
}
