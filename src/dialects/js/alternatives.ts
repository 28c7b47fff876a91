/** Shorter spellings of a list of alternatives: `foobar|foobaz` is `fooba[rz]`. They are proposals, to be proven. */
import { type AST, visitRegExpAST } from '@eslint-community/regexpp';
import { LEADS, TRAILS } from '../../charset/char-set.js';
import type { Edit } from '../edit.js';
import { classBody } from '../printing/set-printer.js';
import { enclosed } from './anchoring.js';
import type { JsText } from './printer.js';
import { parse } from './tree.js';

/** An element of an alternative. */
interface Item {
  readonly text: string;
  /** Whether a quantifier can follow it. */
  readonly isAtom: boolean;
  /** What it would add to a class, if it reads one character. */
  readonly members?: readonly string[];
}

type Word = readonly Item[];

/** Each level of a factored list is a group within a group, which few can follow for long. */
const MAX_DEPTH = 4;

/**
 * One edit for each list that can be shorter. Unless it is `bold`, alternatives keep their order. A bold one also
 * gathers those with one start, and makes `in|int` into `int?`, which is right only where order decides nothing.
 */
export function factoringEdits(pattern: JsText, bold: boolean): Edit[] {
  const edits: Edit[] = [];
  visitRegExpAST(parse(pattern), {
    onAlternativeEnter(first) {
      const { parent } = first;
      const { alternatives } = parent;
      if (first !== alternatives[0] || alternatives.length === 1) return;
      const words = shortest(alternatives.map(wordOf), bold, MAX_DEPTH);
      const [only] = words;
      const canUnwrap =
        words.length === 1 &&
        parent.type === 'Group' &&
        !parent.modifiers &&
        (parent.parent.type !== 'Quantifier' || (only.length === 1 && only[0].isAtom));
      const { start, end } = canUnwrap ? parent : { start: first.start, end: alternatives.at(-1)!.end };
      const text = words.map(textOf).join('|');
      if (text.length < end - start) edits.push({ start, end, text });
    },
  });
  return edits;
}

/** The list, with each run of words that have one start written as one word, where that is shorter. */
function shortest(words: readonly Word[], bold: boolean, depth: number): readonly Word[] {
  const runs: Word[][] = [];
  const latest = new Map<string | undefined, Word[]>();
  for (const word of words) {
    const start = word.at(0)?.text;
    const run = latest.get(start);
    if (start !== undefined && run && (bold || run === runs.at(-1))) run.push(word);
    else latest.set(start, runs[runs.push([word]) - 1]);
  }
  const factors = runs.map((run) => (run.length > 1 && depth > 0 ? factored(run, bold, depth) : undefined));
  // One word needs no group around it, so it may be worth some more characters.
  if (runs.length === 1 && factors[0] && textOf(factors[0]).length < enclosed(words.map(textOf)).length)
    return [factors[0]];
  // The words that gain nothing stay where they are.
  const replaced = new Map<Word, Word[]>();
  runs.forEach((run, i) => {
    const factor = factors[i];
    if (!factor || textOf(factor).length >= run.map(textOf).join('|').length) return;
    run.forEach((word, j) => replaced.set(word, j === 0 ? [factor] : []));
  });
  return inClasses(words.flatMap((word) => replaced.get(word) ?? [word]));
}

/** Words with one start, as one. An end that they share too is written once if that is shorter, as in `https?:`. */
function factored(words: readonly Word[], bold: boolean, depth: number): Word | undefined {
  const [first] = words;
  const room = words.reduce((least, word) => Math.min(least, word.length), Infinity);
  const sharedBy = (most: number, index: (n: number) => number): number => {
    let n = 0;
    while (n < most && words.every((word) => word.at(index(n))!.text === first.at(index(n))!.text)) n++;
    return n;
  };
  const start = sharedBy(room, (n) => n);
  const ways = [...new Set([0, sharedBy(room - start, (n) => -1 - n)])].flatMap((end): Word[] => {
    const rests = words.map((word) => word.slice(start, word.length - end));
    // A `?` tries the empty text last. `int??` would keep the order of `in|int`, but few could read it.
    if (!bold && rests.slice(0, -1).some((rest) => rest.length === 0)) return [];
    const required = rests.filter((rest) => rest.length > 0);
    const middle = required.length > 0 ? oneWord(shortest(required, bold, depth - 1)) : [];
    const isOptional = required.length > 0 && required.length < rests.length;
    return [
      [
        ...first.slice(0, start),
        ...(isOptional ? optional(middle) : middle),
        ...first.slice(first.length - end),
      ],
    ];
  });
  return ways.sort((a, b) => textOf(a).length - textOf(b).length).at(0);
}

/** Neighbours that each read one character, as a class: `a|b|[0-9]` is `[ab0-9]`. */
function inClasses(words: readonly Word[]): Word[] {
  const runs: Word[][] = [];
  const isSet = (word: Word): boolean => word.length === 1 && word[0].members !== undefined;
  for (const [i, word] of words.entries()) {
    if (i > 0 && isSet(word) && isSet(words[i - 1])) runs.at(-1)!.push(word);
    else runs.push([word]);
  }
  return runs.flatMap((run) => {
    if (run.length === 1) return run;
    const members = [...new Set(run.flatMap(([item]) => item.members!))];
    const text = `[${classBody(members)}]`;
    const isShorter = runs.length === 1 || text.length < run.map(textOf).join('|').length;
    return isShorter ? [[{ text, isAtom: true, members }]] : run;
  });
}

function oneWord(words: readonly Word[]): Word {
  return words.length === 1 ? words[0] : [{ text: enclosed(words.map(textOf)), isAtom: true }];
}

function optional(word: Word): Word {
  const atom = word.length === 1 && word[0].isAtom ? word[0].text : `(?:${textOf(word)})`;
  return [{ text: `${atom}?`, isAtom: false }];
}

function textOf(word: Word): string {
  return word.map(({ text }) => text).join('');
}

function wordOf({ elements }: AST.Alternative): Word {
  const items: Item[] = [];
  for (const [i, element] of elements.entries()) {
    const isAtom = element.type !== 'Quantifier' && element.type !== 'Assertion';
    // Without `u` an emoji is two elements, which must stay side by side to be read as one.
    if (isHalf(element, TRAILS) && i > 0 && isHalf(elements[i - 1], LEADS))
      items.push({ text: items.pop()!.text + element.raw, isAtom: false });
    else items.push({ text: element.raw, isAtom, members: membersOf(element) });
  }
  return items;
}

function isHalf(element: AST.Element, halves: typeof LEADS): boolean {
  const atom = element.type === 'Quantifier' ? element.element : element;
  return atom.type === 'Character' && halves.has(atom.value);
}

function membersOf(element: AST.Element): string[] | undefined {
  if (element.type === 'CharacterClass' && !element.negate) return element.elements.map(({ raw }) => raw);
  if (element.type === 'CharacterSet' && element.kind !== 'any') return [element.raw];
  if (element.type !== 'Character') return undefined;
  return [element.raw === ']' ? '\\]' : element.raw.replace(/^\\(?=[$()*+./?^{|}-])/, '')];
}
