/** Whether the rewrite is safe, and the verdicts of all four modes, each as soon as it is known. */
import type { Options } from '../../../api/options.js';
import { pairArguments } from '../../../api/pattern.js';
import type { PatternSpec } from '../../../dialects/index.js';
import { type Mode, MODES } from '../../../ir/program.js';
import { findExecDifference } from '../../../proof/exec-difference.js';
import type { Witness } from '../../../proof/witness.js';
import { unseenDifference } from '../../../report/anchors.js';
import { A_AND_B, execLines, execSummary } from '../../../report/exec.js';
import { knownRelation } from '../../../report/relation.js';
import { growthRemark, safetyEvidence, safetySummary } from '../../../report/safety.js';
import { explainRewrite } from '../../../rewrite/check.js';
import {
  type Answer,
  type Example,
  isRefusal,
  type Refusal,
  type Safety,
  type Update,
  type Verdict,
} from '../protocol.js';
import type { Question } from '../state.js';
import { coverOf, matchModeOf } from './cover.js';
import { exampleOf, withMoreExamples } from './examples.js';
import { remembered } from './memo.js';
import { FEW_STATES, MANY_STATES, orRefusal, readingsOf, specFrom, usableSpecs } from './reading.js';

export function* compareUpdates(question: Question): Generator<Update> {
  const readings = readingsOf(question);
  yield { kind: 'readings', readings };
  if (readings.a.refusal || readings.b.refusal) return yield* coverUpdates(question);

  // Each question has a short turn first, so that a hard one holds up no other.
  const quick = safetyOf(question, FEW_STATES);
  const isSafetyHard = isRefusal(quick) && quick.code === 'LIMIT';
  if (!isSafetyHard) yield { kind: 'safety', safety: quick };
  const hard: Mode[] = [];
  for (const mode of new Set([question.mode, ...MODES])) {
    const verdict = verdictOf(question, mode, FEW_STATES);
    if (isRefusal(verdict) ? verdict.code === 'LIMIT' : verdict.relation === 'different') hard.push(mode);
    if (!isRefusal(verdict) || verdict.code !== 'LIMIT') yield { kind: 'verdict', mode, verdict };
  }
  yield* coverUpdates(question);
  if (isSafetyHard) yield { kind: 'safety', safety: safetyOf(question, MANY_STATES) };
  for (const mode of hard) yield { kind: 'verdict', mode, verdict: verdictOf(question, mode, MANY_STATES) };
}

function* coverUpdates(question: Question): Generator<Update> {
  const { a, b } = usableSpecs(question);
  const mode = matchModeOf(question.mode);
  yield { kind: 'cover', side: 'a', cover: a && coverOf(a, b, mode) };
  yield { kind: 'cover', side: 'b', cover: b && coverOf(b, a, mode) };
}

function safetyOf({ a, b }: Question, maxStates: number): Safety | Refusal {
  return remembered(['safety', a, b, maxStates], () =>
    orRefusal({ a, b }, () => {
      const specs = [specFrom(a), specFrom(b)] as const;
      const explained = explainRewrite(...specs, {
        mode: 'exec',
        captures: true,
        backreferences: true,
        maxStates,
      });
      const evidence = [
        ...safetyEvidence(explained, A_AND_B),
        ...growthRemark(...specs, explained, { backreferences: true, maxStates }, A_AND_B),
      ];
      return { safe: explained.check.safe, summary: safetySummary(explained, A_AND_B), evidence };
    }),
  );
}

function verdictOf({ a, b, ...question }: Question, mode: Mode, maxStates: number): Verdict {
  const options = { mode, maxStates, backreferences: true, captures: question.captures || mode !== 'exec' };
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
  if (relation === 'equivalent') {
    const hidesAnchor =
      options.mode === 'full' &&
      unseenDifference(a, b, { backreferences: true, maxStates: FEW_STATES }) !== undefined;
    return { relation, regions, hidesAnchor };
  }

  const [[ofA], [ofB]] = [regions.onlyA, regions.onlyB];
  const side = !ofA || (ofB && ofB.input.length < ofA.input.length) ? 'b' : 'a';
  const witness = { ...(side === 'a' ? ofA : ofB), side } as const;
  const difference =
    options.mode === 'exec' ? findExecDifference(...pairArguments(a, b, options)) : undefined;
  const detail = difference && { summary: execSummary(difference), lines: execLines(difference) };
  return { relation, regions, witness, detail };
}
