/**
 * The places in a valid pattern that V8, in some version from Node 20 on, may read against the specification.
 * A proof says nothing of what the real engine does there. In doubt, a place is listed.
 */
import { type AST, visitRegExpAST } from '@eslint-community/regexpp';
import { withOtherCases } from '../../charset/case-folding.js';
import { CharSet } from '../../charset/char-set.js';
import type { PatternText } from '../dialect.js';
import { type Edit, edited } from '../edit.js';
import { type Scope, scopeOf } from './flags.js';
import { ancestorsOf, parse } from './tree.js';

export interface EngineBug {
  /** The piece of the source that the bug depends on. */
  readonly start: number;
  readonly end: number;
  /** What can differ: only the groups, only where a search stops, or what the piece matches. */
  readonly affects: 'groups' | 'search' | 'matches';
  /** What V8 does, as a sentence. */
  readonly reason: string;
  /** Edits after which V8 follows the specification there, if some are known. */
  readonly cure?: readonly Edit[];
}

/** An alternative of plain characters. V8 sorts these and joins their prefixes, in a list of three or more. */
interface Word {
  readonly node: AST.Alternative;
  readonly characters: readonly number[];
}

const MIN_ALTERNATIVES_TO_SORT = 3;
const DOTLESS_I = 0x131;

export function engineBugsIn(pattern: PatternText): EngineBug[] {
  const flags = String(pattern.flags);
  const scope = scopeOf(flags);
  const tree = parse(pattern);
  const bugs: EngineBug[] = [];
  const add = (
    { start, end }: Pick<AST.Node, 'start' | 'end'>,
    affects: EngineBug['affects'],
    reason: string,
    cure?: readonly Edit[],
  ): void => void bugs.push({ start, end, affects, reason, cure });

  const modifiers: AST.Modifiers[] = [];
  const capturing = new Set<AST.Node>();
  visitRegExpAST(tree, {
    onModifiersEnter: (node) => node.raw.includes('i') && modifiers.push(node),
    onCapturingGroupEnter: (node) => ancestorsOf(node).forEach((ancestor) => capturing.add(ancestor)),
  });
  const foldsCase = scope.ignoreCase || modifiers.length > 0;
  const capturingLookbehind = (node: AST.Node): AST.Node | undefined => {
    const look = ancestorsOf(node).find((ancestor) => ancestor.type === 'Assertion');
    return look?.kind === 'lookbehind' && !look.negate && capturing.has(look) ? look : undefined;
  };
  const unfolded = (node: AST.Node): void => {
    if (!foldsCase || !scope.unicodeSets) return;
    const outermost = [node, ...ancestorsOf(node)].findLast(({ type }) => type.endsWith('CharacterClass'));
    add(outermost ?? node, 'matches', 'Under the flags i and v, V8 may fold the case of this class wrongly.');
  };
  const strings = (node: AST.Node): void => {
    const look = capturingLookbehind(node);
    if (look) add(look, 'groups', 'In a lookbehind, V8 may not try the longest string of a class first.');
  };

  visitRegExpAST(tree, {
    onAlternativeEnter(first) {
      const { alternatives } = first.parent;
      if (first !== alternatives[0] || alternatives.length < MIN_ALTERNATIVES_TO_SORT) return;
      const words = alternatives.flatMap(wordOf);
      const look = capturingLookbehind(first);
      const moved = look ? reordered(words, foldsCase) : [];
      if (look && moved.length > 0) {
        const reason =
          'In a lookbehind, V8 sorts alternatives of plain text, so a group may capture a later one.';
        add(look, 'groups', reason, moved.map(grouped));
      }
      const confused = foldsCase && words.length >= MIN_ALTERNATIVES_TO_SORT ? confusable(words, scope) : [];
      if (confused.length > 0) {
        const reason =
          'Under the flag i, V8 joins alternatives whose letters only Unicode folds alike, such as k and U+212A.';
        add({ start: first.start, end: alternatives.at(-1)!.end }, 'matches', reason, confused.map(grouped));
      }
    },
    onExpressionCharacterClassEnter: (node) => {
      unfolded(node);
      negatedClass(node);
    },
    onCharacterClassEnter(node) {
      if (node.negate && node.parent.type !== 'Alternative' && node.parent.type !== 'Quantifier')
        unfolded(node);
      negatedClass(node);
    },
    onCharacterSetEnter(node) {
      if (node.kind !== 'property') return;
      if (node.negate || node.key === 'ASCII') unfolded(node);
      if (node.strings) strings(node);
    },
    onStringAlternativeEnter: (node) => (node.elements.length === 1 ? unfolded(node) : strings(node)),
  });

  function negatedClass(node: AST.CharacterClass | AST.ExpressionCharacterClass): void {
    if (!scope.unicodeSets || !node.negate) return;
    const mayExcludeNothing =
      node.type !== 'CharacterClass' || node.elements.every(({ type }) => type.endsWith('Class'));
    const repeat = ancestorsOf(node).findLast(
      (ancestor) =>
        ancestor.type === 'Quantifier' &&
        (mayExcludeNothing || (ancestor !== node.parent && ancestor.max > 1)),
    );
    if (repeat || mayExcludeNothing)
      add(
        repeat ?? node,
        'matches',
        'Under the flag v, Node 20 may misread a negated class that is repeated, or excludes nothing.',
      );
  }

  // V8 loses track of a modifier where it looks ahead at a branch, and in `\w` and `\b` over code points.
  if (modifiers.length > 0 && (scope.unit === 'code-point' || /[|*+{]|[^(]\?/.test(pattern.source))) {
    add(tree, 'matches', 'V8 may apply the modifier i beyond its group, or lose it within.');
  }
  const searchesByCodePoint = scope.unit === 'code-point' && !flags.includes('y');
  if (searchesByCodePoint && matchesInsidePair(tree) && !matchesAnywhere(tree)) {
    const text = `(?:^|(?<=[\\s\\S]))(?:${pattern.source})`;
    const reason =
      'Under the flags u and v, V8 also finds an empty match between the halves of a surrogate pair.';
    add(tree, 'search', reason, [{ start: 0, end: tree.end, text }]);
  }
  return bugs;
}

/** The pattern, respelled around the bugs that have a cure. It means the same by the specification. */
export function withoutEngineBugs<Text extends PatternText>(pattern: Text): Text {
  const cures = engineBugsIn(pattern).flatMap(({ cure = [] }) => cure);
  return cures.length > 0
    ? withoutEngineBugs({ ...pattern, source: edited(pattern.source, cures) })
    : pattern;
}

function wordOf(node: AST.Alternative): Word[] {
  // V8's parser drops an optional repeat that reads nothing, such as `(?=a)?`.
  const elements = node.elements.filter(
    (item) => !(item.type === 'Quantifier' && item.min === 0 && readsNothing(item.element)),
  );
  const characters = elements.flatMap((element) => (element.type === 'Character' ? element.value : []));
  return characters.length > 0 && characters.length === elements.length ? [{ node, characters }] : [];
}

function readsNothing(node: AST.Element): boolean {
  if (node.type === 'Quantifier') return node.max === 0 || readsNothing(node.element);
  if (node.type === 'Assertion') return true;
  return 'alternatives' in node && node.alternatives.every(({ elements }) => elements.every(readsNothing));
}

/** A group is no plain text to V8, and stays where it is. */
function grouped({ node: { start, end, raw } }: Word): Edit {
  return { start, end, text: `(?:${raw})` };
}

/** Characters with one key may be the same to Unicode's full case folding. */
function foldingKey(character: number): string {
  const text = String.fromCodePoint(character);
  return character === DOTLESS_I ? text : text.toLowerCase().toUpperCase();
}

/** Backwards, two words match at one place only if one ends the other: `m|km`. Sorting matters if it swaps them. */
function reordered(words: readonly Word[], foldsCase: boolean): Word[] {
  const texts = words.map(({ characters }) =>
    characters.map((c) => (foldsCase ? foldingKey(c) : String.fromCodePoint(c))).join(''),
  );
  const swaps = (earlier: string, later: string): boolean =>
    earlier !== later &&
    (foldsCase || earlier > later) &&
    (earlier.endsWith(later) || later.endsWith(earlier));
  return words.filter((_, i) => texts.some((earlier, j) => j < i && swaps(earlier, texts[i])));
}

/** The words that have, after the same prefix as an earlier one, a letter that V8 wrongly takes for that one's. */
function confusable(words: readonly Word[], { unit }: Scope): Word[] {
  if (words.every(({ characters }) => characters.every((c) => c < 0x80))) return [];
  const firsts = new Map<string, number>();
  return words.filter(({ characters }) => {
    let prefix = '';
    return characters.some((character) => {
      prefix += `${foldingKey(character)},`;
      if (!firsts.has(prefix)) firsts.set(prefix, character);
      const first = firsts.get(prefix)!;
      return first !== character && !withOtherCases(CharSet.of(first), unit).has(character);
    });
  });
}

/** Inside a pair V8 can read no character either way, and sees no edge and no word boundary. */
function matchesInsidePair(node: AST.Node): boolean {
  if (node.type !== 'Assertion') return matchesEmpty(node, matchesInsidePair);
  if (node.kind === 'word') return node.negate;
  return 'alternatives' in node && node.alternatives.some(matchesInsidePair) !== node.negate;
}

/** Then a search never has to move on, and so never gets inside a pair. */
function matchesAnywhere(node: AST.Node): boolean {
  return (
    node.type !== 'Assertion' &&
    node.type !== 'Backreference' &&
    !node.type.endsWith('Class') &&
    matchesEmpty(node, matchesAnywhere)
  );
}

/** Whether a node can match without reading, given that of its parts. */
function matchesEmpty(node: AST.Node, part: (node: AST.Node) => boolean): boolean {
  if (node.type === 'Quantifier') return node.min === 0 || part(node.element);
  if (node.type === 'Alternative') return node.elements.every(part);
  if (node.type === 'Backreference') return true;
  if (node.type.endsWith('Class')) return /\\q\{(?:[^}]*\|)?[|}]/.test(node.raw);
  return 'alternatives' in node && node.alternatives.some(part);
}
