/** Our answers, in the shapes in which the oracle gives the JDK's. */
import { findMatches } from '../../src/api/find-matches.js';
import { LimitError, NonRegularError, UnsupportedError } from '../../src/index.js';
import type { JavaPattern } from './oracle.js';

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

/** For each `find()`, the start and end of the match, and with `captures` of every group. */
export function found(
  pattern: JavaPattern,
  input: string,
  captures: boolean,
  maxStates?: number,
): number[][] {
  return findMatches(pattern, input, { captures, maxStates }).matches.map((spans) =>
    spans.slice(0, captures ? undefined : 1).flatMap((span) => span ?? [-1, -1]),
  );
}
