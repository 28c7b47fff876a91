/** The words that all the formats share. Users' text in them is printable, so that each string is one line. */
import { growthText, worstCaseText } from '../../complexity/growth.js';
import { printable } from '../../printable.js';
import { safetyEvidence, safetySummary } from '../../report/safety.js';
import { changedParts, shortened } from '../changed-part.js';
import { KINDS } from '../kinds.js';
import { type Change, DETAILS, type DiffReport, kindsOf } from '../report.js';

const MAX_EVIDENCE = 300;

export function placeText({ file, before, after }: Change): string {
  const line = (after ?? before)?.line;
  return `${printable(file)}${line ? `:${line}` : ''}`;
}

export function titleOf(change: Change): string {
  if (change.change === 'added' && change.slower) return 'added, exponential';
  const titles: Readonly<Record<string, string>> = {
    matches: 'other matches',
    groups: 'other groups',
    flags: 'other flags',
  };
  return (
    kindsOf(change)
      .map((kind) => titles[kind] ?? kind)
      .join(', ') || 'safe'
  );
}

/** `- before` and `+ after`. */
export function patternLines(change: Change): string[] {
  const { before, after } = change;
  const [old, now] =
    before && after
      ? changedParts(before.pattern, after.pattern)
      : [before, after].map((side) => side && shortened(side.pattern));
  const flags = DETAILS.get(change)?.flags?.map(
    (own) => `  (${own ? `flags ${printable(own)}` : 'no flags'})`,
  ) ?? ['', ''];
  return [
    old !== undefined && `- ${printable(old)}${flags[0]}`,
    now !== undefined && `+ ${printable(now)}${flags[1]}`,
  ].filter((line) => line !== false);
}

/** The inputs that show a change, or why there is no verdict. */
export function evidenceLines(change: Change): string[] {
  const { explained } = DETAILS.get(change) ?? {};
  const { before, after, slower } = change;
  const lines = explained ? safetyEvidence(explained).map((line) => line.slice(2)) : [];
  if (explained?.difference) lines.unshift(`${safetySummary(explained)}:`);
  if (!explained && slower) lines.push(`${growthText(slower)} on  ${worstCaseText(slower.worstCase!)}`);
  if ('reason' in change && change.reason) lines.push(change.reason);
  if (before && after && DETAILS.get(change)?.hasMoved)
    lines.push(`it was at ${printable(before.file)}:${before.line}`);
  return lines.map((line) => shortened(line, MAX_EVIDENCE));
}

export function summaryOf({ changes, skipped, passedOver = [] }: DiffReport): string {
  const count = (kind: string | undefined): number =>
    changes.filter((change) => kindsOf(change)[0] === kind).length;
  const names: Readonly<Record<string, string>> = {
    matches: 'with other matches',
    groups: 'with other groups',
    flags: 'with other flags',
  };
  const counts = [undefined, ...KINDS].flatMap((kind) =>
    count(kind) > 0 ? `${count(kind)} ${kind ? (names[kind] ?? kind) : 'proven safe'}` : [],
  );
  const total = changes.length === 1 ? '1 regex changed' : `${changes.length} regexes changed`;
  const unread = passedOver.map(({ what, count }) => `${what} (${count})`).join(', ');
  const rest = `${skipped.length > 0 ? `; ${skipped.length} skipped` : ''}${unread && `; not read: ${unread}`}`;
  return `${changes.length > 0 ? `${total}: ${counts.join(', ')}` : 'No regex changed'}${rest}`;
}
