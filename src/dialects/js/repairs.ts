/** Spellings of a valid pattern that might backtrack less. They are proposals, and most of them are wrong. */
import { type AST, visitRegExpAST } from '@eslint-community/regexpp';
import { CharSet } from '../../charset/char-set.js';
import { type Edit, edited } from '../edit.js';
import { scopeOf } from './flags.js';
import type { JsText } from './printer.js';
import { type SetReader, type Spelling, spellingOf, spellSet } from '../printing/spelling.js';
import { notationOf } from './notation.js';
import { ancestorsOf, parse } from './tree.js';

type Group = AST.Group | AST.CapturingGroup;

/** Each pair of alternatives is a proposal or two, so a longer list gets only those that drop one. */
const MAX_ALTERNATIVES_TO_PAIR = 12;

/** Sources with one change at or inside the repeats whose quantifiers are at these offsets, the easiest to read first. */
export function* repairsOf(pattern: JsText, offsets: readonly number[], setOf: SetReader): Generator<string> {
  const repairs = new Repairs(pattern, setOf);
  const isBlamed = (node: AST.Node): boolean =>
    node.type === 'Quantifier' && offsets.includes(node.element.end);
  const isSuspect = (node: AST.Node): boolean => [node, ...ancestorsOf(node)].some(isBlamed);
  const alternatives = (group: Group): void => void (isSuspect(group) && repairs.separate(group));
  visitRegExpAST(parse(pattern), {
    onQuantifierEnter(repeat) {
      if (!isSuspect(repeat)) return;
      repairs.flatten(repeat);
      repairs.guard(repeat);
      repairs.tieToNeighbours(repeat);
      repairs.narrow(repeat);
    },
    onGroupEnter: alternatives,
    onCapturingGroupEnter: alternatives,
  });
  const efforts = repairs.edits.map((edit) => ({
    edit,
    effort: effortOf(edit.text) - effortOf(pattern.source.slice(edit.start, edit.end)),
  }));
  const tried = new Set([pattern.source]);
  for (const { edit } of efforts.sort((a, b) => a.effort - b.effort)) {
    const source = edited(pattern.source, [edit]);
    if (tried.size < tried.add(source).size) yield source;
  }
}

/** An assertion is harder to read than its length says. */
function effortOf(source: string): number {
  return source.length + 3 * (source.match(/\\[bB]|\(\?<?!/g)?.length ?? 0);
}

class Repairs {
  readonly edits: Edit[] = [];
  private readonly spelling: Spelling;

  constructor(
    private readonly pattern: JsText,
    private readonly setOf: SetReader,
  ) {
    this.spelling = spellingOf({ ...pattern, dialect: 'js' });
  }

  /** Another repeat may already do the work: `(a+)+` is `(a+)`, and `(?:a*b*)*` is `[ab]*`. */
  flatten(repeat: AST.Quantifier): void {
    const { element, min } = repeat;
    if (repeat.max <= 1) return;
    const inside = element.type === 'Group' && !element.modifiers ? element.alternatives : [];
    const once = inside.length === 1 ? inside[0].raw : element.raw;
    this.replace(repeat, min === 0 ? `${element.raw}?` : min === 1 ? once : `${element.raw}{${min}}`);
    if (min === 0) this.replace(withOwnGroups(repeat), '');
    if (inside.length === 0) return;
    const sets: CharSet[] = [];
    const collect = ({ parent, raw }: AST.Node): void => {
      if (parent!.type === 'Alternative' || parent!.type === 'Quantifier')
        sets.push(this.setOf(raw) ?? CharSet.EMPTY);
    };
    visitRegExpAST(element, {
      onCharacterEnter: collect,
      onCharacterSetEnter: collect,
      onCharacterClassEnter: collect,
    });
    for (const count of [this.countOf(repeat), '*'])
      this.replace(repeat, this.print(CharSet.unionOf(sets)) + count);
  }

  /** It need not give back what it has read, as in `\w+\b`, nor begin where it could have begun earlier: `\b\w+`. */
  guard(repeat: AST.Quantifier): void {
    const { element, parent } = repeat;
    if (repeat.max <= 1) return;
    const isSet = this.setOf(element.raw) !== undefined;
    const [first, last] = [false, true].map((backwards) =>
      isSet ? element.raw : this.print(this.edgeOf([element], backwards)),
    );
    for (const text of ['\\b', `(?!${first})`]) this.replace({ start: repeat.end, end: repeat.end }, text);
    if (element.type === 'Group' && !element.modifiers)
      this.replace(repeat, `${repeat.raw}(?!${element.raw.slice(3)}`);
    for (const start of new Set([outermost(repeat, 0).start, outermost(parent.elements[0], 0).start])) {
      for (const text of ['\\b', '\\B', '^', `(?<!${last})`]) this.replace({ start, end: start }, text);
    }
    if (repeat.min === 0) this.replace(repeat, `(?:(?<!${last})${this.required(repeat)})?`);
  }

  /** Without an optional neighbour it may be needless: `\d*\.?\d+` is `(?:\d*\.)?\d+`, and `\d+\.?\d*` is `\d+(?:\.\d*)?`. */
  tieToNeighbours(repeat: AST.Quantifier): void {
    const { elements } = repeat.parent;
    const [before, after] = [-1, 1].map((step) => elements[elements.indexOf(repeat) + step]);
    if (repeat.min > 0 || repeat.max <= 1) return;
    if (after?.type === 'Quantifier' && after.min === 0) {
      this.replace({ start: repeat.start, end: after.end }, `(?:${repeat.raw}${this.required(after)})?`);
    }
    if (before?.type === 'Quantifier' && before.min === 0) {
      this.replace({ start: before.start, end: repeat.end }, `(?:${this.required(before)}${repeat.raw})?`);
    }
  }

  /** It can leave to its neighbour what both could read: `.*=.*` is `[^=\n]*=.*`, and `\s*.+` is `\s*(?:\S.*|\s)`. */
  narrow(repeat: AST.Quantifier): void {
    const { element, min } = repeat;
    const set = this.setOf(element.raw);
    if (!set || repeat.max !== Infinity) return;
    const [first, last] = [outermost(repeat, 0), outermost(repeat, -1)];
    const following = this.edgeOf(siblings(last).slice(siblings(last).indexOf(last) + 1), false);
    if (set.intersects(following)) {
      const rest = this.print(set.subtract(following));
      this.replace(repeat, rest + this.countOf(repeat).replace(/\?$/, ''));
      if (min === 1) this.replace(repeat, `${element.raw}${rest}*`);
    }
    const preceding = this.edgeOf(siblings(first).slice(0, siblings(first).indexOf(first)), true);
    if (!set.intersects(preceding) || min > 1) return;
    const onwards = `${this.print(set.subtract(preceding))}${element.raw}*${repeat.greedy ? '' : '?'}`;
    const either = `${onwards}|${this.print(set.intersect(preceding))}`;
    const texts = [onwards, siblings(repeat).length === 1 ? either : `(?:${either})`];
    for (const text of min === 0 ? [`(?:${onwards})?${repeat.greedy ? '' : '?'}`] : texts)
      this.replace(repeat, text);
  }

  /** No text should suit two alternatives: `\w|\d` is `\w`, `.|\s` is `[^]`, and `\r\n|\r` is `\r\n|\r(?!\n)`. */
  separate(group: Group): void {
    const { alternatives } = group;
    if (alternatives.length < 2) return;
    const rewrite = (items: string[]): void => {
      const isBare = items.length === 1 && group.type === 'Group' && !group.modifiers && this.setOf(items[0]);
      const isAtom = isBare && !items[0].includes('|');
      this.replace(
        isAtom ? group : { start: alternatives[0].start, end: alternatives.at(-1)!.end },
        items.join('|'),
      );
    };
    const raws = alternatives.map(({ raw }) => raw);
    const sets = alternatives.map(({ elements, raw }) =>
      elements.length === 1 ? this.setOf(raw) : undefined,
    );
    if (sets.filter(Boolean).length > 1) {
      const union = this.print(CharSet.unionOf(sets.filter((set) => set !== undefined)));
      rewrite(raws.flatMap((raw, i) => (!sets[i] ? raw : i === sets.findIndex(Boolean) ? union : [])));
    }
    alternatives.forEach((own, i) => {
      if (raws.length === 2) rewrite([raws[1 - i]]);
      else
        this.replace(
          i === 0 ? { start: own.start, end: own.end + 1 } : { start: own.start - 1, end: own.end },
          '',
        );
      for (const other of alternatives.length <= MAX_ALTERNATIVES_TO_PAIR ? alternatives : []) {
        const theirs = this.edgeOf(other.elements, false);
        if (other === own || !theirs.intersects(this.edgeOf(own.elements, false))) continue;
        if (sets[i]) this.replace(own, this.print(sets[i].subtract(theirs)));
        this.replace(own, `(?!${other.raw})${own.raw}`);
        if (other.elements.length > 1) this.replace(own, `${own.raw}(?!${other.elements.at(-1)!.raw})`);
      }
    });
  }

  /** The characters that a list of elements can read first, or `backwards` last. */
  private edgeOf(elements: readonly AST.Element[], backwards: boolean): CharSet {
    const sets: CharSet[] = [];
    for (const element of backwards ? elements.toReversed() : elements) {
      if (element.type === 'Assertion') continue;
      if (element.type === 'Quantifier') sets.push(this.edgeOf([element.element], backwards));
      else if (!('alternatives' in element)) sets.push(this.setOf(element.raw) ?? CharSet.EMPTY);
      else
        sets.push(...element.alternatives.map((alternative) => this.edgeOf(alternative.elements, backwards)));
      if (element.type !== 'Quantifier' || element.min > 0) break;
    }
    return CharSet.unionOf(sets);
  }

  /** An optional repeat, with at least one iteration. */
  private required({ element, max, greedy }: AST.Quantifier): string {
    if (max === 1) return element.raw;
    return `${element.raw}${max === Infinity ? '+' : `{1,${max}}`}${greedy ? '' : '?'}`;
  }

  private countOf({ element, end }: AST.Quantifier): string {
    return this.pattern.source.slice(element.end, end);
  }

  private print(set: CharSet): string {
    const notation = notationOf(scopeOf(this.pattern.flags.replace('v', 'u')));
    return spellSet(set, notation, this.spelling, this.setOf);
  }

  private replace({ start, end }: Pick<Edit, 'start' | 'end'>, text: string): void {
    this.edits.push({ start, end, text });
  }
}

function siblings({ parent }: AST.Element): readonly AST.Element[] {
  return parent.type === 'Alternative' ? parent.elements : [];
}

/** The element, or the groups that hold nothing else and capture nothing. */
function withOwnGroups(element: AST.Element): AST.Element {
  const group = element.parent.parent!;
  const isOwn = group.type === 'Group' && group.alternatives.length === 1 && siblings(element).length === 1;
  return isOwn && group.parent.type === 'Alternative' ? withOwnGroups(group) : element;
}

/** The largest group, with no quantifier or `|`, that has the element as its first (0) or last (-1); or that element. */
function outermost(element: AST.Element, end: 0 | -1): AST.Element {
  const group = element.parent.parent!;
  const isPlain =
    (group.type === 'Group' || group.type === 'CapturingGroup') && group.alternatives.length === 1;
  return isPlain && group.parent.type === 'Alternative' && siblings(element).at(end) === element
    ? outermost(group, end)
    : element;
}
