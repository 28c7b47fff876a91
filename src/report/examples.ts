/** What a pattern matches and just misses, for people. */
import { examples } from '../api/examples.js';
import { matches } from '../api/matches.js';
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
  const shown = [...new Set([...covering, ...others])].slice(0, count ?? MAX_SHOWN);
  // To someone who calls `test`, `"a.js"` matches `/\.js$/`.
  const inPart = shown.filter((text) => !matching && matches(spec, text, { ...options, mode: 'test' }));
  const rowsOf = (label: string, texts: readonly string[]): Row[] =>
    texts.map((text, i) => [i > 0 ? '' : label, inputText(text)]);
  return [
    ...rowsOf('matches only in part', inPart),
    ...rowsOf(
      matching ? 'matches' : 'does not match',
      shown.filter((text) => !inPart.includes(text)),
    ),
    ...(covering.length > shown.length ? [['', '… and more, which examples --count lists'] as const] : []),
  ];
}
