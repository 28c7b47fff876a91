/** What mode `full` cannot see. It matches each pattern against a whole input, so a lost anchor changes nothing there. */
import { findDifference } from '../api/find-difference.js';
import type { Options } from '../api/options.js';
import type { Pattern } from '../api/pattern.js';
import { RegexEquivError } from '../errors.js';
import type { Difference } from '../proof/witness.js';
import { asRemark } from './remark.js';
import { inputText } from './witness.js';

/** For two patterns that are equivalent in `full`: an input on which `test` differs, if one is soon found. */
export function unseenDifference(a: Pattern, b: Pattern, options: Options): Difference | undefined {
  const difference = asRemark(options, (limited) => findDifference(a, b, { ...limited, mode: 'test' }));
  return difference instanceof RegexEquivError ? undefined : difference;
}

export function unseenDifferenceText({ input, matchedBy }: Difference): string {
  return `Mode full cannot see anchors: a search, as by test, finds a match in ${inputText(input)} only with ${matchedBy}.`;
}
