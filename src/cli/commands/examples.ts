import type { Command } from 'commander';
import type { Options } from '../../api/options.js';
import { quoted } from '../../printable.js';
import { labelled } from '../../report/pattern.js';
import { addPatternFlags, modeOption, optionsFrom, type PatternFlags, wholeNumber } from '../flags.js';
import { Exit, printJson, printLines } from '../output.js';
import { patternsOf } from '../pattern-arguments.js';

const EXAMPLES = String.raw`
Examples:
  regex-equiv examples '/\d{1,3}(,\d{3})+/'
  regex-equiv examples --cover --no-matching '/#[0-9a-f]{6}/'
  regex-equiv examples --no-matching --count 3 '/[a-z]*/'`;

interface Flags extends PatternFlags, Options {
  count?: number;
  cover?: boolean;
  matching: boolean;
  json?: boolean;
}

export function defineExamples(program: Command): void {
  const command = program
    .command('examples')
    .description('list strings that a pattern matches, or does not')
    .argument('<pattern>', 'a literal such as /a+/i, or just its source')
    .option(
      '-n, --count <n>',
      'how many to list; 10 if not given, or as many matches as --cover takes',
      wholeNumber(0),
    )
    .option(
      '--cover',
      'show each part of the pattern, or with --no-matching near misses; the default on a terminal',
    )
    .option('--no-cover', 'list the shortest strings; the default in a pipe and for --json')
    .option('--no-matching', 'list strings that it does not match')
    .addOption(
      modeOption('full, the default, matches whole strings; test matches anywhere in them', ['full', 'test']),
    )
    .option('--json', 'print the strings as JSON')
    .addHelpText('after', EXAMPLES);
  addPatternFlags(command).action(run);
}

async function run(_argument: string, flags: Flags, command: Command): Promise<void> {
  const { examples } = await import('../../api/examples.js');
  const { exampleRows } = await import('../../report/examples.js');
  const { count, matching, cover, json } = flags;
  const [pattern] = patternsOf(command, 1);
  const options = optionsFrom(flags);
  const isForPeople = process.stdout.isTTY && !json && cover !== false;
  const rows = isForPeople ? exampleRows(pattern, matching, options, count) : [];
  if (rows.length > 0) {
    const misses = matching && count === undefined ? exampleRows(pattern, false, options) : [];
    return printLines(labelled([...rows, ...misses]));
  }
  const found = examples(pattern, { ...options, count, matching, cover: cover && !isForPeople });
  if (json) printJson(found);
  else if (found.length > 0 || count === 0) printLines(found.map(quoted));
  else if (cover && !matching) process.stderr.write('No string was found that misses by one edit.\n');
  else if (matching && flags.mode !== 'test') {
    process.stderr.write('It matches no whole string. With --mode test, a match may have surroundings.\n');
  } else process.stderr.write(`It matches ${matching ? 'no' : 'every'} string.\n`);
  process.exitCode = Exit.Same;
}
