/** A pattern as it is written: its groups and repeats, and each atom with its place and its meaning. */
import type { AST } from '@eslint-community/regexpp';
import { ALL } from '../../charset/char-set.js';
import type { Term } from '../../ir/term.js';
import type { Terms } from '../../ir/terms.js';
import { Flag as JavaFlag } from '../java/flags.js';
import { type PatternSpec, SYNTAXES } from '../index.js';
import { translate } from '../js/translator.js';
import { parse } from '../js/tree.js';
import { type Expression, partsOf, type Repeat } from '../perl/expression.js';
import { Flag } from '../perl/flags.js';
import type { Extent } from '../perl/parser.js';
import { within } from '../perl/scanner.js';
import type { Description } from '../perl/syntax.js';

interface Placed {
  readonly start: number;
  readonly end: number;
}

/** A set, an anchor, or anything else that has no parts of its own in the source. */
export interface Atom extends Placed {
  readonly kind: 'atom';
  /** Plain, and in the pattern's own unit. */
  readonly term: Term;
  /** For a backreference, the number or the name of its group. Its term is then any text. */
  readonly group?: number | string;
}

export interface Bracket extends Placed {
  readonly kind: 'group';
  /** What opens it in most dialects, with no name or flags. */
  readonly opening: '(' | '(?:' | '(?>' | '(?=' | '(?!' | '(?<=' | '(?<!';
  readonly name?: string;
  readonly branches: readonly Branch[];
}

/** It is placed at its quantifier. */
export interface Loop extends Placed, Pick<Repeat, 'min' | 'max' | 'greed'> {
  readonly kind: 'repeat';
  readonly body: Part;
}

export type Part = Atom | Bracket | Loop;

/** What stands between its parts is blanks, comments, inline flags and quotation marks. */
export interface Branch extends Placed {
  readonly parts: readonly Part[];
}

export interface Outline {
  readonly branches: readonly Branch[];
  /** Which of `i`, `m`, `s` and `x` are given as flags. */
  readonly letters: string;
}

/** The pattern must have a model. A route has no outline. */
export function outlineOf(terms: Terms, spec: PatternSpec): Outline | undefined {
  const syntax = SYNTAXES[spec.dialect];
  if ('description' in syntax) return perlOutline(terms, spec, syntax.description);
  return spec.dialect === 'js' ? jsOutline(terms, spec) : undefined;
}

function perlOutline(
  terms: Terms,
  { source, flags, dialect }: PatternSpec,
  description: Description,
): Outline | undefined {
  const bits = description.bits(flags);
  const isJava = dialect.startsWith('java');
  if (isJava && bits & JavaFlag.LITERAL) return undefined;
  const parser = description.parser(source, bits, terms.budget, within(source));
  const extents = (parser.extents = new Map<Expression, Extent>());
  const { root, groups } = parser.parse();
  const translator = description.translator(terms, bits, within(source));

  const placeOf = (expression: Expression): Placed => {
    const [start, end] = extents.get(expression)!;
    return { start, end };
  };
  const branchesOf = (body: Expression): Branch[] =>
    (body.kind === 'choice' ? body.items : [body]).map((sequence) => ({
      ...placeOf(sequence),
      // Java reads a run of plain characters as one item.
      parts: partsOf(sequence)
        .flatMap((item) => (item.kind === 'sequence' ? item.items : [item]))
        .map(partOf),
    }));
  const partOf = (item: Expression): Part => {
    const place = placeOf(item);
    if (item.kind === 'backreference') return reference(terms, place, item.group);
    if (item.kind === 'repeat') return { ...item, ...place, body: partOf(item.body) };
    if (!('body' in item) || item.kind === 'shorthand')
      return { kind: 'atom', ...place, term: terms.plain(translator.translate(item, false)) };
    const branches = branchesOf(item.body);
    if (item.kind === 'group')
      return {
        kind: 'group',
        ...place,
        branches,
        opening: item.index ? '(' : '(?:',
        name: groups[item.index - 1],
      };
    const opening =
      item.kind === 'atomic'
        ? '(?>'
        : (`(?${item.kind === 'lookbehind' ? '<' : ''}${item.negated ? '!' : '='}` as const);
    return { kind: 'group', ...place, branches, opening };
  };

  const meanings = isJava
    ? [JavaFlag.CASE_INSENSITIVE, JavaFlag.MULTILINE, JavaFlag.DOTALL, JavaFlag.COMMENTS]
    : [Flag.IGNORE_CASE, Flag.MULTILINE, Flag.DOTALL, Flag.EXTENDED];
  return { branches: branchesOf(root), letters: [...'imsx'].filter((_, i) => bits & meanings[i]).join('') };
}

function reference(terms: Terms, place: Placed, group: number | string): Atom {
  return {
    kind: 'atom',
    ...place,
    group,
    term: terms.repeat(terms.set(ALL['code-unit']), 0, Infinity, 'any'),
  };
}

function jsOutline(terms: Terms, spec: PatternSpec): Outline {
  const known = new Map<string, Term>();
  const branchesOf = (alternatives: readonly AST.Alternative[], flags: string): Branch[] =>
    alternatives.map(({ start, end, elements }) => ({
      start,
      end,
      parts: elements.map((element) => partOf(element, flags)),
    }));
  const partOf = (node: AST.Element, flags: string): Part => {
    const { start, end } = node;
    if (node.type === 'Backreference') return reference(terms, { start, end }, node.ref);
    if (node.type === 'Quantifier') {
      const { element, min, max, greedy } = node;
      return {
        kind: 'repeat',
        start: element.end,
        end,
        min,
        max,
        greed: greedy ? 'greedy' : 'lazy',
        body: partOf(element, flags),
      };
    }
    if (!('alternatives' in node)) {
      const isLoneBackslash = node.raw === '\\';
      const source = isLoneBackslash ? '\\\\' : spec.source.slice(start, end);
      const key = `${flags}/${source}`;
      if (!known.has(key))
        known.set(key, translate({ source, flags }, { terms, mode: 'full', captures: false }).term);
      return { kind: 'atom', start, end, term: known.get(key)! };
    }
    const [added, removed] =
      node.type === 'Group' ? [node.modifiers?.add.raw ?? '', node.modifiers?.remove?.raw ?? ''] : ['', ''];
    const inner = [...new Set(flags + added)].filter((flag) => !removed.includes(flag)).join('');
    const group = { kind: 'group', start, end, branches: branchesOf(node.alternatives, inner) } as const;
    if (node.type === 'CapturingGroup') return { ...group, opening: '(', name: node.name ?? undefined };
    if (node.type === 'Group') return { ...group, opening: '(?:' };
    return { ...group, opening: `(?${node.kind === 'lookbehind' ? '<' : ''}${node.negate ? '!' : '='}` };
  };
  const flags = String(spec.flags);
  return { branches: branchesOf(parse(spec).alternatives, flags), letters: flags.replace(/[^ims]/g, '') };
}
