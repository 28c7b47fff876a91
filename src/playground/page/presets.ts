/** Pairs whose verdicts surprise. */
import type { Dialect } from '../../dialects/index.js';
import type { Mode } from '../../ir/program.js';
import type { Entry, State } from './state.js';

export interface Preset {
  readonly name: string;
  readonly lesson: string;
  readonly state: State;
}

const { raw } = String;

function entry(source: string, flags = '', dialect: Dialect = 'js'): Entry {
  return { source, flags, dialect };
}

function preset(name: string, a: Entry, b: Entry, mode: Mode, lesson: string): Preset {
  return { name, lesson, state: { a, b, mode, captures: true } };
}

/** The page opens with the first. */
export const PRESETS: readonly Preset[] = [
  preset(
    'Two decimals',
    entry(raw`\d+\.?\d*`),
    entry(raw`\d*\.?\d+`),
    'full',
    'Both take 1.5, but they disagree on which side of the point may be bare.',
  ),
  preset(
    'Unrolled loop',
    entry(raw`"(?:[^"\\]|\\.)*"`),
    entry(raw`"[^"\\]*(?:\\.[^"\\]*)*"`),
    'spans',
    'The classic way to speed up a string pattern changes nothing that it matches, in any mode.',
  ),
  preset(
    'Order of choices',
    entry('Java|JavaScript'),
    entry('JavaScript|Java'),
    'exec',
    'They describe the same text, yet replace takes the first choice that fits.',
  ),
  preset(
    'Loose anchors',
    entry('^cat|dog$'),
    entry('^(?:cat|dog)$'),
    'test',
    'Each anchor binds to one choice only, so as a filter the first lets more through.',
  ),
  preset(
    'A third K',
    entry('k', 'iu'),
    entry('[kK]', 'u'),
    'spans',
    'With the flags i and u, k also matches the Kelvin sign.',
  ),
  preset(
    'Safe speed-up',
    entry('0+$'),
    entry('(?<!0)0+$'),
    'spans',
    'The lookbehind ends quadratic backtracking. It rules out some spans, but none that a search would pick.',
  ),
  preset(
    'Java’s dollar',
    entry(raw`^\d+$`, '', 'java'),
    entry(raw`^\d+$`),
    'test',
    'The same text in two languages: in Java, $ also matches before a final line break.',
  ),
  preset(
    'Python’s digits',
    entry(raw`\d+`, '', 'python'),
    entry('[0-9]+', '', 'python'),
    'full',
    'In Python, \\d matches the digits of every script, unless the flag a is set.',
  ),
  preset(
    'Spring’s star',
    entry('/files/*', '', 'spring'),
    entry('/files/{name}', '', 'spring'),
    'full',
    'A star in the last place also takes an empty segment, and a variable does not.',
  ),
];
