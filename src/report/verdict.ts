/** The verdict on two patterns as the command and the REPL print it: in the mode asked, or else in all four. */
import { type Options, settingsOf } from '../api/options.js';
import { pairArguments, type Pattern } from '../api/pattern.js';
import type { PatternSpec } from '../dialects/index.js';
import { RegexEquivError } from '../errors.js';
import type { Mode } from '../ir/program.js';
import { findExecDifference } from '../proof/exec-difference.js';
import { flagChanges } from '../rewrite/check.js';
import { unseenDifference, unseenDifferenceText } from './anchors.js';
import { A_AND_B, execLines, execSummary } from './exec.js';
import { growthsOf } from './growth.js';
import { MODE_AGREEMENTS, MODE_SUBJECTS } from './modes.js';
import { labelled, readingText } from './pattern.js';
import { type KnownRelation, knownRelation } from './relation.js';
import { asRemark } from './remark.js';
import { flagLines } from './safety.js';
import type { Style } from './style.js';
import { legendFor, witnessText } from './witness.js';

export interface Verdict {
  /** In the mode asked, or else in `spans`. */
  readonly equivalent: boolean;
  readonly lines: readonly string[];
}

/** What one mode says. */
interface Answer {
  readonly same: boolean;
  /** How they differ, as the end of a sentence. */
  readonly summary: string;
  /** Indented lines with the inputs that show it. */
  readonly evidence: readonly string[];
}

const SAME: Answer = { same: true, summary: '', evidence: [] };

const RELATIONS: Readonly<Record<Exclude<KnownRelation['relation'], 'equivalent'>, string>> = {
  subset: 'b matches everything that a does, and more',
  superset: 'a matches everything that b does, and more',
  overlap: 'each matches something that the other does not',
  disjoint: 'they have no match in common',
  different: 'how else they relate is beyond the limits',
};

export function verdictOn(first: Pattern, second: Pattern, options: Options, style: Style): Verdict {
  const [a, b] = pairArguments(first, second, options);
  const answer = answerIn(a, b, options, options.mode !== undefined);
  const [headline, ...details] = options.mode
    ? inOneMode(a, b, options, answer, style)
    : inAllModes(a, b, options, answer, style);
  const readings = labelled([
    ['a', readingText(a, style)],
    ['b', readingText(b, style)],
  ]);
  const { lines: growth, slower } = growthsOf(a, b, options, A_AND_B);
  const caveat = answer.same && slower ? style.warn(` But ${slower} can be far slower.`) : '';
  return {
    equivalent: answer.same,
    lines: [
      headline + caveat,
      ...readings,
      '',
      ...details,
      ...legendFor(details).map(style.faint),
      ...(growth.length > 0 ? ['', ...growth] : []),
    ],
  };
}

function inOneMode(a: PatternSpec, b: PatternSpec, options: Options, answer: Answer, style: Style): string[] {
  const mode = options.mode!;
  const groups = mode === 'exec' && options.captures !== false ? ', with their groups' : '';
  const meaning = style.faint(`Mode ${mode} compares ${MODE_SUBJECTS[mode]}${groups}.`);
  if (!answer.same)
    return [`${style.bad('Not equivalent:')} ${answer.summary}.`, ...answer.evidence, meaning];
  const unseen = mode === 'full' ? unseenDifference(a, b, options) : undefined;
  const remarks = [
    ...(unseen ? [unseenDifferenceText(unseen)] : []),
    ...flagLines(flagChanges(a, b), A_AND_B),
  ];
  return [
    `${style.good(`Equivalent in mode ${mode}:`)} ${agreement(mode, options)}.`,
    meaning,
    ...remarks.map(style.warn),
  ];
}

function inAllModes(a: PatternSpec, b: PatternSpec, options: Options, spans: Answer, style: Style): string[] {
  const remarkIn = (mode: Mode): Answer | RegexEquivError =>
    asRemark({ ...options, mode }, (limited) => answerIn(a, b, limited));
  // `spans` implies `full` and `test`.
  const [test, full] = (['test', 'full'] as const).map((mode) => (spans.same ? SAME : remarkIn(mode)));
  let exec = remarkIn('exec');
  // What differs in `test` differs in `exec`.
  if (exec instanceof RegexEquivError && differs(test)) exec = test;
  const answers = { test, full, spans, exec };

  const rows = (Object.keys(MODE_AGREEMENTS) as Mode[]).flatMap((mode) => {
    const answer = answers[mode];
    const title = `${agreement(mode, options)} ${style.faint(`(${mode})`)}`;
    if (answer instanceof RegexEquivError) {
      return [
        `  ${style.warn('?  ')}  ${title}: ${answer.code === 'LIMIT' ? 'beyond the limits' : 'not decided'}; mode ${mode} says more`,
      ];
    }
    if (answer.same)
      return [
        `  ${style.good('yes')}  ${title}${mode === 'full' && differs(test) ? ', but this mode cannot see anchors' : ''}`,
      ];
    const how = mode === 'exec' && answer !== test ? `: ${answer.summary}` : '';
    return [`  ${style.bad('no ')}  ${title}${how}`, ...answer.evidence.map((line) => `       ${line}`)];
  });
  const flags = flagLines(flagChanges(a, b), A_AND_B);
  return [headlineOf(spans, exec, flags.length > 0, options, style), ...rows, ...flags.map(style.warn)];
}

/** It claims no more than the rows under it bear out. */
function headlineOf(
  spans: Answer,
  exec: Answer | RegexEquivError,
  otherFlags: boolean,
  options: Options,
  style: Style,
): string {
  const isKnown = !(exec instanceof RegexEquivError);
  if (!spans.same) {
    if (!isKnown || !exec.same) return `${style.bad('Not equivalent:')} ${spans.summary}.`;
    return `${style.warn('Partly the same:')} a search finds the ${agreement('exec', options)}, but they differ in what else they could match.`;
  }
  const partly = `${style.warn('Partly the same:')} a and b can match the same text`;
  if (!isKnown) return `${partly}; whether a search picks the same is not known.`;
  if (!exec.same) return `${partly}, but ${exec.summary}.`;
  if (otherFlags)
    return `${style.warn('Partly the same:')} a and b find the same matches, but their flags differ.`;
  return `${style.good('Equivalent:')} no input tells a and b apart${options.captures === false ? ', groups aside' : ''}.`;
}

function differs(answer: Answer | RegexEquivError): answer is Answer {
  return !(answer instanceof RegexEquivError) && !answer.same;
}

function agreement(mode: Mode, { captures }: Options): string {
  return mode === 'exec' && captures === false ? 'same matches' : MODE_AGREEMENTS[mode];
}

/** A match that they have in common is left out of the table of all modes. */
function answerIn(a: PatternSpec, b: PatternSpec, options: Options, withCommon = false): Answer {
  if (options.mode === 'exec') {
    const difference = findExecDifference(a, b, settingsOf(options));
    return difference
      ? { same: false, summary: execSummary(difference), evidence: execLines(difference) }
      : SAME;
  }
  const { relation, onlyA, onlyB, both } = knownRelation(a, b, options);
  if (relation === 'equivalent') return SAME;
  const regions = Object.entries({ 'only a': onlyA, 'only b': onlyB, both: withCommon && both });
  const [idle, other] = onlyA ? 'ba' : 'ab';
  const isIdle = !both && (relation === 'subset' || relation === 'superset');
  return {
    same: false,
    summary: isIdle ? `${idle} never matches, and ${other} does` : RELATIONS[relation],
    evidence: labelled(
      regions.flatMap(([label, witness]) => (witness ? [[label, witnessText(witness)] as const] : [])),
    ),
  };
}
