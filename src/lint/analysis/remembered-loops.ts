/**
 * Since 9, Java remembers where an iteration of a group has failed, and does not try it there again. It does so for a
 * greedy repeat with no upper bound that stands in no other repeat, unless the pattern has a backreference.
 */
import { type Edit, edited } from '../../dialects/edit.js';

const TOKEN = /\\Q[^]*?(?:\\E|$)|\\[^]|\[\^?\]?|\)(?:(?:[*+?]|\{\d+(?:,\d*)?\})[?+]?)?|[(\]]/g;
const GREEDY_AND_UNBOUNDED = /^\)(?:\*|\+|\{(\d+),\})$/;

/** The source with each such repeat cut short. What is still exponential then, Java does not spare. */
export function withoutRememberedLoops(source: string): string {
  // The cuts within each open group, after those outside all.
  const cuts: Edit[][] = [[]];
  let openClasses = 0;
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (token[0] === '[') openClasses++;
    else if (openClasses > 0) openClasses -= Number(token === ']');
    else if (/^\\[1-9k]/.test(token)) return source;
    else if (token === '(') cuts.push([]);
    else if (token[0] === ')' && cuts.length > 1) {
      const inner = cuts.pop()!;
      const repeat = GREEDY_AND_UNBOUNDED.exec(token);
      const text = `){1,${Math.max(1, Number(repeat?.[1] ?? 1))}}`;
      if (token === ')') cuts.at(-1)!.push(...inner);
      else if (repeat) cuts.at(-1)!.push({ start: index, end: index + token.length, text });
    }
  }
  return edited(source, cuts[0]);
}
