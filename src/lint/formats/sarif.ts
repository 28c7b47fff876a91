/** A report as a SARIF 2.1.0 log, which code-scanning services read. */
import { createHash } from 'node:crypto';
import { isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { printable } from '../../printable.js';
import { repositoryOf } from '../../sources/git.js';
import { isInside, nameFrom } from '../../sources/paths.js';
import { type Finding, type LintReport, type Location, SITES, type Skipped, TOTALS } from '../report.js';
import type { Severity } from '../rule.js';
import { brief } from '../rules/common.js';
import { RULE_NAMES, RULES } from '../rules/index.js';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;
/** GitHub shows no more places than this for one result, and rejects a log with ten times as many. */
const MAX_RELATED = 100;

/** The address of a file that a report names. */
type Locator = (file: string) => { uri: string };

export interface SarifRule {
  readonly id: string;
  readonly summary: string;
  readonly help: string;
  readonly severity: Severity;
}

export function sarifOf(report: LintReport): object {
  const rules = RULE_NAMES.map((id) => ({
    ...RULES[id],
    id,
    severity: RULES[id].needsStrict ? 'info' : RULES[id].severity,
  }));
  return sarifLog(report, rules, TOTALS.get(report)?.cwd ?? process.cwd());
}

/** The names of files start from `cwd`. */
export function sarifLog(report: LintReport, known: readonly SarifRule[], cwd: string): object {
  const { patterns, findings, skipped, passedOver, hints } = report;
  const locate = locatorFrom(cwd);
  const seen = new Map<string, number>();
  const { version } = require('../../../package.json') as { version: string };
  const rules = known.map(({ id, summary, help, severity }) => ({
    id,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary} ${help}` },
    help: { text: help },
    defaultConfiguration: { level: LEVELS[severity] },
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'regex-equiv', version, rules } },
        columnKind: 'utf16CodeUnits',
        results: findings.map((finding) => ({
          ruleId: finding.rule,
          ruleIndex: known.findIndex(({ id }) => id === finding.rule),
          ...resultOf(finding, locate),
          partialFingerprints: fingerprintOf(finding, locate, seen),
        })),
        invocations: [
          {
            executionSuccessful: true,
            toolExecutionNotifications: skipped.map((item) => notificationOf(item, locate)),
          },
        ],
        properties: { patterns, passedOver, hints },
      },
    ],
  };
}

function resultOf({ severity, message, locations, witness }: Finding, locate: Locator): object {
  const [culprit, ...others] = locations;
  const related = others.slice(0, MAX_RELATED).map((other, i) => ({
    id: i + 1,
    ...placeOf(other, locate),
    message: messageOf(brief(other.pattern)),
  }));
  // GitHub shows a related place only where the message links to it.
  const links = related.map(
    ({ id }) => `[${escaped(`${printable(others[id - 1].file)}:${others[id - 1].line}`, true)}](${id})`,
  );
  return {
    level: LEVELS[severity],
    message:
      links.length > 0 ? { text: `${escaped(message, true)}. See ${links.join(', ')}` } : messageOf(message),
    locations: [placeOf(culprit, locate)],
    ...(related.length > 0 && { relatedLocations: related }),
    ...(witness && { properties: { witness } }),
  };
}

/** It holds no line, so an alert survives edits around its pattern. A count tells copies apart. */
function fingerprintOf(
  { rule, locations: [{ file, pattern }] }: Finding,
  locate: Locator,
  seen: Map<string, number>,
): object {
  const hash = createHash('sha256')
    .update(JSON.stringify([rule, locate(file).uri, pattern]))
    .digest('hex')
    .slice(0, 16);
  seen.set(hash, (seen.get(hash) ?? 0) + 1);
  return { primaryLocationLineHash: `${hash}:${seen.get(hash)}` };
}

function notificationOf({ file, line, code, message }: Skipped, locate: Locator): object {
  const physicalLocation = {
    artifactLocation: locate(file),
    ...(line && { region: { startLine: line } }),
  };
  return {
    level: 'warning',
    descriptor: { id: code },
    message: messageOf(message),
    locations: [{ physicalLocation }],
  };
}

function placeOf(location: Location, locate: Locator): object {
  const site = SITES.get(location)?.site;
  const end = site && { endLine: site.file.lineOf(site.end), endColumn: site.file.columnOf(site.end) };
  const region = { startLine: location.line, startColumn: location.column, ...end };
  return { physicalLocation: { artifactLocation: locate(location.file), region } };
}

function messageOf(text: string): { text: string } {
  return { text: escaped(text, text.includes('](')) };
}

/** In a SARIF message `[a](b)` is a link and `{0}` a placeholder, and regexes are full of both. */
function escaped(text: string, hasLinks: boolean): string {
  return (hasLinks ? text.replace(/[[\]]|\\(?=\\*(?:[[\]]|$))/g, '\\$&') : text).replace(/[{}]/g, '$&$&');
}

/** GitHub reads a relative address from the root of the repository, wherever the run began. */
function locatorFrom(cwd: string): Locator {
  const root = repositoryOf(cwd) ?? cwd;
  return (file) => {
    const path = resolve(cwd, file);
    if (isAbsolute(file) && !isInside(root, path)) return { uri: pathToFileURL(file).href };
    return { uri: Buffer.from(nameFrom(root, path)).toString().split('/').map(encodeURIComponent).join('/') };
  };
}
