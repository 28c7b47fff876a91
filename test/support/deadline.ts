/** V8 can backtrack for years on a ten-character pattern, and only a script's timeout interrupts it. */
import { createContext, Script } from 'node:vm';

export class DeadlineError extends Error {}

const ORACLE_MS = 5_000;
const context = createContext({ task: undefined });
const script = new Script('task()');

/** Runs a task that consults the engine. It throws a `DeadlineError` if that takes too long. */
export function withDeadline<T>(task: () => T, timeout = ORACLE_MS): T {
  context.task = task;
  try {
    return script.runInContext(context, { timeout });
  } catch (error) {
    if (error?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new DeadlineError(`The engine gave no answer in ${timeout} ms`, { cause: error });
  }
}
