import type { Command } from 'commander';
import type { Options } from '../api/arguments.js';
import {
  addPatternFlags,
  modeOption,
  optionsFrom,
  type PatternFlags,
  patternFrom,
} from './pattern-arguments.js';
import { printRegExp } from './regexp-output.js';

const EXAMPLES = String.raw`
Examples:
  regex-equiv simplify '/[0-9][0-9]*(?:px|em|px)/g'
  regex-equiv simplify --mode full '/^(\w|\d)+$/'`;

export function defineSimplify(program: Command): void {
  const command = program
    .command('simplify')
    .description('shorten a pattern, by rewrites that are proven to change nothing')
    .argument('<pattern>', 'a literal such as /a+/i, or a bare source')
    .addOption(modeOption('what must stay the same; if not given, both spans and exec'))
    .option('--no-captures', 'for exec, keep the overall match and not the groups')
    .option('--json', 'print the source and flags as JSON')
    .addHelpText('after', EXAMPLES);
  addPatternFlags(command).action(run);
}

async function run(argument: string, flags: PatternFlags & Options & { json?: boolean }): Promise<void> {
  const { simplify } = await import('../api/simplify.js');
  printRegExp(simplify(patternFrom(argument, flags), optionsFrom(flags)), flags.json);
}
