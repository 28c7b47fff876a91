/** One run: reads each file, lets each rule judge what was found, and puts the report together. */
import { printable } from '../printable.js';
import type { Input } from '../sources/input.js';
import type { Occurrence } from '../sources/occurrence.js';
import type { Project } from '../sources/project.js';
import type { Site } from '../sources/source-file.js';
import { Catalog } from './analysis/catalog.js';
import { Baseline } from './baseline.js';
import { Files } from './files.js';
import type { LintSettings } from './options.js';
import { type Finding, FIXES, type LintReport, locationOf, TOTALS } from './report.js';
import type { Check, Context, Problem, Severity } from './rule.js';
import { RULE_NAMES, type RuleName, RULES } from './rules/index.js';

const MAX_KEYS_NAMED = 5;
const MAX_REPAIRS = 10;

/** `passedOver` is what the walk has left out. */
export async function runLint(
  inputs: readonly Input[],
  settings: LintSettings,
  project: Project,
  passedOver: readonly string[],
  listsInfo: boolean,
): Promise<LintReport> {
  const baseline = settings.baseline ? new Baseline(settings.baseline, settings.cwd) : undefined;
  // Even an update reads it first, so that it never overwrites a file of another kind.
  if (!settings.updateBaseline || baseline?.exists) baseline?.load();

  const rules = RULE_NAMES.filter((name) => settings.rules[name] !== 'off');
  const checks = new Map(rules.map((name) => [name, RULES[name].start()]));
  const files = new Files(settings, project, [...checks.values()]);
  for (const what of passedOver) files.passOver(what);
  for (const [done, input] of inputs.entries()) {
    settings.onProgress?.({ phase: 'reading', done, total: inputs.length });
    await files.read(input);
  }
  const run = new Run(settings, project, files, settings.fix ? Infinity : listsInfo ? MAX_REPAIRS : 0);
  const report = run.judge(checks);

  const ranks = new Map(inputs.map(({ name }, rank) => [name, rank]));
  type Place = { file: string; line?: number; column?: number };
  const byPlace = (a: Place, b: Place): number =>
    ranks.get(a.file)! - ranks.get(b.file)! ||
    (a.line ?? 0) - (b.line ?? 0) ||
    (a.column ?? 0) - (b.column ?? 0);
  const all = report.findings.sort((a, b) => byPlace(a.locations[0], b.locations[0]));
  report.skipped.sort(byPlace);

  const names = Array.from(files.settings.keys(), ({ name }) => name);
  if (settings.updateBaseline) baseline?.save(all, names, run.occurrences);
  if (baseline) report.findings = baseline.remainderOf(all);
  TOTALS.set(report, { files: names.length, known: all.length - report.findings.length, cwd: settings.cwd });
  return report;
}

class Run {
  readonly occurrences: readonly Occurrence[];
  private readonly report: LintReport;
  private readonly catalog: Catalog;
  private readonly hints: string[] = [];
  /** A place is listed as skipped once, however many rules gave up on it. */
  private readonly skippedSites = new Set<Site>();

  constructor(
    private readonly settings: LintSettings,
    private readonly project: Project,
    private readonly files: Files,
    private readonly maxRepairs: number,
  ) {
    this.occurrences = files.occurrences();
    this.report = { patterns: this.occurrences.length, findings: [], skipped: files.skipped };
    this.catalog = new Catalog(settings.maxStates);
  }

  judge(checks: ReadonlyMap<RuleName, Check>): LintReport {
    const { report, files, hints } = this;
    for (const [name, check] of checks) check.finish(this.contextOf(name));
    if (files.keys.size > 0) {
      const flags = [...files.keys].slice(0, MAX_KEYS_NAMED).map((key) => `--key ${printable(key)}`);
      hints.push(`More keys seem to hold patterns. To have them read, add ${flags.join(' ')}.`);
    }
    const passedOver = Array.from(files.passedOver, ([what, count]) => ({ what, count }));
    if (passedOver.length > 0) report.passedOver = passedOver.sort((a, b) => b.count - a.count);
    if (hints.length > 0) report.hints = hints;
    return report;
  }

  private severityOf(rule: RuleName, { minor, severity }: Problem): Severity {
    const given = this.settings.rules[rule] as Severity | undefined;
    const isLenient = RULES[rule].needsStrict && !this.settings.strict;
    return minor ? 'info' : (given ?? (isLenient ? 'info' : (severity ?? RULES[rule].severity)));
  }

  private contextOf(rule: RuleName): Context {
    const { settings, report, files, occurrences, catalog, project } = this;
    const isIgnored = (site: Site): boolean => files.ignores.covers(site, rule);
    // The uses of one named constant are one pattern.
    const blamed = new Set<string>();
    return {
      occurrences,
      catalog,
      project,
      mode: settings.mode,
      maxStates: settings.maxStates,
      maxRepairs: this.maxRepairs,
      dialectOf: (file) => files.settings.get(file)!.dialect,
      isOrdered: (file) => files.settings.get(file)!.ordered,
      isIgnored,
      report: (problem) => {
        const { message, sites, witness, complexity, focus, fix } = problem;
        const { file, origin } = sites[0] as Occurrence;
        const severity = this.severityOf(rule, problem);
        const key = JSON.stringify([file.name, origin, severity, message]);
        if (isIgnored(sites[0]) || (origin !== undefined && blamed.has(key))) return;
        blamed.add(key);
        const locations = sites.map((site, i) => locationOf(site, i === 0 ? focus : undefined));
        const finding: Finding = {
          rule,
          severity,
          message,
          locations,
          ...(witness && { witness }),
          ...(complexity && { complexity }),
        };
        if (fix) FIXES.set(finding, fix);
        report.findings.push(finding);
      },
      skip: (site, { code, reason }) => {
        if (isIgnored(site) || this.skippedSites.has(site)) return;
        this.skippedSites.add(site);
        files.skip(site.file.name, site.file.lineOf(site.start), code, reason);
      },
      count: (patterns) => void (report.patterns += patterns),
      passOver: (what) => files.passOver(what),
      hint: (text) => void this.hints.push(text),
      each: (items, visit) =>
        items.forEach((item, done) => {
          settings.onProgress?.({ phase: rule, done, total: items.length });
          visit(item);
        }),
    };
  }
}
