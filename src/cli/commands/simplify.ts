import type { Command } from 'commander';
import { optionsFrom, patternFrom } from '../pattern-arguments.js';
import { addRegExpFlags, printRegExp, type RegExpFlags } from '../regexp-command.js';

const EXAMPLES = String.raw`
Examples:
  regex-equiv simplify '/[0-9][0-9]*(?:px|em|px)/g'
  regex-equiv simplify --mode full '/^(\w|\d)+$/'`;

export function defineSimplify(program: Command): void {
  const command = program
    .command('simplify')
    .description('shorten a pattern, by rewrites that are proven to change nothing')
    .argument('<pattern>', 'a literal such as /a+/i, or a bare source')
    .addHelpText('after', EXAMPLES);
  addRegExpFlags(command, 'if not given, both spans and exec').action(run);
}

async function run(argument: string, flags: RegExpFlags): Promise<void> {
  const { simplify } = await import('../../api/rewrite/simplify.js');
  printRegExp(simplify(patternFrom(argument, flags), optionsFrom(flags)), flags.json);
}
