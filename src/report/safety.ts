/** Whether a rewrite is safe to ship, for people. */
import type { Options } from '../api/options.js';
import type { PatternSpec } from '../dialects/index.js';
import type { Anchoring, ExplainedCheck } from '../rewrite/check.js';
import { execLines, execSummary, type SideNames } from './exec.js';
import { growthRows, growthsOf } from './growth.js';
import { labelled, readingText } from './pattern.js';
import type { Style } from './style.js';
import { legendFor, witnessText } from './witness.js';

const BEFORE_AND_AFTER: SideNames = { a: 'before', b: 'after' };

const FLAG_EFFECTS: Readonly<Record<string, string>> = {
  g: 'replace and match go on past the first match, and test keeps a lastIndex',
  y: 'a match must start at lastIndex',
  d: 'a match has indices',
};

const ANCHORING_NOTES: Readonly<Record<Anchoring, string>> = {
  start: 'This is about these calls, which match only at the start of the input.',
  whole: 'This is about these calls, which match only the whole input.',
};

/** Why a rewrite is safe or not, as the end of a sentence. */
export function safetySummary(
  { check, difference, whole, slowdown }: ExplainedCheck,
  names = BEFORE_AND_AFTER,
): string {
  const { a, b } = names;
  switch (check.change) {
    case 'none':
      return `${b} finds the same matches as ${a} in every input${slowdown ? ', but can be far slower' : ''}`;
    case 'flags':
      return 'the matches are the same, but a flag has changed';
    case 'wider':
      return `${b} matches inputs that ${a} does not`;
    case 'narrower':
      return `${b} misses inputs that ${a} matches`;
    case 'different':
      return `${b} misses some inputs that ${a} matches, and matches others`;
    default:
      return whole
        ? `a search finds the same, but in a match of the whole input ${execSummary(difference!, names)}`
        : `they match the same inputs, but ${execSummary(difference!, names)}`;
  }
}

/** Indented lines with the inputs and flags that show it. */
export function safetyEvidence(
  { check, flags, difference, slowdown }: ExplainedCheck,
  names = BEFORE_AND_AFTER,
): string[] {
  const { gained, lost } = check;
  return [
    ...labelled([
      ...(lost ? [['no longer matches', witnessText(lost)] as const] : []),
      ...(gained ? [['now also matches', witnessText(gained)] as const] : []),
    ]),
    ...(difference ? execLines(difference, names) : []),
    ...flagLines(flags, names).map((line) => `  ${line}`),
    ...(slowdown ? growthRows([{ complexity: slowdown.before }, slowdown.after], slowdown.use, names) : []),
  ];
}

/** Each side's growth where that decides nothing, and so is no evidence. */
export function growthRemark(
  before: PatternSpec,
  after: PatternSpec,
  { slowdown }: ExplainedCheck,
  options: Options,
  names = BEFORE_AND_AFTER,
): string[] {
  return slowdown ? [] : growthsOf(before, after, options, names).lines;
}

export function flagLines({ lost, gained }: ExplainedCheck['flags'], { a, b }: SideNames): string[] {
  const line = (side: string, flag: string): string =>
    `Only ${side} has the ${flag} flag, with which ${FLAG_EFFECTS[flag]}.`;
  return [...[...lost].map((flag) => line(a, flag)), ...[...gained].map((flag) => line(b, flag))];
}

export function safetyLines(
  before: PatternSpec,
  after: PatternSpec,
  explained: ExplainedCheck,
  options: Options,
  style: Style,
  anchoring?: Anchoring,
): string[] {
  const evidence = safetyEvidence(explained);
  // The remark is about a search.
  const growth = anchoring ? [ANCHORING_NOTES[anchoring]] : growthRemark(before, after, explained, options);
  return [
    `${explained.check.safe ? style.good('Safe:') : style.bad('Not safe:')} ${safetySummary(explained)}.`,
    ...labelled([
      ['before', readingText(before, style)],
      ['after', readingText(after, style)],
    ]),
    ...(evidence.length > 0 ? ['', ...evidence] : []),
    ...legendFor(evidence).map(style.faint),
    ...(growth.length > 0 ? ['', ...growth] : []),
  ];
}
