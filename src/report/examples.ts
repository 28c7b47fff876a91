/** What a pattern matches and just misses, for people. */
import { examples } from '../api/examples.js';
import type { Options } from '../api/options.js';
import type { PatternSpec } from '../dialects/index.js';
import { inputText } from './witness.js';

const MAX_SHOWN = 12;

export type Row = readonly [label: string, text: string];

/** Matches that show each part of a pattern, or its near misses. A `count` is filled up with the shortest strings. */
export function exampleRows(spec: PatternSpec, matching: boolean, options: Options, count?: number): Row[] {
  const covering = examples(spec, {
    ...options,
    matching,
    cover: true,
    count: count ?? (matching ? MAX_SHOWN + 1 : undefined),
  });
  const others =
    count !== undefined && covering.length < count ? examples(spec, { ...options, matching, count }) : [];
  const texts = [...new Set([...covering, ...others])]
    .slice(0, count ?? MAX_SHOWN)
    .map((text) => inputText(text));
  if (covering.length > texts.length) texts.push('… and more, which a larger --count lists');
  return texts.map((text, i) => [i > 0 ? '' : matching ? 'matches' : 'does not match', text]);
}
