/** A report as a SARIF log, with a rule for each kind of change. */
import { sarifLog } from '../../lint/formats/sarif.js';
import { type Finding, locationOf } from '../../lint/report.js';
import { type Kind, KINDS, UNSAFE_KINDS } from '../kinds.js';
import { DETAILS, type DiffReport, fails, kindsOf, needsLook, ROOTS } from '../report.js';
import { evidenceLines, patternLines, titleOf } from './wording.js';

const SUMMARIES: Readonly<Record<Kind, string>> = {
  different: 'The pattern misses some inputs that it matched, and matches others.',
  narrower: 'The pattern misses inputs that it matched.',
  wider: 'The pattern matches inputs that it did not.',
  matches: 'The pattern matches other text in the same inputs.',
  groups: 'The groups of the pattern have changed.',
  flags: 'A flag that callers notice has changed.',
  slower: 'The pattern can be far slower than it was, or is new and exponential.',
  unknown: 'What the change does is not known.',
  added: 'The pattern is new.',
  removed: 'The pattern is gone.',
};
const HELP =
  'Check that this is meant. The message has an input that shows it, or the reason why there is none.';

export function sarifOf(report: DiffReport, failOn: readonly Kind[]): object {
  const findings = report.changes
    .filter((change) => needsLook(change, failOn))
    .map((change): Finding => {
      const { site } = DETAILS.get(change) ?? {};
      return {
        rule: kindsOf(change)[0],
        severity: fails(change, failOn) ? 'error' : 'warning',
        message: [titleOf(change), ...patternLines(change), ...evidenceLines(change)].join('\n'),
        // What is gone has no line in the new version.
        locations: [
          site
            ? locationOf(site)
            : { file: change.file, line: 1, column: 1, pattern: change.before?.pattern ?? '' },
        ],
      };
    });
  const rules = KINDS.map(
    (id) =>
      ({
        id,
        summary: SUMMARIES[id],
        help: HELP,
        severity: UNSAFE_KINDS.includes(id) ? 'error' : 'info',
      }) as const,
  );
  const { changes, skipped, passedOver } = report;
  return sarifLog({ patterns: changes.length, findings, skipped, passedOver }, rules, ROOTS.get(report)!);
}
