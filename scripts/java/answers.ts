/** Holds our answers about one pattern against the JDK's, be they live or recorded. */
import { deepStrictEqual } from 'node:assert';
import {
  LimitError,
  matches,
  NonRegularError,
  PatternSyntaxError,
  UnsupportedError,
} from '../../src/index.js';
import { findMatches } from '../../src/proof/find-matches.js';
import type { JavaPattern, Run } from './oracle.js';

export const QUESTIONS = ['matches', 'find', 'positions', 'groups'] as const;
export type Question = (typeof QUESTIONS)[number];

/** An input, and what the JDK made of it; null if it threw. */
export type Case = [input: string, run: Run | null];

/** The answer, or `undefined` if we decline to give one. Any other error is a fault, and goes on up. */
export function unlessRefused<T>(question: () => T): T | undefined {
  try {
    return question();
  } catch (error) {
    if ([UnsupportedError, NonRegularError, LimitError].some((kind) => error instanceof kind))
      return undefined;
    throw error;
  }
}

export function isAccepted(pattern: JavaPattern): boolean {
  try {
    unlessRefused(() => matches(pattern, ''));
    return true;
  } catch (error) {
    if (error instanceof PatternSyntaxError) return false;
    throw error;
  }
}

/** Throws at the first wrong answer, and returns the questions that got none. */
export function refusedQuestions(
  pattern: JavaPattern,
  cases: readonly Case[],
  maxStates?: number,
): Question[] {
  return QUESTIONS.filter((question) =>
    cases.some(([input, run]) => {
      const ours = unlessRefused(() => ourAnswer(question, pattern, input, maxStates));
      const jdk = run ? jdkAnswer(question, run) : 'throws';
      if (ours !== undefined)
        deepStrictEqual(ours, jdk, `${question}: ${JSON.stringify({ input, ours, jdk })}`);
      return ours === undefined;
    }),
  );
}

function ourAnswer(question: Question, pattern: JavaPattern, input: string, maxStates?: number): unknown {
  if (question === 'matches') return matches(pattern, input, { maxStates });
  if (question === 'find') return matches(pattern, input, { mode: 'test', maxStates });
  const captures = question === 'groups';
  return findMatches(pattern, input, { captures, maxStates }).matches.map((spans) =>
    spans.slice(0, captures ? undefined : 1).flatMap((span) => span ?? [-1, -1]),
  );
}

function jdkAnswer(question: Question, [matched, found]: Run): unknown {
  if (question === 'matches') return matched;
  if (question === 'find') return found.length > 0;
  return question === 'groups' ? found : found.map((offsets) => offsets.slice(0, 2));
}
