/** Shorter spellings of classes and repeats that leave the rest of the author's text, and its order, as they are. */
import { type AST, visitRegExpAST } from '@eslint-community/regexpp';
import type { Edit } from '../edit.js';
import { classBody } from '../printing/set-printer.js';
import { quantifierOf } from '../printing/term-printer.js';
import type { JsText } from './printer.js';
import { parse } from './tree.js';

/** The most elements that a repeated piece may have, as `\d+\.` has two. */
const MAX_PERIOD = 12;
const ALPHANUMERIC = /^(?:\d+|[a-z]+|[A-Z]+)$/;

/** `[0-9]` is `\d`, `[a-zA-Z0-9_.]` is `[\w.]`, and `[abcdef]` is `[a-f]`. */
export function classEdits(pattern: JsText): Edit[] {
  const edits: Edit[] = [];
  visitRegExpAST(parse(pattern), {
    onCharacterClassEnter({ start, end, negate, elements }) {
      const members = withWordEscape(inRanges(elements), pattern.flags.includes('i'));
      const escape = members.length === 1 && /^\\[dsw]$/.exec(members[0].replace('0-9', '\\d'))?.[0];
      const inFull = `[${negate ? '^' : ''}${classBody(members)}]`;
      const text = escape ? (negate ? escape.toUpperCase() : escape) : inFull;
      if (text.length < end - start) edits.push({ start, end, text });
    },
  });
  return edits;
}

/** Neighbours that count on within the digits, or the letters of one case, as one range where that is shorter. */
function inRanges(elements: readonly AST.CharacterClassElement[]): string[] {
  const runs: { first: string; last: string; raws: string[] }[] = [];
  for (const element of elements) {
    const { raw } = element;
    const [first, last] =
      element.type === 'CharacterClassRange' ? [element.min.raw, element.max.raw] : [raw, raw];
    const run = runs.at(-1);
    const continues =
      run &&
      ALPHANUMERIC.test(run.first + run.last + first + last) &&
      first.charCodeAt(0) === run.last.charCodeAt(0) + 1;
    if (continues) runs[runs.length - 1] = { ...run, last, raws: [...run.raws, raw] };
    else runs.push({ first, last, raws: [raw] });
  }
  return runs.flatMap(({ first, last, raws }) =>
    raws.length > 1 && raws.join('').length > 3 ? `${first}-${last}` : raws,
  );
}

function withWordEscape(members: readonly string[], ignoresCase: boolean): readonly string[] {
  const letters = ignoresCase ? [['a-z', 'A-Z']] : [['a-z'], ['A-Z']];
  const parts = [...letters, ['0-9', '\\d'], ['_', '\\_']];
  if (!parts.every((spellings) => spellings.some((text) => members.includes(text)))) return members;
  const isPart = (member: string): boolean => parts.flat().includes(member);
  const first = members.findIndex(isPart);
  return members.flatMap((member, i) => (i === first ? '\\w' : isPart(member) ? [] : member));
}

/** Some elements from one on, written as one repeat. */
interface Repeat {
  readonly count: number;
  readonly text: string;
}

/** `\d\d*` is `\d+`. Each edit is shorter by itself, so `Error` stays. */
export function countEdits(pattern: JsText): Edit[] {
  const atomOf = (element: AST.Element): string =>
    (element.type === 'Quantifier' ? element.element : element).raw;
  return repeatEdits(pattern, (elements, at) => {
    const atom = atomOf(elements[at]);
    let [count, min, max, lazy] = [0, 0, 0, ''];
    for (let next; (next = elements[at + count]) && atomOf(next) === atom; count++) {
      const own = next.type === 'Quantifier' ? next : { min: 1, max: 1, greedy: true };
      [min, max, lazy] = [min + own.min, max + own.max, own.greedy ? lazy : '?'];
    }
    return count > 1 && max > 1 ? [{ count, text: atom + quantifierOf(min, max) + lazy }] : [];
  });
}

/** `\d+\.\d+\.\d+\.` is `(?:\d+\.){3}`. It is for after `countEdits`, or `-\d\d-\d\d\d` would be `(?:-\d\d){2}\d`. */
export function periodEdits(pattern: JsText): Edit[] {
  return repeatEdits(pattern, (elements, at) => {
    const repeats: Repeat[] = [];
    for (let period = 2; period <= MAX_PERIOD && at + 2 * period <= elements.length; period++) {
      let same = period;
      while (elements[at + same]?.raw === elements[at + (same % period)].raw) same++;
      const times = Math.floor(same / period);
      const piece = elements.slice(at, at + period).map(({ raw }) => raw);
      if (times > 1) repeats.push({ count: times * period, text: `(?:${piece.join('')}){${times}}` });
    }
    return repeats;
  });
}

/** From left to right, the repeat that saves the most at each place. */
function repeatEdits(
  pattern: JsText,
  repeatsAt: (elements: readonly AST.Element[], at: number) => Repeat[],
): Edit[] {
  const edits: Edit[] = [];
  const savingOf = ({ start, end, text }: Edit): number => end - start - text.length;
  visitRegExpAST(parse(pattern), {
    onAlternativeEnter({ elements }) {
      for (let at = 0; at < elements.length;) {
        const [best] = repeatsAt(elements, at)
          .map(({ count, text }) => ({
            count,
            text,
            start: elements[at].start,
            end: elements[at + count - 1].end,
          }))
          .filter((edit) => savingOf(edit) > 0)
          .sort((a, b) => savingOf(b) - savingOf(a));
        if (best) edits.push(best);
        at += best?.count ?? 1;
      }
    },
  });
  return edits;
}

/** The ranges in a pattern's classes that are not within the digits, or the letters of one case. */
export function mixedRangesIn(pattern: JsText): Set<string> {
  const ranges = new Set<string>();
  visitRegExpAST(parse(pattern), {
    onCharacterClassRangeEnter({ min, max }) {
      const ends = String.fromCodePoint(min.value, max.value);
      if (!ALPHANUMERIC.test(ends)) ranges.add(ends);
    },
  });
  return ranges;
}
