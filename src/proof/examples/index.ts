import type { PatternSpec } from '../../dialects/index.js';
import { ask, load } from '../load.js';
import type { Settings } from '../settings.js';
import { Acceptor } from './acceptor.js';
import { coveringExamples } from './cover.js';
import { nearMisses } from './near-misses.js';
import { shortestExamples } from './shortest.js';

export interface Selection {
  readonly count: number;
  readonly matching: boolean;
  readonly cover: boolean;
}

/** Near misses are sought beside this many covering examples, or as many as are asked for. */
const BASES = 30;

export function examplesOf(spec: PatternSpec, selection: Selection, settings: Settings): string[] {
  const { count, matching, cover } = selection;
  return ask(settings, (terms) => {
    const take = (texts: Iterable<string>, most: number): string[] => {
      const found = new Set<string>();
      if (most === 0) return [];
      for (const text of texts) {
        terms.budget.allocate(100 + 10 * text.length);
        if (found.add(text).size === most) break;
      }
      return [...found];
    };
    const acceptor = new Acceptor(terms, load(terms, spec, settings), settings.mode, matching || cover);
    if (!cover) return take(shortestExamples(acceptor), count);
    const covering = coveringExamples(terms, spec, settings, acceptor);
    return take(matching ? covering : nearMisses(acceptor, take(covering, Math.max(BASES, count))), count);
  });
}
