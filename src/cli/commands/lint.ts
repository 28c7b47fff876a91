import { type Command, InvalidArgumentError, Option } from 'commander';
import type { LintOptions } from '../../lint/options.js';
import { dialectOption, modeOption, wholeNumber } from '../flags.js';
import { Exit, printJson, printLines, styleFor, UsageError } from '../output.js';
import { ProgressBar } from '../progress-bar.js';

interface LintFlags extends Omit<LintOptions, 'rules' | 'keys'> {
  format: 'text' | 'json' | 'sarif';
  json?: boolean;
  rule?: [string, string][];
  key?: string[];
  stdinFilename?: string;
  quiet?: boolean;
  failOnSkipped?: boolean;
}

const EXAMPLES = `
Rules: invalid, never-matches, dead-alternative, duplicate, equivalent, shadowed,
dialect-mismatch, route-conflict

Examples:
  regex-equiv lint
  regex-equiv lint --ordered rules.yaml
  regex-equiv lint --rule duplicate=off --format sarif src
  regex-equiv lint --baseline regex-baseline.json --update-baseline`;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function grading(text: string, earlier: [string, string][] = []): [string, string][] {
  const found = /^([\w-]+)[=:] ?(off|info|warn(?:ing)?|error)$/.exec(text);
  if (!found) throw new InvalidArgumentError('Write it as NAME=off, info, warning or error.');
  return [...earlier, [found[1], found[2] === 'warn' ? 'warning' : found[2]]];
}

/** The functions name their options in errors, some with the flag beside them. */
function inTermsOfFlags(message: string): string {
  return message
    .replace(/^options\.rules\b/, '--rule')
    .replace(/^options\.(key|ignore)s? must be a list of strings/, '--$1 must not be empty')
    .replace(/\b(?:baseline|updateBaseline) \((--[\w-]+)\)/, '$1');
}

export function defineLint(program: Command): void {
  program
    .command('lint')
    .description('find duplicate, shadowed and dead patterns in code, JSON, YAML and lists')
    .argument('[paths...]', 'files, folders, globs, or - for standard input; the current folder if not given')
    .addOption(modeOption('what "equivalent" means; spans if not given'))
    .option('--ordered', 'in each list, the first entry that matches wins')
    .addOption(dialectOption('--dialect', 'the syntax of patterns in lists, JSON and YAML; js if not given'))
    .option('--key <name>', 'another key that holds patterns in JSON and YAML; repeatable', collect)
    .option('--raw', 'take /…/ in lists, JSON and YAML as a bare source')
    .option('--rule <name=grade>', 'grade a rule off, info, warning or error; repeatable', grading)
    .option('--ignore <glob>', 'leave out these files; repeatable', collect)
    .option('--config <file>', 'the config file; the nearest regex-equiv.config.json if not given')
    .option('--no-config', 'read no config file')
    .option('--baseline <file>', 'leave out the findings that this file knows')
    .option('--update-baseline', 'write all findings to the baseline')
    .addOption(
      new Option('--format <format>', 'how to print').choices(['text', 'json', 'sarif']).default('text'),
    )
    .option('--json', 'short for --format json')
    .option('--quiet', 'leave out findings graded info')
    .option('--fail-on-skipped', 'exit with 1 if anything was skipped')
    .option('--stdin-filename <name>', 'read standard input as a file of this name')
    .option('--max-states <n>', 'the budget of each question', wholeNumber(1))
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(paths: string[], flags: LintFlags): Promise<void> {
  const { format, json, rule = [], key, stdinFilename, quiet, failOnSkipped, ...options } = flags;
  if (stdinFilename !== undefined && !paths.includes('-')) {
    throw new UsageError('--stdin-filename needs - among the paths.');
  }
  const { lintAll } = await import('../../lint/lint.js');
  const { buffer } = await import('node:stream/consumers');
  const sources = paths.includes('-')
    ? [{ file: stdinFilename ?? '<stdin>', text: await buffer(process.stdin) }]
    : [];
  const bar = new ProgressBar(process.stderr);
  let report;
  try {
    report = await lintAll(paths.length === 0 ? ['.'] : paths.filter((path) => path !== '-'), sources, {
      ...options,
      keys: key,
      rules: Object.fromEntries(rule),
      onProgress: (progress) => bar.show(progress),
    });
  } catch (error) {
    if (error instanceof TypeError) error.message = inTermsOfFlags(error.message);
    throw error;
  } finally {
    bar.clear();
  }

  const serious = report.findings.filter(({ severity }) => severity !== 'info');
  if (quiet) report.findings = serious;
  process.exitCode =
    serious.length > 0 || (failOnSkipped && report.skipped.length > 0) ? Exit.Different : Exit.Same;
  if (json || format === 'json') printJson(report);
  else if (format === 'sarif') printJson((await import('../../lint/formats/sarif.js')).sarifOf(report));
  else printLines((await import('../../lint/formats/text.js')).textOf(report, styleFor(process.stdout)));
}
