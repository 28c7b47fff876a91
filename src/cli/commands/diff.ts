import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Limits } from '../../budget.js';
import { type Kind, KINDS, UNSAFE_KINDS } from '../../diff/kinds.js';
import { addLimitFlags } from '../flags.js';
import { Exit, printJson, printLines, styleFor, UsageError } from '../output.js';
import { addReaderFlags, type ReaderFlags, withLintOptions } from '../reader-flags.js';

const FORMATS = ['text', 'json', 'markdown', 'github', 'sarif'] as const;

interface DiffFlags extends ReaderFlags, Limits {
  staged?: boolean;
  cached?: boolean;
  index: boolean;
  failOn?: Kind[];
  format: (typeof FORMATS)[number];
  json?: boolean;
}

const EXAMPLES = `
Kinds: ${KINDS.join(', ')}

Examples:
  regex-equiv diff                       what is not staged yet
  regex-equiv diff --staged
  regex-equiv diff main...HEAD -- src
  regex-equiv diff --no-index v1/lib v2/lib
  regex-equiv diff --fail-on narrower,slower --format github origin/main...HEAD`;

function kinds(text: string, earlier: Kind[] = []): Kind[] {
  const names = text
    .split(',')
    .map((name) => name.trim())
    .filter((name) => name !== 'none');
  if (names.every((name): name is Kind => KINDS.includes(name as Kind))) return [...earlier, ...names];
  throw new InvalidArgumentError(`Give none, or some of ${KINDS.join(', ')}.`);
}

export function defineDiff(program: Command): void {
  const command = program
    .command('diff')
    .description('tell what a commit did to its regexes')
    .usage('[options] [revisions...] [-- paths...]')
    .argument('[revisions...]', 'as for git diff: none, REV, A B or A...B')
    .option('--staged', 'compare what is staged with HEAD, or with REV')
    .addOption(new Option('--cached').hideHelp())
    .option('--no-index', 'compare two files or folders, OLD and NEW, without git')
    .option(
      '--fail-on <kinds>',
      'the kinds of change that exit with 1; all but added and removed if not given',
      kinds,
    )
    .addOption(new Option('--format <format>', 'how to print').choices(FORMATS).default('text'))
    .option('--json', 'short for --format json')
    .addHelpText('after', EXAMPLES);
  addLimitFlags(addReaderFlags(command)).action(run);
}

async function run(args: string[], flags: DiffFlags): Promise<void> {
  const {
    staged = false,
    cached = false,
    index,
    failOn = UNSAFE_KINDS,
    format,
    json,
    timeoutMs,
    ...settings
  } = flags;
  if (!index && (args.length !== 2 || staged || cached))
    throw new UsageError('--no-index takes two files or folders, OLD and NEW, and no --staged.');
  // Commander drops the `--`, and keeps what follows it as the last arguments.
  const dashes = process.argv.indexOf('--');
  const operands = dashes < 0 ? args : args.slice(0, args.length - (process.argv.length - dashes - 1));
  const target = index
    ? { staged: staged || cached, operands, paths: dashes < 0 ? undefined : args.slice(operands.length) }
    : ([args[0], args[1]] as const);

  const { diff } = await import('../../diff/diff.js');
  const { fails } = await import('../../diff/report.js');
  const report = await withLintOptions(settings, (options) => diff(target, options, timeoutMs));
  process.exitCode = report.changes.some((change) => fails(change, failOn)) ? Exit.Different : Exit.Same;
  if (json || format === 'json') printJson(report);
  else if (format === 'sarif')
    printJson((await import('../../diff/formats/sarif.js')).sarifOf(report, failOn));
  else if (format === 'markdown')
    printLines((await import('../../diff/formats/markdown.js')).markdownOf(report, failOn));
  else if (format === 'github')
    printLines((await import('../../diff/formats/github.js')).annotationsOf(report, failOn));
  else
    printLines((await import('../../diff/formats/text.js')).textOf(report, failOn, styleFor(process.stdout)));
}
