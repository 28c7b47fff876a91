export type { Source } from '../sources/input.js';
export { type Format, formatReport } from './formats/index.js';
export { lint, lintSources } from './lint.js';
export type { LintConfig, LintOptions, Override, Progress } from './options.js';
export type { Finding, LintReport, Location, PassedOver, Skipped } from './report.js';
export type { Severity } from './rule.js';
export type { RuleName } from './rules/index.js';
