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
  regex-equiv convert --dialect java --mode full '(?i)\p{XDigit}++\s*'
  regex-equiv convert --dialect jaxrs '/groups/{id:\d+}'`;

export function defineConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('write a Java pattern or a route as a JavaScript regex that is proven equivalent')
    .argument('<pattern>', 'a pattern in the dialect that --dialect names')
    .addOption(
      modeOption(
        "what must stay the same; spans if not given. For Java's matches(), full gives an anchored regex",
      ),
    )
    .option('--no-captures', 'for exec, keep the overall match and not the groups')
    .option('--json', 'print the source and flags as JSON')
    .addHelpText('after', EXAMPLES);
  addPatternFlags(command).action(run);
}

async function run(argument: string, flags: PatternFlags & Options & { json?: boolean }): Promise<void> {
  const { convert } = await import('../api/to-regexp.js');
  const { regexp, mode, sameMatches } = convert(patternFrom(argument, flags), optionsFrom(flags));
  printRegExp(regexp, flags.json);
  if (sameMatches || mode === 'exec') return;
  const note = `This is equivalent in mode ${mode}, but is not proven to pick the same matches and groups, so it has no groups.`;
  process.stderr.write(`${note} --mode exec says more.\n`);
}
