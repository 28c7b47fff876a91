/** Holds our answers about one pattern against its engine's, be they live or recorded. */
import { deepStrictEqual } from 'node:assert';
import {
  LimitError,
  matches,
  NonRegularError,
  PatternSyntaxError,
  UnsupportedError,
} from '../../src/index.js';
import { findMatches, wholeCharacters } from '../../src/proof/find-matches.js';
import type { EnginePattern, Run } from './oracle.js';

export const QUESTIONS = ['matches', 'find', 'positions', 'groups'] as const;
export type Question = (typeof QUESTIONS)[number];

/** An input, and what the engine made of it; null if it failed. */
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

export function isAccepted(pattern: EnginePattern): boolean {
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
  pattern: EnginePattern,
  cases: readonly Case[],
  maxStates?: number,
): Question[] {
  return QUESTIONS.filter((question) =>
    cases.some(([input, run]) => {
      const ours = unlessRefused(() => ourAnswer(question, pattern, input, maxStates));
      // Where an engine throws we must refuse. Only PHP fails at limits of its own.
      const theirs = run ? engineAnswer(question, input, run) : pattern.dialect === 'pcre' ? ours : 'throws';
      if (ours !== undefined)
        deepStrictEqual(ours, theirs, `${question}: ${JSON.stringify({ input, ours, theirs })}`);
      return ours === undefined;
    }),
  );
}

function ourAnswer(question: Question, pattern: EnginePattern, input: string, maxStates?: number): unknown {
  if (question === 'matches') return matches(pattern, input, { backreferences: true, maxStates });
  if (question === 'find') return matches(pattern, input, { mode: 'test', backreferences: true, maxStates });
  const captures = question === 'groups';
  return findMatches(pattern, input, { captures, backreferences: true, maxStates }).matches.map((spans) =>
    spans.slice(0, captures ? undefined : 1).flatMap((span) => span ?? [-1, -1]),
  );
}

function engineAnswer(question: Question, input: string, [matched, found]: Run): unknown {
  if (question === 'matches') return matched;
  if (question === 'find') return found.length > 0;
  return found.map((offsets) => widened(input, question === 'groups' ? offsets : offsets.slice(0, 2)));
}

/** Starts and ends as we report them: a span that splits a character has all of it. */
export function widened(input: string, offsets: readonly number[]): number[] {
  return offsets.flatMap((start, i) => (i % 2 ? [] : wholeCharacters(input, start, offsets[i + 1])));
}
