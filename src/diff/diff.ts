/** What a change to some files did to their patterns. */
import { type LintOptions, type LintSettings, lintSettingsOf } from '../lint/options.js';
import { DEFAULT_LINT_STATES } from '../lint/analysis/quota.js';
import type { Skipped } from '../lint/report.js';
import { GENERATED_FILES } from '../sources/generated.js';
import { isData, kindOf } from '../sources/kind.js';
import { groupBy } from '../sources/occurrence.js';
import { Project } from '../sources/project.js';
import type { Changeset, Version } from './changeset.js';
import { folderChangeset } from './folders.js';
import { gitChangeset, type Revisions } from './git.js';
import { judged } from './judge.js';
import { KINDS } from './kinds.js';
import { paired, type Versions } from './pairing.js';
import { type Found, Patterns } from './patterns.js';
import { type Change, type DiffReport, kindsOf, ROOTS } from './report.js';

/** The target is what `git diff` would take, or two paths. */
export async function diff(
  target: Revisions | readonly [string, string],
  options: LintOptions,
  timeoutMs?: number,
): Promise<DiffReport> {
  const settings = lintSettingsOf(options);
  const changeset = 'operands' in target ? gitChangeset(target, settings) : folderChangeset(target, settings);
  const sides = await readBoth(changeset, { ...settings, cwd: changeset.root });
  const { versions, changes, skipped } = comparable(changeset, sides);

  // Lint asks many small questions, and a few changes deserve the whole budget.
  const isGiven = options.maxStates !== undefined || settings.maxStates !== DEFAULT_LINT_STATES;
  const limits = { maxStates: isGiven ? settings.maxStates : undefined, timeoutMs };
  const pairs = paired(versions).filter(
    ({ before, after }) =>
      !(after ? sides[1].files.ignores.covers(after) : sides[0].files.ignores.covers(before!)),
  );
  pairs.forEach((pair, done) => {
    settings.onProgress?.({ phase: 'comparing', done, total: pairs.length });
    changes.push(judged(pair, limits));
  });

  const generated = Array<string>(sides[1].files.passedOver.get(GENERATED_FILES) ?? 0).fill(GENERATED_FILES);
  const kinds = groupBy([...changeset.passedOver, ...generated], (what) => what);
  const passedOver = Array.from(kinds, ([what, { length }]) => ({ what, count: length }));
  const report = { changes: changes.sort(byGravity), skipped, ...(passedOver.length > 0 && { passedOver }) };
  ROOTS.set(report, changeset.root);
  return report;
}

async function readBoth(
  { root, files }: Changeset,
  settings: LintSettings,
): Promise<readonly [Patterns, Patterns]> {
  const project = new Project(root);
  const sides = [new Patterns(settings, project), new Patterns(settings, project)] as const;
  for (const [done, { before, after }] of files.entries()) {
    settings.onProgress?.({ phase: 'reading', done, total: files.length });
    if (before) await sides[0].read(before);
    if (after) await sides[1].read(after);
  }
  return sides;
}

/** A file that cannot be read on one side has no verdict: its patterns would all seem to have come or gone. */
function comparable(
  { files }: Changeset,
  sides: readonly Patterns[],
): { versions: Versions<Found>[]; changes: Change[]; skipped: Skipped[] } {
  const found = sides.map((side) => side.found());
  const texts = sides.map(
    (side) => new Map(Array.from(side.files.settings.keys(), (file) => [file.name, file])),
  );
  const troubles = sides.map((side) => groupBy(side.files.skipped, ({ file }) => file));
  const result: ReturnType<typeof comparable> = { versions: [], changes: [], skipped: [] };
  for (const file of files) {
    const pair: (Version | undefined)[] = [file.before, file.after];
    const [before, after] = pair.map((version, i) => (version && found[i].get(version.name)) ?? []);
    const [old, now] = pair.map((version, i) => version && texts[i].get(version.name));
    const [oldSkips, newSkips] = pair.map((version, i) => (version && troubles[i].get(version.name)) ?? []);
    const failure = file.after && ((!now && newSkips[0]) || (file.before && !old && oldSkips[0]));
    if (failure) {
      const { name } = file.after!;
      const message = `${failure === newSkips[0] ? '' : 'Its old version: '}${failure.message}`;
      result.skipped.push({ ...failure, file: name, message });
      // Templates and fixtures are often no valid data, and seldom hold a pattern.
      const matters = before.length + after.length > 0 || file.after!.named || !isData(kindOf(name));
      if (matters) result.changes.push({ file: name, change: 'unknown', reason: message });
      continue;
    }
    // What was skipped on a line that has not changed is no news.
    const isNew = ({ line }: Skipped): boolean =>
      !line || !old?.text.includes(now!.text.slice(...now!.line(line)));
    result.skipped.push(...newSkips.filter(isNew));
    // A generated file is passed over even if only one version says so.
    if ((old || !file.before) && (now || !file.after)) result.versions.push({ before, after });
  }
  return result;
}

function byGravity(a: Change, b: Change): number {
  const rankOf = (change: Change): number =>
    kindsOf(change).length > 0 ? KINDS.indexOf(kindsOf(change)[0]) : KINDS.length;
  const lineOf = ({ before, after }: Change): number => (after ?? before)?.line ?? 0;
  return rankOf(a) - rankOf(b) || Number(a.file > b.file) - Number(a.file < b.file) || lineOf(a) - lineOf(b);
}
