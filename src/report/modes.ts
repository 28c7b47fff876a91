import type { Mode } from '../ir/program.js';

/** What each mode compares, as a phrase. */
export const MODE_SUBJECTS: Readonly<Record<Mode, string>> = {
  spans: 'the pieces of an input that each can match',
  full: 'the whole strings that each accepts',
  test: 'the inputs in which each finds some match',
  exec: 'the matches that exec and replace pick',
};

/** What it means to be equivalent in each mode, in the order in which reports list them. */
export const MODE_AGREEMENTS: Readonly<Record<Mode, string>> = {
  test: 'same result of test',
  full: 'same whole strings',
  spans: 'same possible matches',
  exec: 'same matches and groups',
};
