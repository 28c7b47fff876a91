/** A function that returns a bare RegExp has no other way to say that it is slower than what it was given. */
export function warnOfSlowdown(message: string | undefined): void {
  const { process } = globalThis as { process?: { emitWarning?(message: string, options: object): void } };
  if (message) process?.emitWarning?.(message, { type: 'RegexEquivWarning', code: 'REGEX_EQUIV_SLOWER' });
}
