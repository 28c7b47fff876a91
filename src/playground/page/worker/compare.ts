/** The verdicts of all four modes, each as soon as it is known. */
import type { Options } from '../../../api/options.js';
import { pairArguments } from '../../../api/pattern.js';
import type { PatternSpec } from '../../../dialects/index.js';
import { type Mode, MODES } from '../../../ir/program.js';
import { findExecDifference } from '../../../proof/exec-difference.js';
import type { Witness } from '../../../proof/witness.js';
import { execLines, execSummary } from '../../../report/exec.js';
import { knownRelation } from '../../../report/relation.js';
import { type Answer, type Example, isRefusal, type Update, type Verdict } from '../protocol.js';
import type { Question } from '../state.js';
import { exampleOf, withMoreExamples } from './examples.js';
import { remembered } from './memo.js';
import { FEW_STATES, MANY_STATES, orRefusal, readingOf, specFrom } from './reading.js';

export function* compareUpdates(question: Question): Generator<Update> {
  const readings = { a: readingOf('a', question.a), b: readingOf('b', question.b) };
  yield { kind: 'readings', readings };
  if (readings.a.refusal || readings.b.refusal) return;

  // Each mode has a short turn first, so that a hard one holds up no other.
  const hard: Mode[] = [];
  for (const mode of new Set([question.mode, ...MODES])) {
    const verdict = verdictOf(question, mode, FEW_STATES);
    if (isRefusal(verdict) ? verdict.code === 'LIMIT' : verdict.relation === 'different') hard.push(mode);
    if (!isRefusal(verdict) || verdict.code !== 'LIMIT') yield { kind: 'verdict', mode, verdict };
  }
  for (const mode of hard) yield { kind: 'verdict', mode, verdict: verdictOf(question, mode, MANY_STATES) };
}

function verdictOf({ a, b, ...question }: Question, mode: Mode, maxStates: number): Verdict {
  const options = { mode, maxStates, captures: question.captures || mode !== 'exec' };
  const specs = [specFrom(a), specFrom(b)] as const;
  const verdict = remembered(['verdict', a, b, options], () =>
    orRefusal({ a, b }, () => answerOf(...specs, options)),
  );
  return isRefusal(verdict) || mode !== question.mode ? verdict : withMoreExamples(verdict, ...specs, mode);
}

function answerOf(a: PatternSpec, b: PatternSpec, options: Options): Answer {
  const { relation, ...found } = knownRelation(a, b, options);
  const listed = (witness: Witness | undefined, spec: PatternSpec): Example[] =>
    witness ? [exampleOf(witness, spec, options)] : [];
  const regions = {
    onlyA: listed(found.onlyA, a),
    both: listed(found.both, a),
    onlyB: listed(found.onlyB, b),
  };
  if (relation === 'equivalent') return { relation, regions };

  const [[ofA], [ofB]] = [regions.onlyA, regions.onlyB];
  const side = !ofA || (ofB && ofB.input.length < ofA.input.length) ? 'b' : 'a';
  const witness = { ...(side === 'a' ? ofA : ofB), side } as const;
  const difference =
    options.mode === 'exec' ? findExecDifference(...pairArguments(a, b, options)) : undefined;
  const detail = difference && { summary: execSummary(difference), lines: execLines(difference) };
  return { relation, regions, witness, detail };
}
