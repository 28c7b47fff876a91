/** Two long patterns, cut down to where they differ. */
import { diffArrays } from 'diff';

const MAX_WHOLE = 120;
const CONTEXT = 20;
const MAX_SHOWN = 400;
const MAX_EDITS = 400;

export function changedParts(before: string, after: string): [before: string, after: string] {
  if (Math.max(before.length, after.length) <= MAX_WHOLE) return [before, after];
  const [olds, news] = [before, after].map((text) => text.match(/\w+|\\?[^]/gu) ?? []);
  const parts = diffArrays(olds, news, { maxEditLength: MAX_EDITS }) ?? aroundOneChange(olds, news);
  const shown = ['', ''];
  parts.forEach(({ value, added, removed }, i) => {
    const characters = [...value.join('')];
    const head = i === 0 ? [] : characters.slice(0, CONTEXT);
    const tail = i === parts.length - 1 ? [] : characters.slice(-CONTEXT);
    const isKept = added || removed || characters.length <= head.length + tail.length + 1;
    const text = (isKept ? characters : [...head, '…', ...tail]).join('');
    if (!added) shown[0] += text;
    if (!removed) shown[1] += text;
  });
  return [shortened(shown[0], MAX_SHOWN), shortened(shown[1], MAX_SHOWN)];
}

export function shortened(text: string, most = MAX_WHOLE): string {
  return text.length > most ? `${[...text.slice(0, most)].slice(0, -1).join('')}…` : text;
}

function aroundOneChange(
  olds: readonly string[],
  news: readonly string[],
): { value: string[]; added?: boolean; removed?: boolean }[] {
  const same = olds.findIndex((token, i) => token !== news[i]);
  const end = same < 0 ? olds.length : same;
  return [
    { value: olds.slice(0, end) },
    { value: olds.slice(end), removed: true },
    { value: news.slice(end), added: true },
  ];
}
