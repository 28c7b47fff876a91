import type { Command } from 'commander';
import { settingsOf } from '../../api/options.js';
import { optionsFrom } from '../flags.js';
import { printNote } from '../output.js';
import { patternsOf } from '../pattern-arguments.js';
import { addRegExpFlags, printRegExp, type RegExpFlags } from '../regexp-command.js';

const EXAMPLES = String.raw`
Examples:
  regex-equiv convert --dialect java --mode full '(?i)\p{XDigit}++\s*'
  regex-equiv convert --dialect jaxrs '/groups/{id:\d+}'`;

export function defineConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('write a Java pattern or a route as a JavaScript regex that is proven equivalent')
    .argument('<pattern>', 'a pattern in the dialect that --dialect names')
    .addHelpText('after', EXAMPLES);
  addRegExpFlags(command, "spans if not given. For Java's matches(), full gives an anchored regex").action(
    run,
  );
}

async function run(_argument: string, flags: RegExpFlags, command: Command): Promise<void> {
  const { convertToRegExp } = await import('../../rewrite/to-regexp.js');
  const { regexp, mode, sameMatches, warning } = convertToRegExp(
    patternsOf(command, 1)[0],
    settingsOf(optionsFrom(flags)),
  );
  printRegExp(regexp, flags.json);
  if (warning) printNote(warning);
  if (sameMatches || mode === 'exec') return;
  const note = `This is equivalent in mode ${mode}, but is not proven to pick the same matches and groups, so it has no groups.`;
  process.stderr.write(`${note} --mode exec says more.\n`);
}
