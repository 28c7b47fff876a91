import { type Command, InvalidArgumentError, Option } from 'commander';
import { modeOption, wholeNumber } from '../flags.js';
import { Exit, printJson, printLines, styleFor, UsageError } from '../output.js';
import { addReaderFlags, type ReaderFlags, withLintOptions } from '../reader-flags.js';

interface LintFlags extends ReaderFlags {
  format: 'text' | 'json' | 'sarif';
  json?: boolean;
  rule?: [string, string][];
  stdinFilename?: string;
  quiet?: boolean;
  info?: boolean;
  failOnSkipped?: boolean;
}

const EXAMPLES = `
Rules: invalid, never-matches, dead-alternative, duplicate, equivalent, shadowed,
dialect-mismatch, route-conflict, slow, suspicious

Examples:
  regex-equiv lint
  regex-equiv lint --strict --fix
  regex-equiv lint --ordered --dialect js --flags i rules.yaml
  regex-equiv lint --rule duplicate=off --format sarif src
  regex-equiv lint --baseline regex-baseline.json --update-baseline`;

function grading(text: string, earlier: [string, string][] = []): [string, string][] {
  const found = /^([\w-]+)[=:] ?(off|info|warn(?:ing)?|error)$/.exec(text);
  if (!found) throw new InvalidArgumentError('Write it as NAME=off, info, warning or error.');
  return [...earlier, [found[1], found[2] === 'warn' ? 'warning' : found[2]]];
}

export function defineLint(program: Command): void {
  const command = program
    .command('lint')
    .description('find broken, slow, dead and duplicate patterns in code, data and lists')
    .argument('[paths...]', 'files, folders, globs, or - for standard input; the current folder if not given')
    .addOption(modeOption('what "equivalent" means; spans if not given'))
    .option('--ordered', 'in each list, the first entry that matches wins')
    .option('--strict', 'make warnings of exponential and suspicious patterns')
    .option('--fix', 'make the edits that are proven safe')
    .option('--rule <name=severity>', 'set a rule to off, info, warning or error; repeatable', grading)
    .option('--baseline <file>', 'leave out the findings that this file knows')
    .option('--update-baseline', 'write all findings to the baseline')
    .addOption(
      new Option('--format <format>', 'how to print').choices(['text', 'json', 'sarif']).default('text'),
    )
    .option('--json', 'short for --format json')
    .option('--info', 'list the findings that are only info, which text only counts')
    .addOption(new Option('--quiet', 'leave out the findings that are only info').conflicts('info'))
    .option('--fail-on-skipped', 'exit with 1 if anything was skipped')
    .option('--stdin-filename <name>', 'read standard input as a file of this name')
    .option('--max-states <n>', 'the budget of each proof', wholeNumber(1))
    .addHelpText('after', EXAMPLES);
  addReaderFlags(command).action(run);
}

async function run(paths: string[], flags: LintFlags): Promise<void> {
  const { format, json, rule = [], stdinFilename, quiet, info = false, failOnSkipped, ...options } = flags;
  if (stdinFilename !== undefined && !paths.includes('-')) {
    throw new UsageError('--stdin-filename needs - among the paths.');
  }
  const { lintAll } = await import('../../lint/lint.js');
  const { buffer } = await import('node:stream/consumers');
  const sources = paths.includes('-')
    ? [{ file: stdinFilename ?? '<stdin>', text: await buffer(process.stdin) }]
    : [];
  const files = paths.length === 0 ? ['.'] : paths.filter((path) => path !== '-');
  const listsInfo = !quiet && (info || !!json || format === 'json' || format === 'sarif');
  const report = await withLintOptions(options, (own) =>
    lintAll(files, sources, { ...own, rules: Object.fromEntries(rule) }, listsInfo),
  );

  const serious = report.findings.filter(({ severity }) => severity !== 'info');
  if (quiet) report.findings = serious;
  process.exitCode =
    serious.length > 0 || (failOnSkipped && report.skipped.length > 0) ? Exit.Different : Exit.Same;
  if (json || format === 'json') printJson(report);
  else if (format === 'sarif') printJson((await import('../../lint/formats/sarif.js')).sarifOf(report));
  else
    printLines((await import('../../lint/formats/text.js')).textOf(report, styleFor(process.stdout), info));
}
