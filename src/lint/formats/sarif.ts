/** A report as a SARIF 2.1.0 log, which code-scanning services read. */
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Finding, type LintReport, type Location, SITES, type Skipped } from '../report.js';
import { brief } from '../rules/common.js';
import { RULE_NAMES, type RuleName, RULES } from '../rules/index.js';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

export function sarifOf({ patterns, findings, skipped }: LintReport): object {
  const { version } = require('../../../package.json') as { version: string };
  const rules = RULE_NAMES.map((id) => ({
    id,
    shortDescription: { text: RULES[id].summary },
    defaultConfiguration: { level: LEVELS[RULES[id].severity] },
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'regex-equiv', version, rules } },
        columnKind: 'utf16CodeUnits',
        results: findings.map(resultOf),
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: skipped.map(notificationOf) }],
        properties: { patterns },
      },
    ],
  };
}

function resultOf({ rule, severity, message, locations, witness }: Finding): object {
  const [culprit, ...others] = locations;
  const related = others.map((other, i) => ({
    id: i + 1,
    ...placeOf(other),
    message: messageOf(brief(other.pattern)),
  }));
  return {
    ruleId: rule,
    ruleIndex: RULE_NAMES.indexOf(rule as RuleName),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [placeOf(culprit)],
    ...(related.length > 0 && { relatedLocations: related }),
    ...(witness && { properties: { witness } }),
  };
}

function notificationOf({ file, line, code, message }: Skipped): object {
  const physicalLocation = {
    artifactLocation: { uri: uriOf(file) },
    ...(line && { region: { startLine: line } }),
  };
  return {
    level: 'warning',
    descriptor: { id: code },
    message: messageOf(message),
    locations: [{ physicalLocation }],
  };
}

function placeOf(location: Location): object {
  const site = SITES.get(location)?.site;
  const end = site && { endLine: site.file.lineOf(site.end), endColumn: site.file.columnOf(site.end) };
  const region = { startLine: location.line, startColumn: location.column, ...end };
  return { physicalLocation: { artifactLocation: { uri: uriOf(location.file) }, region } };
}

/** In a SARIF message `[a](b)` is a link and `{0}` a placeholder, and regexes are full of both. */
function messageOf(text: string): { text: string } {
  const unlinked = text.includes('](') ? text.replace(/[[\]]/g, '\\$&') : text;
  return { text: unlinked.replace(/[{}]/g, '$&$&') };
}

function uriOf(file: string): string {
  if (isAbsolute(file)) return pathToFileURL(file).href;
  return Buffer.from(file).toString().split('/').map(encodeURIComponent).join('/');
}
