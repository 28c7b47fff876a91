/** One run: reads each file, lets each rule judge what was found, and puts the report together. */
import { resolve } from 'node:path';
import { printable } from '../printable.js';
import type { Input } from '../sources/input.js';
import type { Occurrence } from '../sources/occurrence.js';
import { read } from '../sources/read.js';
import { type Site, SourceFile, Unreadable, withoutFileMarks } from '../sources/source-file.js';
import { Catalog } from './analysis/catalog.js';
import { Baseline } from './baseline.js';
import { IgnoreComments } from './ignore-comments.js';
import type { LintSettings } from './options.js';
import { type Finding, type LintReport, locationOf, type Skipped, TOTALS } from './report.js';
import type { Check, Context } from './rule.js';
import { RULE_NAMES, type RuleName, RULES } from './rules/index.js';

export async function runLint(inputs: readonly Input[], settings: LintSettings): Promise<LintReport> {
  const baseline = settings.baseline ? new Baseline(settings.baseline, settings.cwd) : undefined;
  // Even an update reads it first, so that it never overwrites a file of another kind.
  if (!settings.updateBaseline || baseline?.exists) baseline?.load();

  const run = new Run(settings);
  for (const [done, input] of inputs.entries()) {
    settings.onProgress?.({ phase: 'reading', done, total: inputs.length });
    await run.read(input);
  }
  const report = run.finish();
  const all = report.findings;
  if (settings.updateBaseline) baseline?.save(all, run.files, run.occurrences);
  if (baseline) report.findings = all.filter((finding) => !baseline.absorbs(finding));
  TOTALS.set(report, { files: run.files.length, known: all.length - report.findings.length });
  return report;
}

class Run {
  /** The names of those that were read. */
  readonly files: string[] = [];
  private readonly report: LintReport = { patterns: 0, findings: [], skipped: [] };
  readonly occurrences: Occurrence[] = [];
  private readonly ignores = new IgnoreComments();
  private readonly checks = new Map<RuleName, Check>();
  /** A place is listed as skipped once, however many rules gave up on it. */
  private readonly skippedSites = new Set<Site>();
  /** The position of each file in the run. */
  private readonly ranks = new Map<string, number>();

  constructor(private readonly settings: LintSettings) {
    for (const name of RULE_NAMES)
      if (settings.rules[name] !== 'off') this.checks.set(name, RULES[name].start());
  }

  async read({ name, named, load }: Input): Promise<void> {
    this.ranks.set(name, this.ranks.size);
    try {
      const text = load();
      if (text === undefined) return;
      const file = new SourceFile(name, withoutFileMarks(text));
      const {
        occurrences,
        comments,
        doubts = [],
      } = await read(file, named, this.settings, [...this.checks.values()]);
      this.files.push(name);
      for (const [message, start] of this.ignores.add(file, comments, RULE_NAMES)) {
        this.list(name, file.lineOf(start), 'COMMENT', message);
      }
      for (const occurrence of occurrences) this.occurrences.push(occurrence);
      for (const { site, code, message } of doubts) {
        if (!this.ignores.covers(site)) this.list(name, file.lineOf(site.start), code, message);
      }
    } catch (error) {
      if (error instanceof Unreadable) this.list(name, error.line, error.code, error.message);
      else if (error instanceof RangeError)
        this.list(name, undefined, 'LIMIT', 'This file nests too deeply to be read');
      else throw error;
    }
  }

  finish(): LintReport {
    const { report } = this;
    report.patterns = this.occurrences.length;
    const catalog = new Catalog(this.settings.maxStates);
    for (const [name, check] of this.checks) check.finish(this.contextOf(name, catalog));

    type Place = { file: string; line?: number; column?: number };
    const byPlace = (a: Place, b: Place): number =>
      this.ranks.get(a.file)! - this.ranks.get(b.file)! ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0);
    report.findings.sort((a, b) => byPlace(a.locations[0], b.locations[0]));
    report.skipped.sort(byPlace);
    return report;
  }

  private contextOf(rule: RuleName, catalog: Catalog): Context {
    const { settings, report, occurrences } = this;
    const isIgnored = (site: Site): boolean => this.ignores.covers(site, rule);
    const grade = (settings.rules[rule] ?? RULES[rule].severity) as Finding['severity'];
    return {
      occurrences,
      catalog,
      mode: settings.mode,
      dialect: settings.dialect,
      cwd: settings.cwd,
      maxStates: settings.maxStates,
      isOrdered: (file) => settings.isOrdered(resolve(settings.cwd, file.name)),
      isIgnored,
      report: ({ message, sites, witness, minor, focus }) => {
        if (isIgnored(sites[0])) return;
        const locations = sites.map((site, i) => locationOf(site, i === 0 ? focus : undefined));
        const severity = minor ? 'info' : grade;
        report.findings.push({ rule, severity, message, locations, ...(witness && { witness }) });
      },
      skip: (site, { code, reason }) => {
        if (isIgnored(site) || this.skippedSites.has(site)) return;
        this.skippedSites.add(site);
        this.list(site.file.name, site.file.lineOf(site.start), code, reason);
      },
      count: (patterns) => void (report.patterns += patterns),
      each: (items, visit) =>
        items.forEach((item, done) => {
          settings.onProgress?.({ phase: rule, done, total: items.length });
          visit(item);
        }),
    };
  }

  private list(file: string, line: number | undefined, code: string, message: string): void {
    const skipped: Skipped = { file, ...(line !== undefined && { line }), code, message: printable(message) };
    this.report.skipped.push(skipped);
  }
}
