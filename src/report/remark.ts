import type { Options } from '../api/options.js';
import { LimitError, NonRegularError, RegexEquivError, UnsupportedError } from '../errors.js';

/** A check that nobody asked for should not keep them waiting. */
const MAX_STATES = 200_000;

/** The answer to a question that only adds to a verdict, or why there is none. */
export function asRemark<T>(options: Options, question: (options: Options) => T): T | RegexEquivError {
  try {
    return question({ ...options, maxStates: options.maxStates ?? MAX_STATES });
  } catch (error) {
    if (error instanceof LimitError || error instanceof UnsupportedError || error instanceof NonRegularError)
      return error;
    throw error;
  }
}
